import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';

// The benchmark uses this file too, so it imports nothing from the test runner.

const CLI = resolve(import.meta.dirname, '../../dist/node/cli.js');
const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const QUIET_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** FORESTWAVE_CHROMIUM, or else the first Chromium or Chrome on the PATH. */
export function chromiumPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return (process.env.FORESTWAVE_CHROMIUM ? [process.env.FORESTWAVE_CHROMIUM] : onPath).find(existsSync);
}

export function launchChromium(flags: string[] = []): Promise<Browser> {
  const executablePath = chromiumPath();
  if (!executablePath) throw new Error('Chromium is not on the PATH. Install it, or set FORESTWAVE_CHROMIUM.');
  return chromium.launch({ executablePath, args: [...QUIET_FLAGS, ...flags] });
}

export interface Serving {
  url: string;
  port: number;
  child: ChildProcess;
  stop(): Promise<void>;
}

/** Runs `forestwave serve`, on any free port unless `args` say otherwise. */
export async function serve(args: string[] = ['--port', '0'], cli = CLI): Promise<Serving> {
  const child = spawn(process.execPath, [cli, 'serve', '--json', ...args]);
  const closed = once(child, 'close');
  const address = await new Promise<{ url: string; port: number }>((found, fail) => {
    let output = '';
    let errors = '';
    child.stderr.on('data', (text) => {
      errors += text;
    });
    child.stdout.on('data', (text) => {
      output += text;
      if (output.endsWith('}\n')) found(JSON.parse(output));
    });
    closed.then(() => fail(new Error(`serve ended: ${errors}`)));
  });
  const stop = async (): Promise<void> => {
    child.kill('SIGINT');
    await closed;
  };
  return { ...address, child, stop };
}

/** Waits until no run is going on, and the page is in the given stage. */
export async function reach(page: Page, stage: 'ready' | 'failed' | 'waiting' = 'ready'): Promise<void> {
  await page.waitForSelector(`body[data-stage="${stage}"]`, { state: 'attached' });
}

/** Waits until the map has drawn all that it was given. */
export async function drawn(page: Page): Promise<void> {
  await reach(page);
  // One idle frame may lie between two busy ones. The test is not async: Playwright would take its promise for true.
  const frames = await page.evaluateHandle(() => ({ idle: 0 }));
  await page.waitForFunction((seen) => {
    seen.idle = document.querySelector('.map')?.ariaBusy === 'false' ? seen.idle + 1 : 0;
    return seen.idle > 3;
  }, frames);
}

/** What the page has asked its prediction worker to do, as seen on the wire. */
interface JobRecord {
  name: string;
  coarse?: boolean;
}

/** Call before the page loads. Gives a function that takes the jobs recorded since it was last called. */
export async function recordJobs(page: Page): Promise<() => Promise<JobRecord[]>> {
  await page.addInitScript(() => {
    const jobs: unknown[] = [];
    Object.assign(window, { jobs });
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...args: unknown[]): void {
      const { path, argumentList = [] } = args[0] as { path?: string[]; argumentList?: { value: JobRecord }[] };
      if (path?.[0] === 'run') jobs.push({ name: argumentList[1].value, coarse: argumentList[2].value.coarse });
      Reflect.apply(post, this, args);
    };
  });
  return () => page.evaluate(() => (window as unknown as { jobs: JobRecord[] }).jobs.splice(0));
}
