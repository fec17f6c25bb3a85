import { join } from 'node:path';
import type { RunOptions } from '../../base/progress.js';
import {
  type FetchArea,
  type FetchOptions,
  type FetchSummary,
  FILE_NAMES,
  fetchSite,
} from '../../download/fetch-site.js';
import { HttpError } from '../../formats/http/failure.js';
import { nodePlatform } from '../../host/node-platform.js';
import { checkWritable, writeFiles } from '../../host/write-files.js';
import { interruptibly, printJson, printWarnings } from '../terminal.js';
import { defaultCacheFolder, diskCache, pruneCache } from './cache.js';
import { checkUnedited, recordFile } from './record.js';

interface Flags extends Omit<FetchArea, 'frequencyKHz'> {
  out: string;
  frequencyKhz: number;
  resolutionM?: number;
  baseUrl?: string;
  cacheDir?: string;
  cache: boolean;
  timeoutS: number;
  retries: number;
  force?: boolean;
  json?: boolean;
}

interface Report extends FetchSummary {
  files: string[];
  downloadedBytes: number;
  cachedBytes: number;
}

/** Shorter waits pass without remark. */
const NOTED_WAIT_MS = 1500;

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

function noteRetry({ message }: HttpError, waitMs: number): void {
  if (waitMs < NOTED_WAIT_MS) return;
  const cause = message.split('. ')[0];
  console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${cause}. Trying again in ${Math.round(waitMs / 1000)} s.`);
}

async function fetchAndWrite(flags: Flags, options: FetchOptions): Promise<FetchSummary & { files: string[] }> {
  const { lat, lon, radiusKm, frequencyKhz, powerKw, out, force } = flags;
  await checkWritable(out);
  if (!force) await checkUnedited(out);
  const site = { lat, lon, radiusKm, frequencyKHz: frequencyKhz, powerKw };
  const { files, summary } = await fetchSite(site, nodePlatform(), options);
  // A download is long enough for the user to have edited something meanwhile.
  if (!force) await checkUnedited(out);
  return { ...summary, files: await writeFiles(out, [...files, recordFile(summary, files)], options) };
}

async function fetchWithCache(flags: Flags, { signal, onProgress }: RunOptions): Promise<Report> {
  const folder = flags.cacheDir ?? defaultCacheFolder();
  const store = flags.cache ? diskCache(folder) : undefined;
  let downloadedBytes = 0;
  let progress = { stage: 'Fetching', fraction: 0 };
  const show = (): void => onProgress?.({ ...progress, stage: `${progress.stage} (${megabytes(downloadedBytes)})` });
  const { baseUrl, resolutionM, retries } = flags;
  const result = await fetchAndWrite(flags, {
    ...{ baseUrl, resolutionM, retries, signal, store, timeoutMs: 1000 * flags.timeoutS, onRetry: noteRetry },
    onBytes(count) {
      downloadedBytes += count;
      show();
    },
    onProgress(now) {
      progress = now;
      show();
    },
  });
  if (store) await pruneCache(folder);
  if (store?.failure) {
    result.warnings.push(`The cache in ${folder} cannot be written (${store.failure}). Name another with --cache-dir.`);
  }
  return { ...result, downloadedBytes, cachedBytes: store?.reusedBytes ?? 0 };
}

function printReport({ site, landCover, temperature, downloadedBytes, cachedBytes }: Report, out: string): void {
  const size = ({ width, height, resolutionM }: Report['temperature']): string =>
    `${width} × ${height} pixels at ${resolutionM} m`;
  const tiles = `${landCover.tiles.length} ${landCover.tiles.length === 1 ? 'tile' : 'tiles'}`;
  const sea = landCover.seaTiles.length ? ` (${landCover.seaTiles.length} more: open sea)` : '';
  const quoted = (path: string): string => (/[^\w./\\:-]/.test(path) ? `"${path}"` : path);
  console.log(`Land cover   ${size(landCover)}, from ${tiles} of WorldCover${sea}
Temperature  ${size(temperature)}, 12 months of CHELSA
Scenario     ${site.frequencyKHz} kHz, ${site.powerKw} kW, ${site.radiusKm} km
Downloaded   ${megabytes(downloadedBytes)}${cachedBytes ? `, and ${megabytes(cachedBytes)} came from the cache` : ''}
Credits      ${join(out, FILE_NAMES.attribution)}

Next: forestwave predict ${quoted(join(out, FILE_NAMES.scenario))} --out ${quoted(join(out, 'maps'))}`);
}

/** `defaulted` tells whether the user left a flag out. */
export async function runFetch(flags: Flags, defaulted: (name: keyof Flags) => boolean): Promise<void> {
  const report = await interruptibly((options) => fetchWithCache(flags, options)).catch((error) => {
    // An outage is no fault in the input, and a script may want to try again.
    if (!(error instanceof HttpError && error.transient)) throw error;
    throw new Error(`${error.message}${flags.cache ? ' The same command resumes where this one stopped.' : ''}`);
  });
  const assumed = [
    defaulted('frequencyKhz') && `${flags.frequencyKhz} kHz`,
    defaulted('powerKw') && `${flags.powerKw} kW`,
  ].filter(Boolean);
  if (assumed.length) {
    const cure = 'Give your own with --frequency-khz and --power-kw, here or to predict.';
    report.warnings.push(`The scenario assumes ${assumed.join(' and ')}. ${cure}`);
  }
  printWarnings(report.warnings);
  if (flags.json) printJson(report);
  else printReport(report, flags.out);
}
