import { describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { parseGround } from '../../src/layers/ground/value.js';
import { context, refusal } from '../support/layer-files.js';

describe('values', () => {
  it.each([
    [0.008, 0.008, 15],
    ['8mS/m', 0.008, 15],
    ['0,5 mS/m', 0.0005, 15],
    ['3e-3 S/m', 0.003, 15],
    ['wet', 0.01, 30],
    ['Medium dry', 0.001, 15],
  ])('the ground %j', (value, conductivitySPerM, permittivity) => {
    expect(parseGround(value)).toEqual({ conductivitySPerM: expect.closeTo(conductivitySPerM, 12), permittivity });
  });

  it.each([
    [8, /write 0\.008 or 8mS\/m/],
    [0, /too low/],
    ['/data/medum-dry', /mean "medium-dry"/],
    ['/data/sigma.tif', /does not exist/],
    ['maps/wet', /does not exist/],
  ])('refuses the ground %j', async (value, message) => {
    expect(await refusal(openLayer('conductivity', value, context))).toMatchObject({
      key: 'conductivity',
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [4, [expect.stringContaining('write 4mS/m')]],
    ['4S/m', []],
    ['sea', []],
    [0.03, []],
  ])('doubts the conductivity %j only if it is bare and too high for land', async (value, warnings) => {
    expect((await openLayer('conductivity', value, context)).reading.warnings).toEqual(warnings);
  });

  it('takes a height in feet', async () => {
    expect(await openLayer('canopyHeight', '50ft', context)).toMatchObject({ value: expect.closeTo(15.24, 9) });
  });

  it('refuses an impossible basal area', async () => {
    expect((await refusal(openLayer('basalArea', -1, context))).message).toMatch(/basal area runs from 0 to 300/);
  });
});
