import { InputError } from '../../base/errors.js';
import { HttpError, networkError, passingError, shownUrl, statusError } from './failure.js';
import { transport } from './transport.js';

const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_RETRIES = 4;
const FIRST_BACK_OFF_MS = 500;
const MAX_BACK_OFF_MS = 30_000;
const MAX_RETRY_AFTER_MS = 120_000;

export interface RequestOptions {
  signal?: AbortSignal;
  /** The longest silence, before the answer or within its body. */
  timeoutMs?: number;
  /** How often a request is repeated after a failure that may pass. */
  retries?: number;
  /** The first wait before repeating a request; each later one doubles. */
  backOffMs?: number;
  /** Hears of every piece of a body as it arrives. */
  onBytes?: (count: number) => void;
  onRetry?: (error: HttpError, waitMs: number) => void;
}

export interface Target {
  /** Fit for messages. */
  name: string;
  url: URL;
  headers: Record<string, string>;
  options: RequestOptions;
}

export interface Answer {
  status: number;
  headers: Headers;
  /** The body's pieces, decoded. What is left unread is cancelled. */
  pieces(): AsyncGenerator<Uint8Array>;
}

/** `fetch` refuses a URL with a password in it, so that becomes a header. */
function basicAuthorisation(url: URL): Record<string, string> {
  if (!url.username && !url.password) return {};
  const octets = `${url.username}:${url.password}`.replace(/%([0-9a-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(octets)}` };
}

export function targetOf(address: string, options: RequestOptions): Target {
  const name = shownUrl(address);
  const base = globalThis.location?.href;
  if (!URL.canParse(address, base)) {
    // Where the parts cannot be told apart, a password may lie anywhere before the last @.
    const shown = shownUrl(address.replace(/\/\/.*@/s, '//'));
    throw new InputError(`${shown} is not a valid URL. Check the address.`);
  }
  const url = new URL(address, base);
  const headers = basicAuthorisation(url);
  url.username = '';
  url.password = '';
  return { name, url, headers, options };
}

async function attempt<T>(target: Target, range: string | undefined, use: (answer: Answer) => Promise<T>): Promise<T> {
  const { name, url, options } = target;
  const { signal, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const controller = new AbortController();
  const either = AbortSignal.any([controller.signal, signal ?? controller.signal]);

  /** Every wait on the network has its own clock, so a slow body is fine and a stalled one is not. */
  async function watched<R>(step: Promise<R>): Promise<R> {
    const timer = setTimeout(() => controller.abort(), timeoutMs);
    try {
      return await step;
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      if (!either.aborted) throw networkError(name, url, error);
      throw passingError(name, `the server sent nothing for ${timeoutMs / 1000} s`);
    } finally {
      clearTimeout(timer);
    }
  }

  async function* piecesOf(response: Response): AsyncGenerator<Uint8Array> {
    const reader = response.body?.getReader();
    while (reader) {
      const { done, value } = await watched(reader.read());
      if (done) return;
      options.onBytes?.(value.length);
      yield value;
    }
  }

  try {
    // Range is the only header that needs no preflight across origins, so validators are compared, not sent.
    const headers = range ? { ...target.headers, range } : target.headers;
    const response = await watched(transport.send(url, { headers, cache: 'no-store', signal: either }));
    if (!response.ok && !(range && response.status === 416)) throw statusError(name, response);
    return await use({ status: response.status, headers: response.headers, pieces: () => piecesOf(response) });
  } finally {
    controller.abort();
  }
}

/** Listens to a signal of its own, since Node warns of a leak at the eleventh listener. */
function pause(waitMs: number, signal?: AbortSignal): Promise<void> {
  const own = AbortSignal.any(signal ? [signal] : []);
  return new Promise((resolve, reject) => {
    own.throwIfAborted();
    const timer = setTimeout(() => {
      own.onabort = null;
      resolve();
    }, waitMs);
    own.onabort = () => {
      clearTimeout(timer);
      reject(own.reason);
    };
  });
}

/** Makes a GET request and hands its answer to `use`; repeats both after any failure that may pass. */
export async function request<T>(
  target: Target,
  range: string | undefined,
  use: (answer: Answer) => Promise<T>,
): Promise<T> {
  const { signal, retries = DEFAULT_RETRIES, backOffMs = FIRST_BACK_OFF_MS, onRetry } = target.options;
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(target, range, use);
    } catch (error) {
      if (!(error instanceof HttpError && error.transient) || failures >= retries) throw error;
      const askedMs = error.retryAfterMs ?? 0;
      if (askedMs > MAX_RETRY_AFTER_MS) {
        throw new HttpError(`${error.message} It asks for a wait of ${Math.ceil(askedMs / 60_000)} minutes.`, error);
      }
      // The jitter keeps parallel requests from coming back in step.
      const ownMs = Math.min(MAX_BACK_OFF_MS, backOffMs * 2 ** failures) * (0.75 + Math.random() / 2);
      const waitMs = Math.max(askedMs, ownMs);
      onRetry?.(error, waitMs);
      await pause(waitMs, signal);
    }
  }
}
