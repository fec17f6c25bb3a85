import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseAngle, parsePosition } from '../../../src/formats/text/position.js';
import { positionText } from '../../../src/web/state/position.js';

describe('a typed position', () => {
  it.each([
    '60.98, 25.64',
    '60.98,25.64',
    '60.98 25.64',
    '(60.98, 25.64)',
    '60,98 25,64',
    '60,98; 25,64',
    '60,98, 25,64',
    '60.98° N, 25.64° E',
    '60.98n25.64e',
    '25.64 E 60.98 N',
    'N 60.98 E 25.64',
    `60°58'48"N 25°38'24"E`,
    '60°58′48″N, 25°38′24″E',
    `60°58'48" 25°38'24"`,
    '60 58 48 25 38 24',
    '60:58:48 25:38:24',
    'N60 58.8 E25 38.4',
    '60° 58,8′ N 25° 38,4′ E',
    '025E3824 60N5848',
  ])('reads %s', (text) => {
    expect(parsePosition(text)).toEqual({ lat: 60.98, lon: 25.64 });
  });

  it.each(['-0.5, -83.6', '−0,5 −83,6', '0.5 S 83.6 W', `-0°30' -83°36'`, '83°36′W 0°30′S'])(
    'keeps the signs of %s',
    (text) => {
      expect(parsePosition(text)).toEqual({ lat: -0.5, lon: -83.6 });
    },
  );

  it.each([
    ['', /latitude and a longitude/],
    ['Lahti', /latitude and a longitude/],
    ['60.98', /latitude and a longitude/],
    ['60 25 10', /latitude and a longitude/],
    ['60N 25N', /latitude and a longitude/],
    ['60.5 30 25 10', /latitude and a longitude/],
    ['60 61 0 N 25 0 0 E', /less than 60/],
    ['-33 S 18 E', /not both/],
    ['125, 60', /latitude first/],
    ['60, 190', /out of range/],
  ])('refuses "%s"', (text, message) => {
    expect(() => parsePosition(text)).toThrow(message);
  });

  it('reads back what the page writes', () => {
    const degrees = (most) => fc.integer({ min: -most * 1e4, max: most * 1e4 }).map((value) => value / 1e4);
    fc.assert(
      fc.property(degrees(90), degrees(180), (lat, lon) => {
        expect(parsePosition(positionText({ lat, lon }))).toEqual({ lat, lon });
      }),
      { seed: 1 },
    );
  });
});

it.each(['60°30′', "60° 30'", '60.58.48', '60,98,25'])('does not take the one angle %s for a position', (text) => {
  expect(() => parsePosition(text)).toThrow(/Give a latitude and a longitude/);
});

describe('one angle', () => {
  it.each([
    '-84.39',
    '−84,39',
    '84.39W',
    '84.39 west',
    `84°23'24"W`,
    `84º 23’ 24” W`,
    '84d23m24sW',
    '84D23M24SW',
    '84 deg 23 min 24 sec W',
    '84d23.4mW',
    '-84d23m24s',
    'W 84 23.4',
    '84-23-24 W',
    '84-23-24.0W',
    '84-23.4W',
    '84:23:24W',
    '0842324W',
    '084W2324',
  ])('reads %s', (text) => {
    expect(parseAngle(text, 'lon')).toBe(-84.39);
  });

  it.each([
    ['33d30m36s', 33.51],
    ['33d30m36sS', -33.51],
    ['33d30m36S', -33.51],
    ['33d30mS', -33.5],
    ['33dS', -33],
    [`33d30'36"S`, -33.51],
    ['333036S', -33.51],
    ['3330.6N', 33.51],
  ])('tells seconds from south in %s', (text, degrees) => {
    expect(parseAngle(text, 'lat')).toBe(degrees);
  });

  it.each([
    ['25E', /N or S/],
    ['60 25 10 5', /Give a latitude/],
    ['60.5, 25', /Give a latitude/],
    ['60 75 N', /less than 60/],
  ])('refuses the latitude %s', (text, message) => {
    expect(() => parseAngle(text, 'lat')).toThrow(message);
  });
});
