import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import { checkBaseUrl } from '../../download/datasets.js';
import { packagePath } from '../../host/package-files.js';
import { defaultCacheFolder } from '../fetch/cache.js';
import { printJson, printWarnings } from '../terminal.js';
import { openBrowser } from './open-browser.js';
import { publishScenario } from './publish-scenario.js';
import { applicationServer } from './server.js';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 8252;
const PORTS_TO_TRY = 20;

interface ServeOptions {
  port?: number;
  baseUrl?: string;
  cacheDir?: string;
  open: boolean;
  json?: boolean;
}

/** Gives the error's code where the port cannot be had. */
async function tryPort(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE' || code === 'EACCES') return code;
    throw error;
  }
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  const nearDefault = Array.from({ length: PORTS_TO_TRY }, (_, i) => DEFAULT_PORT + i);
  let refusal: string | undefined;
  for (const candidate of port === undefined ? [...nearDefault, 0] : [port]) {
    refusal = await tryPort(server, candidate);
    if (!refusal) return;
  }
  const cause = refusal === 'EACCES' ? 'needs permissions that you lack' : 'is in use';
  throw new InputError(`Port ${port} ${cause}. Choose another with --port, or leave --port out.`);
}

export async function runServe(scenarioFile: string | undefined, options: ServeOptions): Promise<void> {
  const siteFolder = packagePath('dist/web');
  if (!existsSync(`${siteFolder}/index.html`)) throw new Error('The application is not built. Run "npm run build".');
  // A faulty scenario is refused here, where the user is looking, before any page asks for it.
  if (scenarioFile) printWarnings((await publishScenario(scenarioFile)).warnings);

  const { baseUrl, cacheDir = defaultCacheFolder() } = options;
  checkBaseUrl(baseUrl);

  const server = applicationServer(siteFolder, scenarioFile, { baseUrl, cacheFolder: resolve(cacheDir) });
  await listen(server, options.port);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const { port } = server.address() as AddressInfo;
  const url = `http://${LOOPBACK}:${port}/`;
  if (options.json) printJson({ url, port });
  else console.log(`Forestwave is at ${url}\nPress Ctrl-C to stop.`);
  if (options.open && !options.json && process.stdout.isTTY) openBrowser(url);

  await stopped;
  server.close();
  server.closeAllConnections();
}
