import { describe, expect, it } from 'vitest';
import { bindPaths, withLateSidecars } from '../../../src/web/files/bind.js';

const chosen = (...paths) => paths.map((path) => ({ path, file: new Blob([path]) }));
const contents = async (files) =>
  Object.fromEntries(await Promise.all([...files].map(async ([name, file]) => [name, await file.text()])));

describe("pairing a scenario's paths with the user's files", () => {
  it('goes by name, and brings the sidecars along', async () => {
    const { files, rest } = bindPaths(
      new Map(),
      ['../gis/forest.asc'],
      chosen('forest.asc', 'forest.prj', 'other.prj'),
    );
    expect(await contents(files)).toEqual({ '../gis/forest.asc': 'forest.asc', '../gis/forest.prj': 'forest.prj' });
    expect(rest.map(({ path }) => path)).toEqual(['other.prj']);
  });

  it('tells files of one name apart by their folders', async () => {
    const { files } = bindPaths(new Map(), ['min/t.tif', 'max\\t.tif'], chosen('job/max/t.tif', 'job/min/t.tif'));
    expect(await contents(files)).toEqual({ 'min/t.tif': 'job/min/t.tif', 'max\\t.tif': 'job/max/t.tif' });
  });

  it('does not guess which of two paths a lone file is for', () => {
    expect(bindPaths(new Map(), ['min/t.tif', 'max/t.tif'], chosen('t.tif')).files.size).toBe(0);
  });

  it('fills a folder of tiles from a dropped folder', async () => {
    const { files } = bindPaths(new Map(), ['data/tiles/'], chosen('tiles/a.tif', 'tiles/b.tif', 'else/c.tif'));
    expect(await contents(files)).toEqual({ 'data/tiles/a.tif': 'tiles/a.tif', 'data/tiles/b.tif': 'tiles/b.tif' });
  });

  it('puts a sidecar that comes late beside its file', async () => {
    const files = withLateSidecars(new Map(), ['gis/forest.asc'], chosen('forest.prj'));
    expect(await contents(files)).toEqual({ 'gis/forest.prj': 'forest.prj' });
  });
});
