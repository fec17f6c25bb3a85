type Send = (url: URL, init: RequestInit) => Promise<Response>;

/** How requests are sent. Node's host puts in a way that knows of proxies; a browser sees to those itself. */
export const transport: { send: Send } = { send: (url, init) => fetch(url, init) };
