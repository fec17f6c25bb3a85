import type { Platform } from '../base/platform.js';
import { createPredictor } from '../coverage/predictor.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { agreement, type Topic } from './finding.js';
import { SUMMER_C, TABLE_2_GROUND } from './forest-path.js';

const SCENARIO: ScenarioInput = {
  transmitter: { lat: 60, lon: 30, frequencyKHz: 350, powerKw: 1 },
  radiusKm: 50,
  forest: 100,
  temperature: SUMMER_C,
  conductivity: TABLE_2_GROUND.conductivitySPerM,
  permittivity: TABLE_2_GROUND.permittivity,
  water: 'none',
};

/** Goes through the predictor, so that it checks what a map holds and not a formula alone. */
export async function receivers(platform: Platform, canopyCurve: string): Promise<Topic> {
  const predictor = createPredictor(platform, { threads: 1 });
  const fieldDbuVPerM = async (receiver: ScenarioInput['receiver']): Promise<number> => {
    const [point] = await predictor.points({ ...SCENARIO, canopyCurve, receiver }, [{ lat: 60.4, lon: 30 }]);
    return point.periods[0].fieldDbuVPerM;
  };
  try {
    const open = await fieldDbuVPerM('open');
    const whip = await fieldDbuVPerM('whip');
    const loop = await fieldDbuVPerM('loop');
    return {
      title: 'Under the canopy',
      notes: [
        "By equations 15 and 19, the canopy divides the vertical electric field by ε′ and leaves the magnetic field alone. The paper prints no loss: the expected one is |ε′| in decibels, worked from its summer constants at 350 kHz. Forestwave's values are differences between whole predictions over full forest.",
      ],
      findings: [
        agreement({ quantity: 'Loss of a whip, dB', published: 4.9, computed: open - whip }, 0.05, ''),
        agreement({ quantity: 'Loss of a loop, dB', published: 0, computed: open - loop }, 0.001, ''),
      ],
      figures: [],
    };
  } finally {
    predictor.close();
  }
}
