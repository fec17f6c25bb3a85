import { InputError, messageOf } from '../../base/errors.js';

export { shownUrl } from '../../base/urls.js';

/** A URL that could not be read. */
export class HttpError extends InputError {
  /** The server's answer, where there was one. */
  readonly status?: number;
  /** Whether the same request may succeed later. */
  readonly transient: boolean;
  readonly retryAfterMs?: number;

  constructor(message: string, details: { status?: number; transient?: boolean; retryAfterMs?: number } = {}) {
    super(message);
    this.status = details.status;
    this.transient = details.transient ?? false;
    this.retryAfterMs = details.retryAfterMs;
  }
}

/** What `fetch` threw on its way through a proxy. */
export class ProxyFailure extends Error {
  constructor(
    readonly proxyHost: string,
    readonly thrown: unknown,
  ) {
    super(messageOf(thrown));
  }
}

/** A failure of the network, after which the same request may succeed. */
export function passingError(name: string, cause: string, cure = 'Check the network, then try again.'): HttpError {
  return new HttpError(`${name} could not be read: ${cause}. ${cure}`, { transient: true });
}

export function isMissing(error: unknown): boolean {
  return error instanceof HttpError && (error.status === 404 || error.status === 410);
}

/** Retry-After is either seconds or a date (RFC 9110, 10.2.3). */
function retryAfterMs(header: string | null): number | undefined {
  if (!header) return undefined;
  const waitMs = /^\d+(\.\d+)?$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}

export function statusError(name: string, { status, headers }: Response): HttpError {
  if (status === 404 || status === 410) {
    return new HttpError(`${name} does not exist (HTTP ${status}). Check the address.`, { status });
  }
  if (status === 401 || status === 403) {
    const cure = 'Check the address, and that the file is public or the link has not expired.';
    return new HttpError(`${name} was refused (HTTP ${status}). ${cure}`, { status });
  }
  const transient = status === 408 || status === 429 || (status >= 500 && status !== 501);
  if (!transient) return new HttpError(`${name} was answered with HTTP ${status}. Check the address.`, { status });
  const cause = status === 429 ? 'the server is limiting requests' : 'the server failed';
  const details = { status, transient, retryAfterMs: retryAfterMs(headers.get('retry-after')) };
  return new HttpError(`${name} could not be read: ${cause} (HTTP ${status}). Try again later.`, details);
}

/** Whether this runs in a page or worker, and `url` belongs to another site. */
export function isCrossOrigin(url: URL): boolean {
  return globalThis.location !== undefined && globalThis.location.origin !== url.origin;
}

const NETWORK_CAUSES: [RegExp, string][] = [
  [/ENOTFOUND|EAI_AGAIN/, 'the host name was not found'],
  [/ECONNREFUSED/, 'the server refused the connection'],
  [/ECONNRESET|EPIPE|UND_ERR_SOCKET|CONTENT_LENGTH_MISMATCH|terminated/, 'the connection dropped'],
  [/TIMEOUT|ETIMEDOUT/, 'the connection timed out'],
];

/** The messages of an error and of its causes, in one text. */
function causesOf(error: unknown): string {
  return error instanceof Error ? `${error.message} ${causesOf(error.cause)}` : '';
}

function proxyError(name: string, url: URL, { proxyHost, thrown }: ProxyFailure): HttpError {
  const through = `${name}, by way of the proxy ${proxyHost},`;
  const status = Number(/Proxy [a-z ]+\((\d{3})\)/i.exec(causesOf(thrown))?.[1]);
  if (!status) return networkError(through, url, thrown);
  const cure =
    status === 407
      ? "Put name:password@ before the proxy's host in HTTPS_PROXY or HTTP_PROXY."
      : 'Have the proxy allow this host, or list the host in NO_PROXY.';
  const transient = status >= 500;
  return new HttpError(`${through} could not be read: the proxy answered HTTP ${status}. ${cure}`, { transient });
}

/** What `fetch` threw, in words. Node gives the reason as the error's cause; a browser keeps it to itself. */
export function networkError(name: string, url: URL, error: unknown): HttpError {
  if (error instanceof ProxyFailure) return proxyError(name, url, error);
  const reason = (error as { cause?: { code?: string; message?: string } }).cause;
  const detail = reason?.code ?? reason?.message ?? messageOf(error);
  if (/CERT|SSL|SELF_SIGNED|UNABLE_TO_VERIFY|redirect count|bad port/.test(detail)) {
    return new HttpError(`${name} could not be read (${detail}). Check the address, and that a browser can open it.`);
  }
  const cause = NETWORK_CAUSES.find(([pattern]) => pattern.test(detail))?.[1] ?? 'the connection failed';
  const cure = isCrossOrigin(url)
    ? 'Check that its server allows cross-origin reads (CORS), or download the file and load that.'
    : 'Check the address and the network, then try again.';
  return passingError(name, cause, cure);
}
