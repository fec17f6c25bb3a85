import { expect, test } from 'vitest';
import { memorySource } from '../../../src/base/files.js';
import { POSITION_COLUMNS, positionOf } from '../../../src/formats/text/position-columns.js';
import { readTable } from '../../../src/formats/text/table.js';
import { bytesOf } from '../../support/layer-files.js';

async function longitudeOf(cell) {
  const { rows } = await readTable(memorySource('sites.csv', bytesOf(`lat;lon\n45;${cell}`)), POSITION_COLUMNS);
  return positionOf(rows[0]).lon;
}

test.each(['(93.125)', '( 93,125 )', '(93°07′30″)', '(93.125)°'])('%s is not taken for east', async (cell) => {
  await expect(longitudeOf(cell)).rejects.toThrow(/line 2: .*brackets may mean a minus/);
});

test.each(['(-93.125)', '(93.125 W)', '93.125 (W)', '(93.125) W'])('%s says that it is west', async (cell) => {
  expect(await longitudeOf(cell)).toBe(-93.125);
});
