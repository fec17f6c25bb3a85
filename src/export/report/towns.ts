import { servingNetwork } from '../../planning/served.js';
import type { Plan, TownService } from '../../planning/types.js';
import { type Markup, markup } from './markup.js';
import { note, section, table } from './parts.js';
import { amount, decibels } from './tables.js';

/** Of each group. The rest are in towns.csv. */
const MOST_TOWNS = 15;

/** Those that a planner can do most about come first. */
const GROUPS: TownService['served'][] = ['at times', 'never', 'always'];

function groupTable(plan: Plan, served: TownService['served']): Markup | false {
  const towns = plan.towns.filter((town) => town.served === served);
  if (!towns.length) return false;
  const names = servingNetwork(plan) ? ['Town', 'Station'] : ['Town'];
  const rows = towns
    .slice(0, MOST_TOWNS)
    .map(({ name, station, population, ...town }) => [
      ...(station ? [name, station] : [name]),
      ...[amount(population), town.worstPeriod, decibels(town.worstFieldDbuVPerM), decibels(town.marginDb)],
    ]);
  const title = served === 'at times' ? 'Served at times' : `${served === 'always' ? 'Always' : 'Never'} served`;
  const part = towns.length > MOST_TOWNS && `, of which the ${MOST_TOWNS} largest are`;
  const headings = [...names, 'People', 'Worst period', 'dBµV/m', 'Margin, dB'];
  return markup`<h3>${title}: ${amount(towns.length)}${part}</h3>${table([headings, ...rows], names.length)}`;
}

export function townsSection(plan: Plan): Markup | false {
  if (!plan.towns.length) return false;
  return section(
    `Towns at ${plan.level.label}`,
    GROUPS.map((served) => groupTable(plan, served)),
    note(
      'The margin is the field in the worst period less the level, without interference. The export of towns lists them all.',
    ),
  );
}
