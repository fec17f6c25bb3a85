import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import * as z from 'zod';
import { InputError, messageOf } from '../../base/errors.js';
import type { Progress } from '../../base/progress.js';
import { plannedRequests } from '../../download/estimate.js';
import { checkedCircle, type FetchArea } from '../../download/fetch-site.js';
import { checkWritable } from '../../host/write-files.js';
import { type DownloadEvent, type DownloadPlan, PLAN_URL } from '../../web/download/protocol.js';
import { download } from '../fetch/download.js';
import { sendText } from './send-file.js';
import { keepSite, sitesFolder } from './site-store.js';

const MAX_BODY_BYTES = 1000;
const PROGRESS_EVERY_MS = 100;
/** Nothing else is taken: where to download from is for the command line to say. */
const AREA = z.strictObject({ lat: z.number(), lon: z.number(), radiusKm: z.number() });
/** The page keeps its own transmitter, and these do not affect the download. */
const ANY_TRANSMITTER = { frequencyKHz: 252, powerKw: 1 };

export interface DownloadSettings {
  cacheFolder: string;
  baseUrl?: string;
}

/** A browser sets Origin on every POST, and no page can forge it. Nor can another site send JSON without asking first. */
function isFromOwnPage({ headers }: IncomingMessage): boolean {
  return (
    headers.origin === `http://${headers.host}` &&
    (headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin' &&
    headers['content-type'] === 'application/json'
  );
}

async function siteOf(request: IncomingMessage): Promise<FetchArea> {
  const isSmall = Number(request.headers['content-length']) <= MAX_BODY_BYTES;
  const area = AREA.safeParse(isSmall && (await json(request).catch(() => undefined)));
  if (!area.success) throw new InputError('Send lat, lon and radiusKm as JSON, and nothing else.');
  return { ...area.data, ...ANY_TRANSMITTER };
}

/** The download lasts as long as the connection, so a page that cancels, reloads or closes stops it. */
async function stream(response: ServerResponse, site: FetchArea, settings: DownloadSettings): Promise<void> {
  const { cacheFolder, baseUrl } = settings;
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).flushHeaders();
  const send = (event: DownloadEvent): unknown =>
    response.writableEnded || response.write(`${JSON.stringify(event)}\n`);
  let nextMs = 0;
  function onProgress(progress: Progress): void {
    if (performance.now() < nextMs) return;
    nextMs = performance.now() + PROGRESS_EVERY_MS;
    send({ progress });
  }
  try {
    const { files, summary } = await download(site, cacheFolder, { baseUrl, signal: controller.signal, onProgress });
    send({ done: { layers: await keepSite(cacheFolder, site, files), warnings: summary.warnings } });
  } catch (error) {
    send({ error: messageOf(error) });
  }
  response.end();
}

/** Answers a POST to either of the download's two addresses. */
export async function answerDownload(
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
  settings: DownloadSettings,
): Promise<void> {
  if (!isFromOwnPage(request))
    return sendText(response, 403, "Only the application's own page may ask for a download.");
  try {
    const site = await siteOf(request);
    const requests = plannedRequests(checkedCircle(site), settings.baseUrl);
    const plan: DownloadPlan = { requests, folder: sitesFolder(settings.cacheFolder) };
    await checkWritable(plan.folder).catch(() => {
      throw new InputError(`${plan.folder} cannot be written. Start serve again with another --cache-dir.`);
    });
    if (name === PLAN_URL) sendText(response, 200, JSON.stringify(plan), 'application/json');
    else await stream(response, site, settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    sendText(response, 400, error.message);
  }
}
