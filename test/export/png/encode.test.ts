import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { mapStyle } from '../../../src/export/map-style.js';
import { bandPng } from '../../../src/export/png/encode.js';
import { nodePlatform } from '../../../src/host/node-platform.js';

const platform = nodePlatform();

test('a plain band decodes to the colours of viridis, and is clear where there is no value', async () => {
  // Entries 0, 64, 128, 192 and 255 of matplotlib's table of 256.
  const published = ['440154ff', '3b528bff', '21918cff', '5ec962ff', 'fde725ff'];
  const values = Float32Array.of(0, 64.5, 128.5, 192.5, 256, Number.NaN);
  const style = mapStyle('field', [{ values }], [0, 256]);
  const image = decode(await bandPng(values, { width: 3, height: 2 }, style, platform), { checkCrc: true });
  expect([image.width, image.height]).toEqual([3, 2]);
  expect(Buffer.from(image.data).toString('hex').match(/.{8}/g)).toEqual([...published, '00000000']);
});
