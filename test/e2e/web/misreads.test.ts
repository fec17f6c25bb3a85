import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applicationPages, drop, lacksChromium, linkTo, press } from '../../support/application.js';
import { PLACE } from '../../support/small-grids.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const FAULTS = join(ROOT, 'test/fixtures/faults');
const folder = scratchFolder();

/** A mast with one site a kilometre to its north, on plain values. */
const scenarioAt = ({ lat, lon }, more = {}) => ({
  transmitter: { lat, lon, frequencyKHz: 1500, powerKw: 1 },
  siteList: [{ name: 'North', lat: lat + 0.01, lon }],
  radiusKm: 2,
  radials: 36,
  forest: 60,
  temperature: 10,
  conductivity: 0.003,
  water: 'none',
  ...more,
});

/** Runs in the page. Keeps the worker's last answer to each kind of job. */
function recordAnswers() {
  const names = new Map();
  const heard = new Set();
  const post = Worker.prototype.postMessage;
  window.answers = {};
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === 'run') names.set(message.id, message.argumentList[1].value);
    if (!heard.has(this)) {
      this.addEventListener('message', ({ data }) => {
        if (names.has(data.id)) window.answers[names.get(data.id)] = data.value.value;
      });
    }
    heard.add(this);
    post.call(this, message, ...rest);
  };
}

/** A shapefile comes with its other parts. */
function pathsOf(name: string) {
  const [kind, file] = name.split('/');
  const parts = readdirSync(join(FAULTS, kind)).filter((each) => each.replace(/\.(dbf|prj|shx)$/, '.shp') === file);
  return parts.map((each) => join(FAULTS, kind, each));
}

/** What a user does on one page, and what comes of it. */
function userOf(page) {
  let opened = 0;

  async function outcome() {
    await page.waitForSelector('body:is([data-stage="ready"], [data-stage="failed"])', { state: 'attached' });
    const { summary, plan } = await page.evaluate(() => ({ summary: answers.predict?.summary, plan: answers.plan }));
    const notice = await page.locator('.notices').innerText();
    return notice ? { notice } : { ...summary, plan, fieldDb: plan.sites.at(-1).worstFieldDbuVPerM };
  }

  async function start(place, more) {
    const name = `scenario-${++opened}.json`;
    writeFileSync(join(folder, name), JSON.stringify(scenarioAt(place, more)));
    await drop(page, [join(folder, name)]);
    await page.getByText(`Opened ${name}`).waitFor();
  }

  async function typed(more, place = PLACE) {
    await start(place, more);
    return outcome();
  }

  async function load(key: string, name: string, place = PLACE, more = {}) {
    await start(place, more);
    await drop(page, pathsOf(name));
    const roles = page.getByRole('dialog').getByRole('combobox');
    await roles.first().waitFor();
    for (const role of await roles.all()) await role.selectOption(key);
    await press(page, 'Use');
    return outcome();
  }

  async function fitted(name: string, place) {
    await page.evaluate(() => delete answers.calibrate);
    await load('readings', name, place);
    return (await page.waitForFunction(() => answers.calibrate?.readings)).jsonValue();
  }

  return { typed, load, fitted };
}

async function checkTables({ load, fitted }) {
  for (const [name, lat, lon] of [
    ['dms-split-columns/sites.csv', 52.5, 13.9],
    ['hemisphere-column/sites.csv', 52.4, -1.6],
    ['positions-and-formats/dms.csv', 45.05, -75.01],
    ['positions-and-formats/drive.gpx', 45.05, -75.01],
  ]) {
    const { plan } = await load('sites', name, { lat: lat - 0.1, lon });
    expect.soft(plan?.sites[0], name).toMatchObject({ name: 'A', lat, lon });
  }
  const inColumns = await fitted('dms-split-columns/readings.csv', { lat: 52.4, lon: 13.6 });
  expect.soft(inColumns.flatMap(({ lat, lon }) => [lat, lon])).toEqual([52.5, 13.9, 52.75, 13.5, 52.2, 13.6]);
  const byRadial = await fitted('positions-and-formats/radial.csv', PLACE);
  expect.soft(byRadial.map(({ distanceKm }) => distanceKm.toFixed(3))).toEqual(['5.500', '8.000', '10.000']);

  const eastward = { siteList: [{ name: 'East', lat: PLACE.lat - 0.005, lon: PLACE.lon + 0.02 }] };
  const array = (name) => load('transmitter.antenna', name, PLACE, eastward);
  for (const [name, right] of [
    ['ref', 'ref-right'],
    ['day-night', 'day'],
  ]) {
    const { fieldDb } = await array(`tower-table/${right}.csv`);
    expect.soft((await array(`tower-table/${name}.csv`)).fieldDb, name).toBeCloseTo(fieldDb, 3);
  }
  expect.soft((await array('positions-and-formats/pattern.msi')).notice).toContain('MSI');
}

async function checkPolygons({ load, typed }) {
  const onLand = (await typed({})).fieldDb;
  const expectField = async (key, name, place, fieldDb) =>
    expect.soft(await load(key, name, place), name).toMatchObject({ fieldDb: expect.closeTo(fieldDb, 2) });
  await expectField('water', 'land-polygons-as-water/land_polygons.shp', PLACE, onLand);
  for (const lon of [25.205, 25.4]) {
    await expectField('water', 'osm-water-wetland-glacier/gis_osm_water_a_free_1.shp', { ...PLACE, lon }, onLand);
  }
  const wooded = (await typed({ forest: 100 })).fieldDb;
  const open = (await typed({ forest: 0 })).fieldDb;
  expect(Math.min(Math.abs(wooded - open), Math.abs(wooded - onLand))).toBeGreaterThan(0.1);
  await expectField('forest', 'geofabrik-forest/forest_only.shp', PLACE, wooded);
  await expectField('forest', 'geofabrik-forest/gis_osm_landuse_a_free_1.shp', PLACE, open);
}

async function checkQuestions({ load }) {
  for (const [key, name, question] of [
    ['conductivity', 'conductivity-ms-read-as-s/ground.tif', '“Unit” mS/m'],
    ['conductivity', 'conductivity-ms-read-as-s/ground.geojson', '“Unit” mS/m'],
    ['temperature', 'tenths-read-as-kelvin/tmean_7.tif', '“Unit” K or 0.1C'],
    ['temperature', 'netcdf-wrong-variable/analysis.nc', 'err (Standard error'],
    ['temperature', 'netcdf-wrong-variable/anomaly.nc', 'temperature (Air temperature anomaly)'],
  ]) {
    expect.soft((await load(key, name)).notice, name).toContain(question);
  }
}

async function checkTemperatures({ load }) {
  for (const name of ['zip-holds-polygons/download.zip', 'era5-unzipped-folder/era5']) {
    const { periods } = await load('temperature', name);
    expect.soft(periods?.map((each) => each.meanTemperatureC.toFixed(2))).toEqual(['-8.15', '16.85']);
  }
  const starts = { packedT: '2020-07-01', slash: '2020-07-01', endclim: 'Jan', cesmymon: 'Jan' };
  for (const [name, label] of Object.entries(starts)) {
    const { periods } = await load('temperature', `netcdf-time/${name}.nc`);
    expect.soft(periods?.[0], name).toMatchObject({ label, meanTemperatureC: expect.closeTo(1, 3) });
  }
}

async function checkRasters({ load, typed }) {
  const { plan } = await load('population', 'unit-in-name-ignored/people_per_km2.tif', PLACE, { radiusKm: 10 });
  expect.soft(plan?.audience.people / 31_416).toBeCloseTo(1, 2);
  for (const [key, name, reading] of [
    ['basalArea', 'unit-in-name-ignored/basal_area_sqft_per_acre.tif', { unit: 'ft²/acre' }],
    ['forest', 'second-fill-code/latvuspeitto_vmi1x_1721.tif', { legend: 'percent' }],
    ['forest', 'second-fill-code/MOD44B_Percent_Tree_Cover.tif', { legend: 'mod44b' }],
    ['canopyHeight', 'second-fill-code/keskipituus_vmi1x_1721.tif', { unit: 'dm' }],
  ]) {
    // The circle holds every pixel, and so the odd codes.
    expect.soft((await load(key, name, PLACE, { radiusKm: 30 })).layers?.[key], name).toMatchObject(reading);
  }
  // West of 25.6°E, one file holds 0 and the other 50.
  const { layers } = await load('forest', 'legends/MCD12Q1_061_LC_Type1_clip.tif', { lat: 61.3, lon: 25.6001 });
  expect.soft(layers?.forest.coveredPercent / 100).toBeCloseTo(0.5, 1);
  const west = { lat: 61.3, lon: 24.9 };
  const overCorine = await load('water', 'legends/U2018_CLC2018_V2020_20u1.tif', west);
  const onLake = (await typed({ forest: 0, conductivity: 'fresh-water' }, west)).fieldDb;
  expect.soft(overCorine.fieldDb, 'CORINE').toBeCloseTo(onLake, 2);
}

describe.skipIf(lacksChromium())('files that invite a misreading, dropped on the application', () => {
  const open = applicationPages({ map: false });

  it('give the right answer or a question', { timeout: 600_000 }, async () => {
    const page = await open(linkTo(scenarioAt(PLACE, { radiusKm: 1 })));
    await page.evaluate(recordAnswers);
    const user = userOf(page);
    for (const check of [checkPolygons, checkQuestions, checkTemperatures, checkRasters, checkTables]) {
      await check(user);
    }
    await drop(page, pathsOf('scenario-backslash-message/shift-jis.json'));
    await page.getByText(/encoding.*Shift-JIS/).waitFor();
  });
});
