import { describe, expect, it } from 'vitest';
import { missingPaths, onlyAddsTo, originsToAllow } from '../../../src/web/files/catalogue.js';

describe('what was read from the files', () => {
  const before = new Map([['forest.asc', new Blob()]]);

  it.each([
    ['pattern.csv', true],
    ['forest.asc', false],
    ['forest.prj', false],
    ['tiles/c.tif', false],
  ])('once %s is given, still holds: %s', (name, holds) => {
    expect(onlyAddsTo(before, new Map([...before, [name, new Blob()]]))).toBe(holds);
  });
});

it('misses neither a file that it has, a folder with a tile in it, nor an address', () => {
  const scenario = { forest: 'tiles', sites: 'sites.csv', canopyHeight: 'h.tif', basalArea: 'https://a.example/b.tif' };
  const files = new Map(['tiles/a.tif', 'h.tif'].map((name) => [name, new Blob()]));
  expect(missingPaths(scenario, files)).toEqual(['sites.csv']);
});

it('asks once for each host that is not yet allowed', () => {
  const forest = { files: ['https://a.example/1.tif', 'https://a.example/2.tif', 'https://b.example/3.tif'] };
  expect(originsToAllow({ forest }, ['https://b.example'])).toEqual(['https://a.example']);
});
