import { describe, expect, it } from 'vitest';
import { groupAlike, likelyRole } from '../../../src/web/files/roles.js';

it.each([
  ['people.tif', 'population'],
  ['normals.nc', 'temperature'],
  ['temperate_forest.tif', 'forest'],
  ['woodland.shp', 'forest'],
  ['radials.csv', 'knownGroundFile'],
  ['ground.xlsx', 'knownGroundFile'],
  ['measured_conductivity.csv', 'knownGroundFile'],
  ['radial_readings.csv', 'readings'],
  ['conductivity.tif', 'conductivity'],
])('guesses that %s holds the %s', (name, role) => {
  expect(likelyRole(name)).toBe(role);
});

describe('files dropped together', () => {
  it.each([
    ['ESA_WorldCover_10m_2021_v200_N60E024_Map.tif', 'forest'],
    ['Hansen_GFC-2022-v1.10_treecover2000_20N_080W.tif', 'forest'],
    ['CHELSA_tas_01_1981-2010_V.2.1.tif', 'temperature'],
    ['wc2.1_10m_tmin_07.tif', 'temperatureMin'],
    ['ETH_GlobalCanopyHeight_10m_2020_N60E024_Map.tif', 'canopyHeight'],
    ['mast.az', 'transmitter.antenna'],
    ['export.tif', undefined],
  ])('offer %s as %s', (name, role) => {
    expect(likelyRole(name)).toBe(role);
  });

  it('are grouped into mosaics and years', () => {
    const tiles = ['cover_N00E003.tif', 'cover_S03W003.tif'];
    const months = ['tavg_jan.tif', 'tavg_February.tif', 'tavg_may.tif'];
    expect(groupAlike([...tiles, ...months, 'tmin_may.tif'])).toEqual([tiles, months, ['tmin_may.tif']]);
  });
});
