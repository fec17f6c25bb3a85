import { UNMEASURED_FROST } from '../../physics/frost.js';
import { DEPTH_KEYS, type FrostSettings, frozenKinds } from '../../settings/frost.js';

const NAMES = { soil: 'Frozen soil', lake: 'Lake ice', sea: 'Sea ice' };

/** What freezes and how deep, as one of the report's assumptions. */
export function frostAssumption(settings: FrostSettings): string {
  const kinds = frozenKinds(settings);
  if (!kinds.length) return 'Temperature changes the canopy alone. Frozen soil, snow and sea ice are left out.';
  const depths = kinds.map((kind) =>
    settings[DEPTH_KEYS[kind]] === undefined
      ? `${NAMES[kind]} follows the winter's accumulated cold, where the periods make a calendar.`
      : `${NAMES[kind]} is as deep as was given.`,
  );
  const sea = kinds.includes('sea') ? '' : ' The sea stays open.';
  return `Frost is a layer between the thawed ground and the canopy. ${depths.join(' ')}${sea} Snow and permafrost are left out. ${UNMEASURED_FROST}`;
}
