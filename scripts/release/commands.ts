// What a build's command line takes, prints, writes and serves. `root` is the package's folder.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { fileFacts, jsonFacts } from './facts.js';

const execute = promisify(execFile);
const cli = (root: string): string => join(root, 'dist/node/cli.js');

export async function flagFacts(root: string): Promise<string[]> {
  const preload = pathToFileURL(join(import.meta.dirname, 'print-flags.mjs')).href;
  const { stderr } = await execute(process.execPath, ['--import', preload, cli(root), '--version']);
  return JSON.parse(stderr);
}

/** Each is run among the inputs, with --json. OUT stands for an empty folder, and MIRROR for a local server. */
export const COMMANDS = [
  'predict rich.json --threads 1 --out OUT',
  'predict version-1.json --threads 1 --out OUT',
  'predict --sample --radius-km 40 --radials 16 --pixel-m 4000 --threads 1 --out OUT',
  'inspect rich.json --lat 60.6 --lon 25.7',
  'inspect --sample',
  'path sections.csv --frequency-khz 252 --at-km 10,90',
  'impedance --frequency-khz 350 --temperature 15',
  'calibrate readings.csv plain.json --water none --threads 1 --out OUT',
  'admittance admittance.csv --basal-area 30 --out OUT/curve.csv',
  'antenna towers.csv --power-kw 5 --antenna-pattern standard --out OUT/pattern.svg',
  'antenna pattern.az --power-kw 5',
  'stand --trunk-diameter-m 0.25 --spacing-m 4 --frequency-khz 549 --temperature 15',
  'validate --out OUT',
  'fetch --lat 61.5 --lon 25.5 --radius-km 20 --no-cache --base-url MIRROR --out OUT',
];

/** Serves one made-up tile of land cover, and one made-up temperature for every month. */
async function startMirror(folder: string): Promise<Server> {
  const server = createServer((request, response) => {
    const name = request.url?.includes('WorldCover') ? 'mirror-land-cover.tif' : 'mirror-temperature.tif';
    const bytes = readFileSync(join(folder, name));
    const [first, asked] = (request.headers.range?.match(/\d+/g) ?? [0, Infinity]).map(Number);
    const last = Math.min(asked, bytes.length - 1);
    response.writeHead(206, { 'Content-Range': `bytes ${first}-${last}/${bytes.length}` });
    response.end(bytes.subarray(first, last + 1));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** The keys that one of `COMMANDS` prints, and the files that it writes. */
export async function commandFacts(root: string, folder: string, command: string): Promise<string[]> {
  const out = mkdtempSync(join(folder, 'out-'));
  const mirror = await startMirror(folder);
  const mirrorUrl = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}`;
  const words = command.split(' ').map((word) => word.replace('OUT', out).replace('MIRROR', mirrorUrl));
  const running = execute(process.execPath, [cli(root), ...words, '--json'], { cwd: folder, maxBuffer: 1 << 26 });
  const { stdout } = await running.finally(() => mirror.close());
  const written = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('.'));
  return [
    ...jsonFacts(JSON.parse(stdout)).map((fact) => `prints ${fact}`),
    ...written.sort().flatMap((name) => fileFacts(name, readFileSync(join(out, name), 'utf8'))),
  ];
}

const ROUTES = [
  '',
  'index.html',
  'scenario/index.json',
  `scenario/files/${Buffer.from('cover.tif').toString('base64url')}`,
  'sample-data/scenario.json',
  'sample-data/ecoclimap_europe_forest_pct.tif',
  'sample-data/mpi_esm_lr_tas_2005_monthly_degC.tif',
  'layers/earth/world.bin',
  'THIRD-PARTY-LICENCES.md',
];

export async function serveFacts(root: string, folder: string): Promise<string[]> {
  if (!existsSync(join(root, 'dist/web'))) throw new Error('The application is not built.');
  const words = ['serve', 'rich.json', '--port', '0', '--no-open', '--json'];
  const child = spawn(process.execPath, [cli(root), ...words], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const printed = JSON.parse(String(await once(child.stdout, 'data')));
    const facts = jsonFacts(printed).map((fact) => `prints ${fact}`);
    for (const route of ROUTES) {
      const response = await fetch(printed.url + route);
      const body = await response.text();
      facts.push(`/${route} gives ${response.status} ${response.headers.get('content-type')}`);
      if (route === 'scenario/index.json') facts.push(...fileFacts(route, body));
    }
    return facts;
  } finally {
    child.kill();
  }
}

/** The names that one of the built libraries exports, and the methods of its sessions. */
export async function exportFacts(root: string, build: 'node' | 'browser'): Promise<string[]> {
  const url = pathToFileURL(join(root, 'dist', build, 'index.js')).href;
  const code = `
    globalThis.navigator ??= {};
    const library = await import(${JSON.stringify(url)});
    const session = library.createSession({ threads: 1 });
    const facts = Object.entries(library).map(([name, value]) => name + ' is a ' + typeof value);
    for (const name in session) facts.push('session.' + name + ' is a ' + typeof session[name]);
    console.log(JSON.stringify(facts));`;
  return JSON.parse((await execute(process.execPath, ['--input-type=module', '-e', code])).stdout);
}
