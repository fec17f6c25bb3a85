import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { messageOf } from '../../base/errors.js';
import { areaOfName, DOWNLOAD_URL, DOWNLOADS_META, PLAN_URL } from '../../web/download/protocol.js';
import { SERVED_SCENARIO_META, SERVED_SCENARIO_URL, type ServedScenario } from '../../web/files/served.js';
import type { DownloadSettings } from './download-route.js';
import { sendGdal } from './gdal-route.js';
import { PUBLISHED_PREFIX, publishScenario } from './publish-scenario.js';
import { sendFile, sendText } from './send-file.js';

/** Another site's name that resolves to this computer (DNS rebinding) must not read the user's files. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const BYTES = 'application/octet-stream';
const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.md': 'text/plain; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

const HEADERS = {
  'Cache-Control': 'no-cache',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

function decodedPath(target: string): string {
  try {
    return decodeURIComponent(target.replace(/[?#].*$/s, '').slice(1));
  } catch {
    return target;
  }
}

/**
 * Serves the built site, gdal3.js, one scenario's files and what the page has had downloaded. A request only ever picks
 * from lists or matches the strict form of a download's name, so no spelling of a path can lead anywhere else.
 */
export function applicationServer(
  siteFolder: string,
  scenarioFile: string | undefined,
  downloads?: DownloadSettings,
): Server {
  const siteNames = readdirSync(siteFolder, { recursive: true, encoding: 'utf8' });
  const site = new Map(siteNames.map((name) => [name.split(sep).join('/'), join(siteFolder, name)]));
  let published: Map<string, string> | undefined;

  /** Reads the scenario anew, so that reloading the page shows an edit. */
  async function servedScenario(file: string): Promise<ServedScenario> {
    try {
      const { served, pathsByUrl } = await publishScenario(file);
      published = pathsByUrl;
      return served;
    } catch (error) {
      return { error: messageOf(error) };
    }
  }

  async function page(): Promise<string> {
    const html = await readFile(join(siteFolder, 'index.html'), 'utf8');
    const marks = [scenarioFile && SERVED_SCENARIO_META, downloads && DOWNLOADS_META].filter(Boolean);
    return html.replace('</head>', `${marks.map((name) => `<meta name="${name}">`).join('')}</head>`);
  }

  async function pathOf(name: string): Promise<string | undefined> {
    if (downloads && areaOfName(name)) return join(downloads.cacheFolder, name);
    // A page that was opened before this server started asks for the files without first asking for the scenario.
    if (scenarioFile && !published && name.startsWith(PUBLISHED_PREFIX)) await servedScenario(scenarioFile);
    return site.get(name) ?? published?.get(name);
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
      return sendText(response, 403, 'Forestwave answers only at 127.0.0.1 and localhost.');
    }
    const name = decodedPath(request.url ?? '/');
    if (downloads && request.method === 'POST' && (name === DOWNLOAD_URL || name === PLAN_URL)) {
      return (await import('./download-route.js')).answerDownload(name, request, response, downloads);
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return sendText(response.setHeader('Allow', 'GET, HEAD'), 405, 'Only GET and HEAD are served.');
    }
    if (name === '' || name === 'index.html') return sendText(response, 200, await page(), 'text/html');
    if (scenarioFile && name === SERVED_SCENARIO_URL) {
      return sendText(response, 200, JSON.stringify(await servedScenario(scenarioFile)), 'application/json');
    }
    if (await sendGdal(request, response, name)) return;
    const path = await pathOf(name);
    // A user's file is only ever bytes, so it cannot run as a page of this origin.
    const type = (site.has(name) && TYPES[extname(name)]) || BYTES;
    if (!path || !(await sendFile(request, response, path, type))) sendText(response, 404, 'Not found.');
  }

  return createServer((request, response) => {
    answer(request, response).catch((error) => {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, messageOf(error));
    });
  });
}
