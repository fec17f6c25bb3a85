import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { timeDecoder } from '../../src/formats/raster/netcdf/time.js';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import { populationUnit } from '../../src/layers/population/unit.js';
import { openSlices } from '../../src/layers/reading/rasters.js';
import { predict } from '../../src/node.js';
import { context, memoryFiles, refusal } from '../support/layer-files.js';
import { grid, look, PLACE, strips } from '../support/small-grids.js';
import { ROOT } from '../support/tools.js';

const fault = (name: string) => join(ROOT, 'test/fixtures/faults', name);
const given = (key: string, name: string, place = {}, options = {}) =>
  inspect({ [key]: { files: [fault(name)], ...options } }, { ...PLACE, ...place }, context);
const SECOND = { lon: 25.3 };
const cycle =
  (...values: number[]) =>
  (i: number) =>
    values[i % values.length];

/** The field due north of the place. */
async function fieldDb(layers: object, lat = 61) {
  const { plan } = await predict({
    transmitter: { ...PLACE, frequencyKHz: 600, powerKw: 100 },
    siteList: [{ name: 'A', lat, lon: PLACE.lon }],
    radiusKm: 1,
    forest: 60,
    temperature: 5,
    water: 'none',
    ...layers,
  });
  return plan.sites[0].worstFieldDbuVPerM;
}

describe('polygons of land, given as water', () => {
  it("are land in OpenStreetMap's file, with water outside and a warning", async () => {
    const inside = await given('water', 'land-polygons-as-water/land_polygons.shp');
    expect(inside.waterPercent).toBe(0);
    expect(inside.warnings.join()).toContain('is read as land');
    expect((await given('water', 'land-polygons-as-water/land_polygons.shp', { lon: 23 })).waterPercent).toBe(100);
  });

  it('give the field over land, 44 km away', async () => {
    const water = fault('land-polygons-as-water/land_polygons.shp');
    expect(await fieldDb({ water }, 61.4)).toBeCloseTo(await fieldDb({}, 61.4), 2);
  });

  it.each(['GSHHS_f_L1', 'ne_10m_land', 'simplified-land-polygons', 'LandMass'])('are land in %s', async (name) => {
    expect((await look('water', { [`${name}.geojson`]: strips({}) })).waterPercent).toBe(0);
  });

  it("nest GSHHG's levels in any order", async () => {
    const contents = { 'GSHHS_h_L2.geojson': strips({}), 'GSHHS_h_L1.geojson': strips({}, {}) };
    expect((await look('water', contents)).layers.water.water.kind).toBe('lake');
    expect((await look('water', contents, {}, SECOND)).waterPercent).toBe(0);
  });

  it.each([
    'finland',
    'inland',
    'land_and_lakes',
    'water_polygons',
    'Gewässer_Land_Berlin',
    'Seen_Land_Salzburg',
    'Solomon_Islands_lagoons',
  ])('stay water in %s', async (name) => {
    expect(await look('water', { [`${name}.geojson`]: strips({}) })).toMatchObject({ waterPercent: 100, warnings: [] });
  });

  it('are questioned where they outline countries', async () => {
    expect((await refusal(look('water', { 'gadm41_FIN_0.geojson': strips({}) }))).key).toBe('water.legend');
  });
});

describe('wetland and ice in a map of water', () => {
  it.each([
    [25.205, 0],
    [25.3, 100],
    [25.4, 0],
  ])("at %s°E in Geofabrik's file are %s%% water", async (lon, percent) => {
    const found = await given('water', 'osm-water-wetland-glacier/gis_osm_water_a_free_1.shp', { lon });
    expect(found.waterPercent).toBe(percent);
  });

  it.each([
    [
      { natural: 'wetland', wetland: 'bog' },
      { natural: 'water', water: 'lake' },
    ],
    [{ FCLASS: 'wetland_marsh' }, { FCLASS: 'riverbank' }],
    [{ code: 8211 }, { code: 8200 }],
    [{ FTYPE: 'SwampMarsh' }, { FTYPE: 'LakePond' }],
    [{ featurecla: 'Playa' }, { featurecla: 'Lake' }],
    [
      { osm_id: 1, type: 'park' },
      { osm_id: 2, type: 'riverbank' },
    ],
  ])('are dry in %j', async (dry, wet) => {
    const contents = { 'a.geojson': strips(dry, wet) };
    expect((await look('water', contents)).waterPercent).toBe(0);
    expect((await look('water', contents, {}, SECOND)).waterPercent).toBe(100);
  });

  it('are land in a prediction whose circle holds nothing else', async () => {
    const water = fault('osm-water-wetland-glacier/gis_osm_water_a_free_1.shp');
    expect(await fieldDb({ water })).toBeCloseTo(await fieldDb({}), 2);
  });

  it('are not passed over in silence where their words are unknown', async () => {
    const { warnings } = await look('water', { 'a.geojson': strips({ type: 'suo' }, { type: 'järvi' }) });
    expect(warnings.join()).toContain('whatever its type (suo, järvi)');
  });
});

describe('land use, given as forest', () => {
  it("is read from Geofabrik's fclass", async () => {
    expect((await given('forest', 'geofabrik-forest/forest_only.shp')).forestPercent).toBe(100);
    expect((await given('forest', 'geofabrik-forest/gis_osm_landuse_a_free_1.shp')).forestPercent).toBe(0);
    expect((await given('forest', 'geofabrik-forest/gis_osm_landuse_a_free_1.shp', SECOND)).forestPercent).toBe(100);
  });

  it.each([
    [
      { '@id': 'way/1', landuse: 'farmland' },
      { '@id': 'way/2', natural: 'wood' },
    ],
    [
      { osm_id: 1, landuse: 'brownfield' },
      { osm_id: 2, landuse: 'forest' },
    ],
    [{ code: 7203 }, { code: 7201 }],
    [{ Type: 'Urban' }, { Type: 'Forest' }],
  ])('is open ground in %j', async (open, wooded) => {
    const contents = { 'a.geojson': strips(open, wooded) };
    expect((await look('forest', contents)).forestPercent).toBe(0);
    expect((await look('forest', contents, {}, SECOND)).forestPercent).toBe(100);
  });

  it('is warned of where the .dbf that tells its kinds apart was left behind', async () => {
    const shapes = readFileSync(fault('geofabrik-forest/gis_osm_landuse_a_free_1.shp'));
    expect((await look('forest', { 'a.shp': shapes })).warnings).toEqual([expect.stringContaining('no .dbf')]);
  });

  it('is open ground in a prediction whose circle holds only housing', async () => {
    const forest = fault('geofabrik-forest/gis_osm_landuse_a_free_1.shp');
    expect(await fieldDb({ forest })).toBeCloseTo(await fieldDb({ forest: 0 }), 2);
  });

  it('keeps the forest under a reserve', async () => {
    const contents = { 'a.geojson': strips({ fclass: 'forest' }), 'b.geojson': strips({ fclass: 'nature_reserve' }) };
    expect((await look('forest', contents)).forestPercent).toBe(100);
  });

  it('is questioned where some words are unknown, and warned of under mask', async () => {
    const contents = { 'a.geojson': strips({ class: 'residential' }, { class: 'spruce' }) };
    expect((await refusal(look('forest', contents))).message).toContain('residential, spruce');
    expect((await look('forest', contents, { legend: 'mask' })).warnings.join()).toContain('residential');
  });
});

describe('a unit in the name', () => {
  it('makes 100 people per km² 31,416 within 10 km', async () => {
    const { summary } = await predict({
      transmitter: { ...PLACE, frequencyKHz: 600, powerKw: 100 },
      radiusKm: 10,
      forest: 0,
      temperature: 5,
      water: 'none',
      population: fault('unit-in-name-ignored/people_per_km2.tif'),
    });
    expect(summary.plan.service[0].people.everyPeriod / 31_416).toBeCloseTo(1, 2);
  });

  it('makes 120 ft²/acre 27.5 m²/ha', async () => {
    const found = await given('basalArea', 'unit-in-name-ignored/basal_area_sqft_per_acre.tif');
    expect(found.basalAreaM2PerHa).toBeCloseTo(27.5, 0);
  });

  it.each([
    ['basalArea', 'BA_ft2_ac', 100, 22.96],
    ['basalArea', 'basal area (square feet per acre)', 100, 22.96],
    ['canopyHeight', 'height_ft', 50, 15.24],
    ['canopyHeight', 'chm_2020_dm', 180, 18],
    ['canopyHeight', 'tree-height-cm', 1800, 18],
    ['canopyHeight', 'chm_50cm', 18, 18],
    ['canopyHeight', 'ft_bragg_chm', 18, 18],
  ])('of %s %s turns %s into %s', async (key, name, stored, expected) => {
    const found = await look(key, { [`${name}.asc`]: grid(() => stored) });
    expect(found.canopyHeightM ?? found.basalAreaM2PerHa).toBeCloseTo(expected, 1);
  });

  it.each([
    ['basalArea', 'ba', 120],
    ['canopyHeight', 'chm', 75],
    ['canopyHeight', 'chm_cm', 18],
  ])('is asked for where %s %s is mostly %s', async (key, name, stored) => {
    const files = memoryFiles({ [name]: grid(() => stored) });
    const opening = openLayer(key, { files: [name], crs: 'EPSG:4326' }, { ...context, files });
    expect((await refusal(opening)).key).toBe(`${key}.unit`);
  });

  it.each([
    ['people_per_km2', 1],
    ['pop_2020_sqkm', 1],
    ['Einwohner pro Hektar (per ha)', 0.01],
    ['persons-per-square-mile', 2.589988110336],
    ['pop_1km2_grid', undefined],
    ['fin_ppp_2020_1km', undefined],
  ])('of the population %s is per %s km²', async (name, perKm2) => {
    const files = memoryFiles({ [name]: grid(() => 100) });
    const input = { ...context, files, key: 'population', spec: { files: [name], crs: 'EPSG:4326' }, warnings: [] };
    expect(populationUnit((await openSlices(input))[0], input).perKm2).toBe(perKm2);
  });
});

describe('temperatures with no unit', () => {
  const near = (middle: number) => (i: number) => middle + (i % 40) / 10;

  it('are questioned where July would be −53 °C', async () => {
    const { key, message } = await refusal(given('temperature', 'tenths-read-as-kelvin/tmean_7.tif'));
    expect(key).toBe('temperature.unit');
    expect(message).toContain('0.1C');
  });

  it.each([
    ['july', 255, 45],
    ['annual', 262, 5],
    ['tavg_2020-01', 240, -33],
    ['tmean_07', 120, 69],
    ['january', 25, 61],
  ])('are questioned in %s at %s, at latitude %s', async (name, middle, lat) => {
    const contents = { [`${name}.asc`]: grid(near(middle), middle, lat) };
    expect((await refusal(look('temperature', contents, {}, { lat }))).key).toBe('temperature.unit');
  });

  it.each([
    ['january', 233.25, 63, -39.9],
    ['july', 215.25, -80, -57.9],
    ['july', 290.25, 61, 17.1],
    ['july_degC_x10', 220, 61, 22],
  ])('are read in %s at %s, at latitude %s', async (name, middle, lat, expected) => {
    const found = await look('temperature', { [`${name}.asc`]: grid(near(middle), middle, lat) }, {}, { lat });
    expect(found.temperatureC[0]).toBeCloseTo(expected, 3);
  });

  it('stay °C despite one stray pixel', async () => {
    const contents = { 'a.asc': grid((i) => (i === 77 ? 99 : near(15)(i))) };
    expect((await look('temperature', contents)).temperatureC).toEqual([15]);
  });
});

describe('NetCDF', () => {
  it.each([
    ['analysis.nc', 'err (Standard error'],
    ['anomaly.nc', 'temperature (Air temperature anomaly)'],
  ])('refuses %s, naming its variable', async (name, variable) => {
    expect((await refusal(given('temperature', `netcdf-wrong-variable/${name}`))).message).toContain(variable);
  });

  it('reads any variable that the user names', async () => {
    const found = await given('temperature', 'netcdf-wrong-variable/analysis.nc', {}, { variable: 'sst' });
    expect(found.temperatureC[0]).toBe(2);
  });

  it.each([
    ['packedT', '2020-07-01'],
    ['slash', '2020-07-01'],
    ['endclim', 'Jan'],
    ['cesmymon', 'Jan'],
  ])('starts %s in %s', async (name, label) => {
    const found = await given('temperature', `netcdf-time/${name}.nc`);
    expect(found.layers.temperature.periods[0]).toBe(label);
    expect(found.temperatureC[0]).toBe(1);
  });

  it.each([
    '20200701 06:30',
    '20200701T0630Z',
    '2020.07.01 06:30:00',
    '01-JUL-2020 06:30',
    'July 1, 2020 6:30',
    '2020-07-01_06:30:00',
    '2020-07-01T063000',
    '2020-7-1 6:30:0.0 0:00',
    '2020-07-01 09:30:00 +03',
    '2020-07-01 06:30 UTC',
  ])('reads the date %s whole', (date) => expect(timeDecoder(`hours since ${date}`)(0)).toBe('2020-07-01T06:30:00Z'));

  it.each(['01/07/2020', '01-07-2020', '2020-13-01', '202007', '2020-07-01 6:30 pm', 'the start'])(
    'refuses the date %s',
    (date) => expect(() => timeDecoder(`days since ${date}`)).toThrow('not a clear date'),
  );

  it.each(['era5-unzipped-folder/era5', 'zip-holds-polygons/download.zip'])('finds the air in %s', async (name) => {
    const { temperatureC } = await given('temperature', name);
    expect(temperatureC.map((value) => value.toFixed(2))).toEqual(['-8.15', '16.85']);
  });

  it('leaves out the rainfall when the variable is named too, and says so', async () => {
    const found = await given('temperature', 'era5-unzipped-folder/era5', {}, { variable: 't2m' });
    expect(found.warnings.join()).toContain('stepType-accum.nc');
  });
});

describe('legends', () => {
  const WEST = { lat: 61.3, lon: 24.9 };

  it("take MODIS type 1's 0 as no data, and CORINE's 50 as water", async () => {
    expect((await given('forest', 'legends/MCD12Q1_061_LC_Type1_clip.tif', WEST)).forestPercent).toBeNull();
    expect((await given('water', 'legends/U2018_CLC2018_V2020_20u1.tif', WEST)).waterPercent).toBe(100);
  });

  it.each([
    ['modis_igbp', [0, 1, 5, 17], null],
    ['MCD12Q1.061_LC_Type1_doy2020001', [0, 1, 5, 12], null],
    ['MCD12Q1.061_LC_Type2', [0, 1, 5, 12], 100],
    ['MCD12C1_Majority_Land_Cover_Type_1', [0, 1, 5, 12], 100],
    ['clc2018', [995, 311, 211], 100],
    ['ESACCI-LC-L4-LCCS-Map-300m', [210, 70, 10], 100],
    ['35V_20230101-20240101', [1, 2, 5, 11], 100],
    ['dynamic_world_label', [0, 1, 4, 6], 100],
  ])('give %s of %j this water in its first class: %s', async (name, codes, percent) => {
    expect((await look('water', { [`${name}.asc`]: grid(cycle(...codes)) })).waterPercent).toBe(percent);
  });

  it.each([
    ['C3S-LC-L4-LCCS-Map', [70, 10, 100], 100],
    ['clip', [62, 210, 130, 10], 27.5],
    ['esri_lulc_2022', [2, 1, 7], 100],
    ['DynamicWorld', [2, 1, 7], 0],
    ['dynamic_world_trees', [0.25, 0.5], 25],
  ])('give %s of %j this forest in its first class: %s', async (name, codes, percent) => {
    expect((await look('forest', { [`${name}.asc`]: grid(cycle(...codes)) })).forestPercent).toBeCloseTo(percent, 6);
  });

  it('do not let one pixel turn a fraction into percent', async () => {
    const contents = { 'a.asc': grid((i) => (i === 77 ? 99 : i / 400)) };
    expect((await refusal(look('forest', contents))).message).toContain('--forest-nodata 99');
  });
});

describe('a second code for no data', () => {
  it.each([
    ['forest', 'latvuspeitto_vmi1x_1721.tif', 'percent'],
    ['forest', 'MOD44B_Percent_Tree_Cover.tif', 'mod44b'],
    ['canopyHeight', 'keskipituus_vmi1x_1721.tif', 'dm'],
  ])('is known in the %s of %s', async (key, name, meaning) => {
    const { layers, warnings } = await given(key, `second-fill-code/${name}`);
    expect(layers[key].legend ?? layers[key].unit).toBe(meaning);
    expect(warnings.join()).not.toContain('would refuse');
  });

  it.each(['Percent_Tree_Cover_2020', 'modis_vcf'])('is water where %s holds 200', async (name) => {
    const found = await look('forest', { [`${name}.asc`]: grid((i) => (i % 5 ? i % 80 : 200)) });
    expect(found.layers.forest.water).toEqual({ kind: 'water', percent: 100 });
  });

  it.each([
    ['forest', 'forestPercent', 32766, undefined],
    ['forest', 'forestPercent', 127, [127]],
    ['canopyHeight', 'canopyHeightM', 99, [-1, 99]],
    ['basalArea', 'basalAreaM2PerHa', -1, [-1, 99]],
    ['water', 'waterPercent', 250, [250]],
    ['temperature', 'temperatureC', -99.9, [-99.9]],
  ])('of %s leaves %s empty at %s, given %j', async (key, output, code, nodata) => {
    const found = await look(key, { 'a.asc': grid((i) => (i % 60) / 2 + 0.25, code) }, { nodata });
    expect([found[output]].flat()).toEqual([null]);
  });
});
