import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openTable } from '../../../src/formats/text/open-table.js';
import { readTable } from '../../../src/formats/text/table.js';
import { nodeFiles } from '../../../src/host/node-files.js';
import { statedLegend } from '../../../src/layers/cover/cover-legend.js';
import { PLACE_COLUMNS, placeOf } from '../../../src/planning/places.js';
import { lacksGdal, ROOT, run, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const FAULTS = join(ROOT, 'test/fixtures/faults/positions-and-formats');
const EXPECTED = [{ name: 'A', lat: 45.05, lon: -75.01 }];

async function sites(path) {
  const { rows } = await readTable(await openTable(path, nodeFiles), PLACE_COLUMNS);
  return rows.map((row) => ({ name: row.text('name'), ...placeOf(row, { lat: 45, lon: -75 }) }));
}

describe.skipIf(lacksGdal())('sites in another format', () => {
  it('are read from GPX', async () => {
    expect(await sites(join(FAULTS, 'drive.gpx'))).toEqual(EXPECTED);
  });

  it.each(
    Object.entries({
      'track.gpx':
        '<?xml version="1.0"?><gpx version="1.1"><trk><trkseg><trkpt lat="45.05" lon="-75.01"><name>A</name></trkpt></trkseg></trk></gpx>',
      'pins.kml':
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark><name>A</name><Point><coordinates>-75.01,45.05</coordinates></Point></Placemark></Document></kml>',
      'text-after-all.xlsx': 'name,lat,lon\nA,45.05,-75.01',
    }),
  )('are read from %s', async (name, text) => {
    writeFileSync(join(folder, name), text);
    expect(await sites(join(folder, name))).toEqual(EXPECTED);
  });

  it('are read from a workbook', async () => {
    run('ogr2ogr', [join(folder, 'sites.xlsx'), join(FAULTS, 'dms.csv')]);
    expect(await sites(join(folder, 'sites.xlsx'))).toEqual(EXPECTED);
  });
});

it.skipIf(lacksGdal())('a legend is read from a workbook', async () => {
  const legend = join(folder, 'legend.xlsx');
  writeFileSync(join(folder, 'legend.csv'), 'code,forest_percent\n1,100\n2,40\n');
  run('ogr2ogr', [legend, join(folder, 'legend.csv')]);
  const { classes } = await statedLegend({ key: 'forest', spec: { legend }, files: nodeFiles, warnings: [] });
  expect([1, 2].map((code) => classes.get(code).cover.forest)).toEqual([1, 0.4]);
});
