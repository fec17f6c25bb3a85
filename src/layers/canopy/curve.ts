import { blaming, InputError } from '../../base/errors.js';
import type { FileStore } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { suggestion } from '../../base/suggest.js';
import { openTable } from '../../formats/text/open-table.js';
import { CANOPY_CURVES, type CanopyCurve, type CanopyCurveName } from '../../physics/canopy.js';

/** Above that of solid wet wood, which no canopy reaches. */
const MAX_CANOPY_CONDUCTIVITY_S_PER_M = 0.1;

async function readCurve(path: string, files: FileStore, warnings: string[]): Promise<CanopyCurve> {
  const { readTable } = await import('../../formats/text/table.js');
  const table = await readTable(await openTable(path, files), [
    { name: 'temperature_c', aliases: ['air_temperature_c', 'temp_c'] },
    { name: 'conductivity_s_per_m', aliases: ['canopy_conductivity_s_per_m', 'sigma_s_per_m'] },
  ]);
  warnings.push(...table.warnings);
  const points = new Map<number, number>();
  for (const row of table.rows) {
    const temperatureC = row.number('temperature_c', { min: LIMITS.minTemperatureC, max: LIMITS.maxTemperatureC });
    const conductivity = row.number('conductivity_s_per_m', { min: 0, max: MAX_CANOPY_CONDUCTIVITY_S_PER_M });
    if (!conductivity) {
      throw row.error(
        'conductivity_s_per_m is 0, but the curve is logarithmic. If a spreadsheet rounded it, save it in scientific format, such as 1.8E-07.',
      );
    }
    if ((points.get(temperatureC) ?? conductivity) !== conductivity) {
      throw row.error(`${temperatureC} °C already has another conductivity. Keep one row for each temperature.`);
    }
    points.set(temperatureC, conductivity);
  }
  return [...points]
    .sort(([a], [b]) => a - b)
    .map(([temperatureC, conductivitySPerM]) => ({ temperatureC, conductivitySPerM }));
}

/** A built-in curve by its name, or a table of `temperature_c` and `conductivity_s_per_m`, which may add `warnings`. */
export function loadCanopyCurve(nameOrPath: string, files: FileStore, warnings: string[] = []): Promise<CanopyCurve> {
  return blaming('canopyCurve', async () => {
    const name = nameOrPath.trim().toLowerCase();
    if (Object.hasOwn(CANOPY_CURVES, name)) return CANOPY_CURVES[name as CanopyCurveName];
    if (!name.includes('.') && !(await files.exists(nameOrPath))) {
      const hint = suggestion(name.replace(/^.*[\\/]/, ''), Object.keys(CANOPY_CURVES));
      throw new InputError(`"${nameOrPath}" is neither a built-in canopy curve nor a file. ${hint}`);
    }
    return readCurve(nameOrPath, files, warnings);
  });
}
