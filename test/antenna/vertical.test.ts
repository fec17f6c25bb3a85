import { expect, test } from 'vitest';
import { loadAntenna } from '../../src/antenna/load.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { scratchWriter } from '../support/planning.js';

const { save } = scratchWriter();
const load = (text, more = {}) =>
  loadAntenna(
    { lat: 0, lon: 0, frequencyKHz: 1000, cmfV: 685, antenna: save('towers.csv', text), ...more },
    nodeFiles,
    'night',
  );

test("a tower table's heights give the example of 47 CFR 73.150 above the horizon", async () => {
  const antenna = await load(
    `field_ratio,phase_deg,spacing_deg,orientation_deg,height_deg,top_loading_deg,section_height_deg,section_loading_deg
1,-128.5,0,0,,,,
1.89,0,110,285,120,20,,
1,128.5,220,285,220,15,120,20`,
    { towerHeightDeg: 120 },
  );
  expect(685 * antenna.elevatedField(105, 30)).toBeCloseTo(819.79, 2);
  expect(685 * antenna.elevatedField(247, 60)).toBeCloseTo(26.38, 2);
});

test('a height that is not in degrees is not read, and that is said', async () => {
  const { warnings } = await load('field_ratio,phase_deg,spacing_deg,orientation_deg,Height\n1,0,0,0,75\n1,90,90,0,75');
  expect(warnings).toEqual([expect.stringMatching(/Height.* is not read/)]);
});

test("the night takes a table's night rows, and a table of azimuths takes the tower's f(θ)", async () => {
  const rows = ['day', 'night'].flatMap((hours, i) =>
    [0, 90, 180, 270].map((az) => `${az},${az && i ? 0.5 : 1},${hours}`),
  );
  const antenna = await load(`azimuth_deg,relative_field,hours\n${rows.join('\n')}`, { towerHeightDeg: 120 });
  expect(antenna.elevatedField(180, 30)).toBeCloseTo(0.5 * 0.7698, 4);
});
