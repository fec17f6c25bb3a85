import type { ByteSource } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import { shortNumber } from '../formats/text/number.js';
import { type Row, readTable } from '../formats/text/table.js';
import { OCEAN_S_PER_M, WETTEST_LAND_S_PER_M } from '../layers/ground/unit.js';
import { conductivityFault } from '../layers/ground/value.js';
import { DEFAULT_CANOPY_HEIGHT_M } from '../physics/canopy.js';
import { UNMEASURED_FROST } from '../physics/frost.js';
import { MAX_FROST_DEPTH_M } from '../settings/frost.js';

/** Summer: the paper's canopy curves are level from here up. */
const DEFAULT_TEMPERATURE_C = 15;

/** A stretch of uniform ground along a path. */
export interface Section {
  lengthKm: number;
  conductivitySPerM: number;
  permittivity: number;
  forestPercent: number;
  canopyHeightM: number;
  temperatureC: number;
  /** Of frozen soil, or of ice where the section is water. */
  frostDepthM?: number;
}

const COLUMNS = [
  { name: 'length_km' },
  { name: 'conductivity_s_per_m', aliases: ['sigma_s_per_m'] },
  { name: 'permittivity', aliases: ['relative_permittivity'] },
  { name: 'forest_percent', aliases: ['forest_cover_percent', 'tree_cover_percent'], optional: true },
  { name: 'canopy_height_m', aliases: ['tree_height_m', 'height_m'], optional: true },
  { name: 'temperature_c', aliases: ['air_temperature_c', 'temp_c'], optional: true },
  { name: 'frost_depth_m', aliases: ['frost_m'], optional: true },
];

const TEMPERATURE_RANGE = { min: LIMITS.minTemperatureC, max: LIMITS.maxTemperatureC };
const HEIGHT_RANGE = { min: 0, max: LIMITS.maxCanopyHeightM };
const IF_MILLISIEMENS = 'If the whole column is in mS/m, name it conductivity_ms_per_m.';

function sectionOf(row: Row): Section {
  const lengthKm = row.number('length_km', { min: 0, max: LIMITS.maxRadiusKm });
  if (!lengthKm) throw row.error('length_km is 0. Give the section a length, or remove the row.');
  const conductivitySPerM = row.number('conductivity_s_per_m');
  const fault = conductivityFault(conductivitySPerM);
  if (fault) {
    const rename = conductivitySPerM > LIMITS.maxConductivitySPerM ? ` ${IF_MILLISIEMENS}` : '';
    throw row.error(`conductivity_s_per_m: ${fault}${rename}`);
  }
  return {
    lengthKm,
    conductivitySPerM,
    permittivity: row.number('permittivity', { min: 1, max: 100 }),
    forestPercent: row.optionalNumber('forest_percent', { min: 0, max: 100 }) ?? 0,
    canopyHeightM: row.optionalNumber('canopy_height_m', HEIGHT_RANGE) ?? DEFAULT_CANOPY_HEIGHT_M,
    temperatureC: row.optionalNumber('temperature_c', TEMPERATURE_RANGE) ?? DEFAULT_TEMPERATURE_C,
    frostDepthM: row.optionalNumber('frost_depth_m', { min: 0, max: MAX_FROST_DEPTH_M }),
  };
}

/** Water's permittivity is 70 or more, and that of the wettest land about 30. */
const MOST_LAND_PERMITTIVITY = 50;

/** Asks about land that conducts like the sea. The heading states the unit and salt flats exist, so none is refused. */
function unitWarnings(name: string, rows: readonly Row[], sections: readonly Section[]): string[] {
  const land = sections.filter((section) => section.permittivity < MOST_LAND_PERMITTIVITY || section.forestPercent > 0);
  const salty = land.filter((section) => section.conductivitySPerM > WETTEST_LAND_S_PER_M);
  const isUsual = 2 * salty.length >= land.length;
  // A section that conducts like the ocean may be ocean, whatever its permittivity says.
  const odd = salty.find((section) => isUsual || section.conductivitySPerM < OCEAN_S_PER_M.least);
  if (!odd) return [];
  const value = odd.conductivitySPerM;
  const cause = `the conductivity is read as ${value} S/m, which is like sea water, but the section seems to be land.`;
  const cure = `If you mean ${value} mS/m, write ${shortNumber(value / 1000)}. ${IF_MILLISIEMENS}`;
  return [`${name}, line ${rows[sections.indexOf(odd)].line}: ${cause} ${cure}`];
}

/** The sections of a path, from the transmitter outwards. */
export async function readSections(source: ByteSource): Promise<{ sections: Section[]; warnings: string[] }> {
  const { name, rows, warnings } = await readTable(source, COLUMNS);
  const sections = rows.map(sectionOf);
  warnings.push(...unitWarnings(name, rows, sections));
  const wooded = rows.filter((_, i) => sections[i].forestPercent > 0);
  const undated = wooded.find((row) => row.optionalNumber('temperature_c', TEMPERATURE_RANGE) === undefined);
  if (undated) {
    warnings.push(
      `${name}, line ${undated.line}: forest with no temperature_c is taken at ${DEFAULT_TEMPERATURE_C} °C.`,
    );
  }
  if (wooded.length && sections.every((section) => section.forestPercent <= 1)) {
    warnings.push(`${name}: forest_percent is nowhere above 1. It is read as a percentage, so full forest is 100.`);
  }
  if (sections.some((section) => section.frostDepthM)) warnings.push(UNMEASURED_FROST);
  return { sections, warnings };
}
