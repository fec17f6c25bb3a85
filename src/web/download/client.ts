import type { RunOptions } from '../../base/progress.js';
import {
  type Area,
  DOWNLOAD_URL,
  DOWNLOADS_META,
  type DownloadEvent,
  type Downloaded,
  type DownloadPlan,
  PLAN_URL,
} from './protocol.js';

const LOST = 'The connection to Forestwave was lost. Check that “forestwave serve” is still running.';

/** False on a static host. */
export const canDownload = (): boolean => document.querySelector(`meta[name="${DOWNLOADS_META}"]`) !== null;

const lost = (): never => {
  throw new Error(LOST);
};

async function post(url: string, area: Area, signal?: AbortSignal): Promise<Response> {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(area), signal }).catch(lost);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function askPlan(area: Area): Promise<DownloadPlan> {
  return (await post(PLAN_URL, area)).json();
}

/** Has the local server download an area. Aborting closes the connection, which stops the server too. */
export async function askDownload(area: Area, { signal, onProgress }: RunOptions): Promise<Downloaded> {
  const { body } = await post(DOWNLOAD_URL, area, signal);
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader() ?? lost();
  let unfinished = '';
  for (;;) {
    const { value } = await reader.read().catch(lost);
    const lines = (unfinished + (value ?? lost())).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const event: DownloadEvent = JSON.parse(line);
      if ('error' in event) throw new Error(event.error);
      if ('done' in event) return event.done;
      onProgress?.(event.progress);
    }
  }
}
