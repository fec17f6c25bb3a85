import { join } from 'node:path';
import type { RunOptions } from '../../base/progress.js';
import { type FetchArea, type FetchSummary, FILE_NAMES } from '../../download/fetch-site.js';
import { recordFile } from '../../export/record.js';
import { HttpError } from '../../formats/http/failure.js';
import { checkWritable, writeFiles } from '../../host/write-files.js';
import { interruptibly, printJson, printWarnings } from '../terminal.js';
import { defaultCacheFolder } from './cache.js';
import { download, megabytes } from './download.js';
import { checkUnedited, hasOwnElevation, RECORD_NAME } from './record.js';

interface Flags extends Omit<FetchArea, 'frequencyKHz'> {
  out: string;
  frequencyKhz: number;
  resolutionM?: number;
  baseUrl?: string;
  cacheDir?: string;
  cache: boolean;
  elevation: boolean;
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

function noteRetry({ message }: HttpError, waitMs: number): void {
  if (waitMs < NOTED_WAIT_MS) return;
  const cause = message.split('. ')[0];
  console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${cause}. Trying again in ${Math.round(waitMs / 1000)} s.`);
}

async function fetchAndWrite(flags: Flags, run: RunOptions): Promise<Report> {
  const { lat, lon, radiusKm, frequencyKhz, powerKw, out, force, baseUrl, resolutionM, retries } = flags;
  const warnings: string[] = [];
  await checkWritable(out);
  const elevation = flags.elevation && (force || !(await hasOwnElevation(out)));
  if (flags.elevation && !elevation) {
    const own = join(out, FILE_NAMES.elevation);
    warnings.push(
      `${own} is your own, so no elevation was fetched. Give it to predict as --elevation, or add --force.`,
    );
  }
  const names = Object.values(FILE_NAMES).filter((name) => elevation || name !== FILE_NAMES.elevation);
  if (!force) await checkUnedited(out, names);

  const site = { lat, lon, radiusKm, frequencyKHz: frequencyKhz, powerKw };
  const cacheFolder = flags.cache ? (flags.cacheDir ?? defaultCacheFolder()) : undefined;
  const options = { ...run, baseUrl, resolutionM, elevation, retries, timeoutMs: 1000 * flags.timeoutS };
  const { files, summary, cacheWarnings, ...bytes } = await download(site, cacheFolder, {
    ...options,
    onRetry: noteRetry,
  });

  // A download is long enough for the user to have edited something meanwhile.
  if (!force) await checkUnedited(out, names);
  const written = await writeFiles(out, [...files, await recordFile(RECORD_NAME, summary, files)], {
    signal: run.signal,
    clearEarlierRun: true,
    onWarning: (warning) => warnings.push(warning),
  });
  return { ...summary, warnings: [...summary.warnings, ...cacheWarnings, ...warnings], files: written, ...bytes };
}

function printReport(report: Report, out: string): void {
  const { site, landCover, temperature, elevation, downloadedBytes, cachedBytes } = report;
  const size = ({ width, height, resolutionM }: Report['temperature']): string =>
    `${width} × ${height} pixels at ${resolutionM} m`;
  const tiles = `${landCover.tiles.length} ${landCover.tiles.length === 1 ? 'tile' : 'tiles'}`;
  const sea = landCover.seaTiles.length ? ` (${landCover.seaTiles.length} more: open sea)` : '';
  const quoted = (path: string): string => (/[^\w./\\:-]/.test(path) ? `"${path}"` : path);
  console.log(`Land cover   ${size(landCover)}, from ${tiles} of WorldCover${sea}
Temperature  ${size(temperature)}, 12 months of CHELSA
Elevation    ${elevation ? `${size(elevation)}, from ${elevation.title}` : 'none'}
Scenario     ${site.frequencyKHz} kHz, ${site.powerKw} kW, ${site.radiusKm} km
Downloaded   ${megabytes(downloadedBytes)}${cachedBytes ? `, and ${megabytes(cachedBytes)} came from the cache` : ''}
Credits      ${join(out, FILE_NAMES.attribution)}

Next: forestwave predict ${quoted(join(out, FILE_NAMES.scenario))} --out ${quoted(join(out, 'maps'))}`);
}

/** `defaulted` tells whether the user left a flag out. */
export async function runFetch(flags: Flags, defaulted: (name: keyof Flags) => boolean): Promise<void> {
  const report = await interruptibly((options) => fetchAndWrite(flags, options)).catch((error) => {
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
