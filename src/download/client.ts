import type { FileStore, ReadBuiltin } from '../base/files.js';
import type { Progress } from '../base/progress.js';
import { isMissing } from '../formats/http/failure.js';
import { createQueue } from '../formats/http/queue.js';
import { openUrl, type UrlOptions, type UrlSource } from '../formats/http/url-source.js';
import { openRaster } from '../formats/raster/open.js';
import type { Raster } from '../formats/raster/raster.js';
import { checkGeographic } from './clip.js';

const FILES_AT_ONCE = 4;

/** What reading any data set needs. */
export interface Client {
  baseUrl?: string;
  http: UrlOptions;
  readBuiltin: ReadBuiltin;
  onProgress(progress: Progress): void;
}

interface Job<Opened> {
  url: string;
  use(file: Opened, onFraction: (fraction: number) => void): Promise<void>;
  /** Called where the server does not have the file. Unless it throws, the other files go on. */
  onMissing(): Promise<void>;
}

export type SourceJob = Job<UrlSource>;
export type FileJob = Job<Raster>;

/** The published files have no sidecars, so none is asked for. */
async function rasterOf(source: UrlSource): Promise<Raster> {
  const files: FileStore = { open: async () => source, exists: async () => false, list: async () => undefined };
  const raster = await openRaster(source.name, files);
  checkGeographic(raster);
  return raster;
}

/** Gives whether the server sent a range of the file. */
async function runJob(job: SourceJob, http: UrlOptions, onFraction: (fraction: number) => void): Promise<boolean> {
  const source = await openUrl(job.url, http).catch((error) =>
    isMissing(error) ? job.onMissing() : Promise.reject(error),
  );
  if (source) await job.use(source, onFraction);
  onFraction(1);
  return source ? !source.whole : false;
}

/**
 * Reads files a few at a time, and stops them all at the first failure. They go one by one until the server has shown
 * that it serves ranges, since otherwise each is held in memory whole.
 */
export async function readSources(client: Client, stage: string, jobs: readonly SourceJob[]): Promise<void> {
  const controller = new AbortController();
  const signal = AbortSignal.any([controller.signal, client.http.signal ?? controller.signal]);
  const http = { ...client.http, signal };
  const fractions = jobs.map(() => 0);
  const run = (index: number): Promise<boolean> =>
    runJob(jobs[index], http, (fraction) => {
      fractions[index] = fraction;
      client.onProgress({ stage, fraction: fractions.reduce((sum, each) => sum + each) / jobs.length });
    });

  try {
    let next = 0;
    for (let ranged = false; !ranged && next < jobs.length; next++) ranged = await run(next);
    const queue = createQueue(FILES_AT_ONCE);
    await Promise.all(jobs.slice(next).map((_, i) => queue(() => run(next + i))));
  } finally {
    controller.abort();
  }
}

/** The same, for rasters. */
export function readFiles(client: Client, stage: string, jobs: readonly FileJob[]): Promise<void> {
  const opening = (job: FileJob): SourceJob => ({
    ...job,
    use: async (source, onFraction) => job.use(await rasterOf(source), onFraction),
  });
  return readSources(client, stage, jobs.map(opening));
}
