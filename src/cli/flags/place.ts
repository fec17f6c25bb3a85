import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { findPlace } from '../../formats/builtin/place-search.js';
import { readBuiltin } from '../../host/package-files.js';
import { printWarnings } from '../terminal.js';

/** Turns a command's --place into its --lat and --lon, and says which town that is. */
export async function placeToPosition(command: Command): Promise<void> {
  const { place: text, lat, lon } = command.opts();
  if ((lat ?? lon) !== undefined) throw new InputError('Both a place and a position are given. Keep one.', 'place');
  const { place, remark } = await findPlace(text, readBuiltin, 'place');
  printWarnings([remark]);
  command.setOptionValue('place', undefined).setOptionValue('lat', place.lat).setOptionValue('lon', place.lon);
}
