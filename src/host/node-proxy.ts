import type { Dispatcher } from 'undici';
import { InputError } from '../base/errors.js';
import { ProxyFailure } from '../formats/http/failure.js';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };

/** Lower case comes first, as it does for curl. */
const variable = (name: string): string => (process.env[name.toLowerCase()] || process.env[name] || '').trim();

/** NO_PROXY lists hosts, each with its subdomains and perhaps a port, or is `*`. */
function isExempt({ hostname, port, protocol }: URL): boolean {
  const names = [hostname, `${hostname}:${port || DEFAULT_PORTS[protocol]}`];
  const entries = variable('NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/);
  return entries.some((entry) => {
    const domain = entry.replace(/^\*?\./, '');
    return entry === '*' || (domain && names.some((name) => `.${name}`.endsWith(`.${domain}`)));
  });
}

/** The proxy that the environment names for an address, if any. */
export function proxyFor(target: URL): URL | undefined {
  const name = target.protocol === 'https:' && variable('HTTPS_PROXY') ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const text = variable(name);
  if (!text || isExempt(target)) return undefined;
  const address = text.includes('://') ? text : `http://${text}`;
  const proxy = URL.canParse(address) ? new URL(address) : undefined;
  // A proxy on another computer cannot reach this one's loopback.
  if (LOOPBACK.test(target.hostname) && !LOOPBACK.test(proxy?.hostname ?? '')) return undefined;
  if (proxy && proxy.protocol in DEFAULT_PORTS) return proxy;
  // The value is not shown, since it may hold a password.
  throw new InputError(`${name} does not name an HTTP proxy. Set it to an address such as http://proxy:3128.`);
}

const agents = new Map<string, Dispatcher>();

async function fetchThrough(proxy: URL, url: URL, init: RequestInit): Promise<Response> {
  const undici = await import('undici');
  // A redirect may lead to a host that goes another way, so the way is chosen for each origin.
  const factory = (origin: string | URL): Dispatcher => {
    const way = proxyFor(new URL(origin));
    // Proxies commonly refuse to tunnel plain HTTP.
    return way ? new undici.ProxyAgent({ uri: way.href, proxyTunnel: false }) : new undici.Pool(origin);
  };
  const dispatcher = agents.get(proxy.href) ?? new undici.Agent({ factory });
  agents.set(proxy.href, dispatcher);
  try {
    return (await undici.fetch(url, { ...(init as object), dispatcher })) as unknown as Response;
  } catch (error) {
    throw new ProxyFailure(proxy.host, error);
  }
}

/** `fetch`, by way of HTTPS_PROXY or HTTP_PROXY, which Node's own ignores. Without a proxy, undici is never loaded. */
export async function fetchByProxy(url: URL, init: RequestInit): Promise<Response> {
  const proxy = proxyFor(url);
  return proxy ? fetchThrough(proxy, url, init) : fetch(url, init);
}
