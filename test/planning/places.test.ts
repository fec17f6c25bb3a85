import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { memorySource } from '../../src/base/files.js';
import { openTable } from '../../src/formats/text/open-table.js';
import { readTable } from '../../src/formats/text/table.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { readReadings } from '../../src/planning/calibration/readings.js';
import { PLACE_COLUMNS, placeOf } from '../../src/planning/places.js';
import { bytesOf, refusal } from '../support/layer-files.js';
import { ROOT } from '../support/tools.js';

const FAULTS = join(ROOT, 'test/fixtures/faults');
const fault = (name) => readFileSync(join(FAULTS, name), 'utf8');
const source = (text) => memorySource('t.csv', bytesOf(text));

async function sites(text, transmitter) {
  const { rows, warnings } = await readTable(source(text), PLACE_COLUMNS);
  return { places: rows.map((row) => placeOf(row, transmitter)), warnings };
}

const BERLIN = { lat: 52, lon: 13 };
const OTTAWA = { lat: 45, lon: -75 };
const LIMA = { lat: -12, lon: -77 };

describe('a table of places', () => {
  it.each([
    ['dms-split-columns/sites.csv', BERLIN, { lat: 52.5, lon: 13.9 }],
    ['hemisphere-column/sites.csv', { lat: 52, lon: 0 }, { lat: 52.4, lon: -1.6 }],
    ['positions-and-formats/dms.csv', OTTAWA, { lat: 45.05, lon: -75.01 }],
  ])('reads %s', async (name, transmitter, place) => {
    expect(await sites(fault(name), transmitter)).toEqual({ places: [place], warnings: [] });
  });

  it.each([
    'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n12,30,36,S,76,54,0,W',
    'Latitude Degrees;Latitude Minutes;Longitude Degrees;Longitude Minutes\n-12;30,6;-76;54,0',
    'Latitude,Min,Sec,N/S,Longitude,Min,Sec,E/W\n12,30,36,s,76,54,,w',
    `Lat (°),Lat ('),Lat (″),Lon (°),Lon ('),Lon (″)\n-12,30,36,-76,54,0`,
    'lat_dir,lat_deg,lat_min,lat_sec,lon_dir,lon_deg,lon_min,lon_sec\nS,12,30,36,W,76,54,0',
    'lat,Hemisphere,lon,Hemisphere\n12.51,South,76.9,West',
    'GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n12.51,S,76.9,W',
    'lat,lon,lat_sign,lon_sign\n12.51,76.9,-1,-',
    'lat,lon,ns,ew\n-12.51,-76.9,S,W',
    'Latitude (°S),Longitude (°W)\n12.51,76.9',
    'South latitude,West longitude\n12.51,76.9',
    'lat,lat_min,lat_sec,lon\n-12.51,30,36,-76.9',
    `lat,lon\n12°30'36"S,76°54'W`,
    'lat;lon\nS 12 30,6;W 76 54',
    'lat,lon\n12-30-36 S,076-54-00 W',
    'lat,lon\n123036S,0765400W',
    'lat,lon,h,S/N\n-12.51,-76.9,120,30',
    'lat,lon,direction\n-12.51,-76.9,SE',
    'lat_deg,lat_min,lat_sec,lon_deg,lon_min\n-12°,30 min,36″,-76°,54′',
    'Coordinates\n"-12.51, -76.9"',
    'id,lat,lon,notes,azimuth,bearing,distance_km\n7,-12.51,283.1,see map,1,2,3',
  ])('reads %j', async (text) => {
    const named = text.replace(/^.*$/gm, (line, at) => `${at ? 'A' : 'name'}${text.includes(';') ? ';' : ','}${line}`);
    expect(await sites(named, LIMA)).toEqual({ places: [{ lat: -12.51, lon: -76.9 }], warnings: [] });
  });

  it('passes over a row of units', async () => {
    const { places } = await sites('lat_deg,lat_min,lon\ndeg,min,°\n52,30,13.9', BERLIN);
    expect(places).toEqual([{ lat: 52.5, lon: 13.9 }]);
  });

  it.each(['-0', '0 W', '0°w', 'West 0'])('keeps the sign of less than a degree, in %s', async (cell) => {
    const { places } = await sites(`lat_deg,lat_min,lon_deg,lon_min\n51,30,${cell},6`, { lat: 52, lon: 0 });
    expect(places).toEqual([{ lat: 51.5, lon: -0.1 }]);
  });

  it.each([
    'lat,lon\n52.5 NORTH,13.9 EAST',
    'lat,lon\n52D30M00S,13D54M00S',
    'lat,lon\n52 DEGREES 30 MIN N,13D54M00SE',
    'lat_degs,lon_degs\n52.5,13.9',
    'LAT DEGS,LON DEGS\n52.5,13.9',
  ])('takes no stray S for south in %j', async (text) => {
    expect((await sites(text, BERLIN)).places).toEqual([{ lat: 52.5, lon: 13.9 }]);
  });

  it.each([
    ['lat,lon,Seite\n52.4,1.6,W', /"Seite" seems to be part of the longitude/],
    ['Latitude,,,Longitude,,,name\n52,30,0,13,54,0,A', /no heading seems to be part of the latitude/],
    ['lat,lat_minuten,lon\n52,30,13', /"lat_minuten" seems to be part of the latitude/],
    ['lat,lon,lon_dir\n52,-1.6,E', /line 2: .*opposite hemispheres/],
    ['lat,lon,lon_dir\n52,1.6,O', /line 2: lon_dir is "O". Write E or W/],
    ['lat,lat_min,lon\n52.1,45,13', /line 2: lat has decimals/],
    ['lat,lat_min,lon\n52,75,13', /lat_min is 75/],
    ['lat,lon\n13 54 E,52 30 N', /line 2: .*swapped/],
    ['name,radial\nA,90', /radial_deg and distance_km/],
  ])('refuses %j', async (text, message) => {
    expect((await refusal(sites(text, BERLIN))).message).toMatch(message);
  });

  it('says that an old datum is not applied', async () => {
    const { warnings } = await sites('name,lat,lon,datum\nA,45.1,-75,NAD27', OTTAWA);
    expect(warnings).toEqual([expect.stringMatching(/"NAD27".*WGS 84/)]);
  });

  it.each([
    [fault('positions-and-formats/drive.gpx'), /GPX file.*gdal3\.js.*CSV/],
    ['<kml xmlns="http://www.opengis.net/kml/2.2"></kml>', /KML file/],
  ])('names a format that was not converted', async (text, message) => {
    expect((await refusal(sites(text, OTTAWA))).message).toMatch(message);
  });

  it('names a GPX file where there is no converter', async () => {
    const opened = await openTable(join(FAULTS, 'positions-and-formats/drive.gpx'), { ...nodeFiles, gdal: undefined });
    expect((await refusal(readTable(opened, PLACE_COLUMNS))).message).toMatch(/GPX file/);
  });
});

describe('readings', () => {
  const EQUATOR = { lat: 0, lon: 0 };
  const thrice = (text) => text.replace(/\n.*$/, (row) => row.repeat(3));
  const read = (text, transmitter = EQUATOR) => readReadings(source(text), transmitter);

  it('are the same with minutes and seconds in columns', async () => {
    const right = await read(fault('dms-split-columns/readings-right.csv'), BERLIN);
    expect(await read(fault('dms-split-columns/readings.csv'), BERLIN)).toEqual(right);
  });

  it('may be given by radial and distance', async () => {
    const { readings, warnings } = await read(fault('positions-and-formats/radial.csv'));
    expect(warnings).toEqual([]);
    // A degree of latitude is 110.574 km at the equator.
    expect(readings.map(({ lat }) => lat * 110.574)).toEqual([5.5, 8, 10].map((km) => expect.closeTo(km, 3)));
  });

  it.each([
    'Azimuth (°T),Distance (mi),Field (mV/m)\n90,10,1',
    'Bearing,Range (m),Field strength (µV/m)\n90,16093.44,1000',
    'radial_deg,dist_ft,dBmV/m\n-270,52800,0',
    'Radial,Azimuth,Distance in miles,Field (dBµA/m)\n3,90,10,8.48',
  ])('honour the units of %j', async (text) => {
    const { readings } = await read(thrice(text));
    // A degree of longitude is 111.3195 km at the equator.
    expect(readings[0].lon * 111.3195).toBeCloseTo(16.09344, 4);
    expect(readings[0].fieldDbuVPerM).toBeCloseTo(60, 6);
  });

  it.each([
    ['Correction (dB)', '3,3,3', /"Correction \(dB\)" is not read, though it may change the result/],
    ['Power (kW)', '1,1,5', /may change the result/],
    ['Exclude', ',x,', /may change the result/],
  ])('are questioned over a column of %s', async (heading, cells, message) => {
    const rows = cells.split(',').map((cell) => `0.1,0,60,${cell}`);
    const { warnings } = await read([`lat,lon,dbu,${heading}`, ...rows].join('\n'));
    expect(warnings).toContainEqual(expect.stringMatching(message));
  });

  it('are not questioned over notes and ids', async () => {
    expect((await read(thrice('Point ID,lat,lon,dbu,Notes\n1,0.1,0,60,rain'))).warnings).toEqual([]);
  });

  it('are refused where a column of units contradicts the heading', async () => {
    const text = thrice('lat,lon,field_mv_per_m,unit\n0.1,0,60,µV/m');
    expect((await refusal(read(text))).message).toMatch(/"unit" says "µV\/m"/);
  });
});
