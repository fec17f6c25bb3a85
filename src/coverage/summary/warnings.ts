import { type AirKey, LAYERS, layerName, SURFACE_KEYS } from '../../layers/all.js';
import type { Run } from '../run/run.js';
import { type Climate, shareOutside } from '../sampling/climate.js';
import { type Survey, TESTED_HEIGHT_M } from '../surface/survey.js';

export type Climates = Partial<Record<AirKey, Climate>> & { temperature: Climate };

const TESTED_FREQUENCY_KHZ = { least: 236, most: 800 };
const TESTED_TEMPERATURE_C = { least: -20, most: 20 };
/** Less than this is rounding. */
const NOTICEABLE_SHARE = 1e-5;

function percent(share: number): string {
  return share < 0.001 ? 'under 0.1%' : `${Number((100 * share).toFixed(1))}%`;
}

/** Where a layer has no data: how much of the circle, and what was assumed there. */
export function gapWarnings({ inputs }: Run, survey: Survey, climates: Climates): string[] {
  const surface = SURFACE_KEYS.flatMap((key) => {
    const { missingShare, missingLandShare } = survey.layers[key];
    if (missingShare < NOTICEABLE_SHARE) return [];
    const start = `The ${layerName(key)} layer has no data over ${percent(missingShare)} of the circle`;
    if (missingLandShare < NOTICEABLE_SHARE) return [`${start}, all of it water, where none is needed.`];
    const onLand =
      percent(missingLandShare) === percent(missingShare) ? '' : ` (${percent(missingLandShare)} leaving out water)`;
    return [`${start}${onLand}. ${LAYERS[key].inGaps} was assumed there.`];
  });
  const air = (Object.keys(inputs.air) as AirKey[]).flatMap((key) => {
    const share = 1 - (climates[key] as Climate).coveredShare;
    const start = `The ${layerName(key)} layer has no data over ${percent(share)} of the circle.`;
    return share < NOTICEABLE_SHARE ? [] : [`${start} The nearest valid value was assumed there.`];
  });
  return [...surface, ...air];
}

/** The periods in which over a twentieth of the circle is colder or warmer than the paper's measurements. */
function untestedPeriods({ inputs, scenario }: Run, climates: Climates): string[] {
  const { temperatureOffsetC, dailyRangeC = 0 } = scenario;
  const least = TESTED_TEMPERATURE_C.least - temperatureOffsetC + dailyRangeC / 2 - 1e-3;
  const most = TESTED_TEMPERATURE_C.most - temperatureOffsetC - dailyRangeC / 2 + 1e-3;
  return inputs.periodLabels.filter((_, period) =>
    Object.values(climates).some(({ lattice, temperaturesC: { [period]: values } }) => {
      return shareOutside(lattice, values, least, most) > 0.05;
    }),
  );
}

/** Where the run leaves the ground on which the forest model was tested. */
export function rangeWarnings(run: Run, survey: Survey, climates: Climates): string[] {
  if (survey.forestShare < NOTICEABLE_SHARE) return [];
  const warnings: string[] = [];
  const outside = ({ least, most }: { least: number; most: number }, unit: string): string =>
    `outside the ${least} to ${most} ${unit} for which the forest model has been checked`;
  const { frequencyKHz } = run.scenario.transmitter;
  if (frequencyKHz < TESTED_FREQUENCY_KHZ.least || frequencyKHz > TESTED_FREQUENCY_KHZ.most) {
    warnings.push(`The frequency, ${frequencyKHz} kHz, is ${outside(TESTED_FREQUENCY_KHZ, 'kHz')}.`);
  }
  const periods = untestedPeriods(run, climates);
  if (periods.length) {
    const which = periods.length > 6 ? `${periods.length} periods` : periods.join(', ');
    const held = "Beyond the ends of its curve, the canopy's conductivity is held constant.";
    warnings.push(`The temperature (${which}) is ${outside(TESTED_TEMPERATURE_C, '°C')}. ${held}`);
  }
  const share = survey.untestedForestShare / survey.forestShare;
  if (share > 0.01)
    warnings.push(`The canopy height of ${percent(share)} of the forest is ${outside(TESTED_HEIGHT_M, 'm')}.`);
  return warnings;
}
