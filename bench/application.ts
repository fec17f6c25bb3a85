import { mkdirSync, writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { median } from '../src/base/numbers.js';
import { sampleScenario } from '../src/host/load-scenario.js';
import { drawn, launchChromium, recordJobs, serve } from '../test/support/browser.js';
import { ALPS, SCRATCH } from './measure.js';

const WARM_UPS = 2;
const DRAGS = 5;
const DRAG_PX = 24;

interface DragTimes {
  coarseMapMs: number;
  refinedMapMs: number;
  /** Until that map and its contours have been drawn. */
  drawnMs: number;
}

/**
 * Moves the transmitter with the mouse and lets it go, all within the page so that the driver adds no time. The clock
 * runs from the move until the page holds the coarse map, and then until it holds the refined one and its plan.
 * Drawing either comes after that.
 */
function timeDrag(page: Page, step: { across: number; down: number }): Promise<DragTimes> {
  return page.evaluate(async ({ across, down }) => {
    const mast = document.querySelector('.mast.main') as HTMLElement;
    const { x, y, width, height } = mast.getBoundingClientRect();
    const send = (type: string, share: number): boolean => {
      const at = { clientX: x + width / 2 + share * across, clientY: y + height / 2 + share * down };
      return mast.dispatchEvent(new MouseEvent(type, { bubbles: true, buttons: type === 'mouseup' ? 0 : 1, ...at }));
    };
    const stage = (name: string): Promise<number> =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (document.body.dataset.stage !== name) return;
          observer.disconnect();
          resolve(performance.now());
        });
        observer.observe(document.body, { attributeFilter: ['data-stage'] });
      });
    const [coarse, refined] = [stage('coarse'), stage('ready')];
    send('mousedown', 0);
    const startMs = performance.now();
    send('mousemove', 1);
    const coarseMapMs = (await coarse) - startMs;
    send('mouseup', 1);
    const refinedMapMs = (await refined) - startMs;
    do await new Promise(requestAnimationFrame);
    while (document.querySelector('.map')?.ariaBusy !== 'false');
    return { coarseMapMs, refinedMapMs, drawnMs: performance.now() - startMs };
  }, step);
}

/** Writes the sample, moved to the Alps and given the built-in elevation, and gives its path. */
export async function terrainScenario(): Promise<string> {
  const { $schema: _, transmitter, ...sample } = await sampleScenario();
  const scenario = { ...sample, transmitter: { ...transmitter, ...ALPS }, elevation: 'builtin' };
  const path = `${SCRATCH}/terrain.json`;
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

/** Drags the transmitter of a scenario, or of the sample, to a new place each time, then steps through its months. */
export async function measureApplication(
  scenario?: string,
): Promise<DragTimes & { computationsOnPeriodChange: number }> {
  const browser = await launchChromium();
  const server = await serve([...(scenario ? [scenario] : []), '--port', '0', '--no-open']).catch((error) =>
    browser.close().then(() => Promise.reject(error)),
  );
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(120_000);
    const takeJobs = await recordJobs(page);
    await page.goto(server.url);
    const drags: DragTimes[] = [];
    for (let i = 0; i < WARM_UPS + DRAGS; i++) {
      await drawn(page);
      drags.push(await timeDrag(page, { across: DRAG_PX * Math.cos(2.4 * i), down: DRAG_PX * Math.sin(2.4 * i) }));
    }
    await takeJobs();
    for (let period = 1; period < 12; period++) {
      await page.getByRole('slider', { name: 'Period' }).fill(String(period));
      await drawn(page);
    }
    const timed = drags.slice(WARM_UPS);
    return {
      coarseMapMs: median(timed.map((drag) => drag.coarseMapMs)),
      refinedMapMs: median(timed.map((drag) => drag.refinedMapMs)),
      drawnMs: median(timed.map((drag) => drag.drawnMs)),
      computationsOnPeriodChange: (await takeJobs()).length,
    };
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}
