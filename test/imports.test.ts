import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/tools.js';

/** Lowest first. A file may import from its own row and from earlier ones. */
const ORDER = [
  ['base'],
  ['physics', 'geo'],
  ['propagation', 'formats'],
  ['layers'],
  ['settings'],
  ['antenna'],
  ['night'],
  ['maps'],
  ['scenario'],
  ['coverage'],
  ['planning'],
  ['export'],
  ['download', 'validation', 'project'],
  ['host'],
  ['index.ts', 'node.ts', 'browser.ts'],
  ['cli', 'web'],
];

const SOURCE = join(ROOT, 'src');
const rowOf = (file: string) => ORDER.findIndex((row) => row.includes(file.split('/')[0]));

/** Imports of types and imports on demand count too. */
function importsOf(file: string) {
  const found = readFileSync(join(SOURCE, file), 'utf8').matchAll(/\b(?:from |import |import\()\s*'(\.[^']*)\.js'/g);
  return [...found].map(([, path]) => posix.join(posix.dirname(file), `${path}.ts`));
}

const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll(sep, '/'));
const imports = new Map(files.map((file) => [file, importsOf(file)]));

function circlesIn(graph: Map<string, string[]>) {
  const circles: string[] = [];
  const seen = new Set<string>();
  function visit(file: string, trail: string[]) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of new Set(graph.get(file))) visit(next, [...trail, file]);
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

describe('the imports of src', () => {
  it('are found, and so is a circle', () => {
    expect(imports.get('node.ts')).toContain('index.ts');
    expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual(['b → c → b']);
  });

  it('come from folders that have a place in the order', () => {
    expect(files.filter((file) => rowOf(file) < 0)).toEqual([]);
  });

  it('run one way', () => {
    const upward = files.flatMap((file) =>
      imports
        .get(file)
        .filter((imported) => rowOf(imported) > rowOf(file))
        .map((imported) => `${file} → ${imported}`),
    );
    expect(upward).toEqual([]);
  });

  it('make no circle', () => expect(circlesIn(imports)).toEqual([]));
});
