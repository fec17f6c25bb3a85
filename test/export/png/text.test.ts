import { describe, expect, test } from 'vitest';
import { canDraw, shortened, textWidthPx } from '../../../src/export/png/text.js';
import { loadFonts } from '../../../src/formats/builtin/font.js';
import { loadTowns } from '../../../src/formats/builtin/towns.js';
import { nodePlatform } from '../../../src/host/node-platform.js';

const platform = nodePlatform();

describe('lettering', async () => {
  const { regular, bold } = await loadFonts(platform.readBuiltin);

  test('has the signs and alphabets that maps need', () => {
    const text = 'dBµV/m ° ± − δ km² Łódź Þórshöfn Huế Київ Αθήνα Jyva\u0308skyla\u0308';
    expect([canDraw(text, regular), canDraw(text, bold), canDraw('東京', regular)]).toEqual([true, true, false]);
  });

  test('can write the name of nearly every town', async () => {
    const towns = await loadTowns(platform.readBuiltin, { west: -180, south: -90, east: 180, north: 90 });
    expect(towns.filter(({ name }) => !canDraw(name, regular)).length / towns.length).toBeLessThan(0.001);
  });

  test('shortens text to the room that there is', () => {
    const style = { font: regular, sizePx: 14 };
    const text = shortened('Llanfairpwllgwyngyllgogerychwyrndrobwll', style, 100);
    expect(text).toMatch(/^Llanfairp\w*…$/);
    expect(textWidthPx(text, style)).toBeLessThanOrEqual(100);
  });
});
