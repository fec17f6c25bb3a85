import { open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { createGzip, gzipSync } from 'node:zlib';

/** Pictures, fonts, rasters and the built-in layers are compressed already. */
const COMPRESSIBLE = /^text\/|json|svg|wasm/;
const LEAST_COMPRESSED_BYTES = 1024;

interface ByteRange {
  start: number;
  /** Inclusive, as in HTTP. */
  end: number;
}

/** One range of RFC 9110 §14.1.2. Undefined for any other header, which a server may answer with the whole file. */
function requestedRange(header: string | undefined, sizeBytes: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first && !last) return undefined;
  if (!first) return { start: Math.max(0, sizeBytes - Number(last)), end: sizeBytes - 1 };
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: Math.min(last ? Number(last) : Infinity, sizeBytes - 1) };
}

/** A range counts the file's own bytes, so it is never compressed. */
function choosesGzip(response: ServerResponse, type: string, sizeBytes: number): boolean {
  if (!COMPRESSIBLE.test(type) || sizeBytes < LEAST_COMPRESSED_BYTES) return false;
  response.setHeader('Vary', 'Accept-Encoding');
  const { range, 'accept-encoding': accepted = '' } = response.req.headers;
  const gzip = /\bgzip\s*(?:;\s*q=([\d.]+))?/i.exec(String(accepted));
  return !range && gzip !== null && Number(gzip[1] ?? 1) > 0;
}

export function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  const gzip = choosesGzip(response, type, text.length);
  const body = gzip ? gzipSync(text) : Buffer.from(text);
  if (gzip) response.setHeader('Content-Encoding', 'gzip');
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Content-Length': body.length });
  response.end(body);
}

/** Sends a file or the range of it that was asked for. Gives false, having sent nothing, where there is no such file. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  type: string,
): Promise<boolean> {
  const handle = await open(path).catch(() => undefined);
  if (!handle) return false;
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) return false;
    const gzip = choosesGzip(response, type, stats.size);
    const tag = `"${stats.size}-${stats.mtimeMs}${gzip ? '-gzip' : ''}"`;
    response.setHeader('ETag', tag).setHeader('Accept-Ranges', 'bytes');
    const unchanged = (request.headers['if-range'] ?? tag) === tag;
    const range = unchanged ? requestedRange(request.headers.range, stats.size) : undefined;
    if (request.headers['if-none-match'] === tag) {
      response.writeHead(304).end();
    } else if (range && range.start > range.end) {
      response.writeHead(416, { 'Content-Range': `bytes */${stats.size}` }).end();
    } else if (gzip) {
      response.writeHead(200, { 'Content-Type': type, 'Content-Encoding': 'gzip' });
      if (request.method === 'HEAD') response.end();
      else await pipeline(handle.createReadStream({ autoClose: false }), createGzip(), response);
    } else {
      const { start, end } = range ?? { start: 0, end: stats.size - 1 };
      if (range) response.setHeader('Content-Range', `bytes ${start}-${end}/${stats.size}`);
      response.writeHead(range ? 206 : 200, { 'Content-Type': type, 'Content-Length': end - start + 1 });
      if (request.method === 'HEAD' || end < start) response.end();
      else await pipeline(handle.createReadStream({ start, end, autoClose: false }), response);
    }
    return true;
  } finally {
    await handle.close();
  }
}
