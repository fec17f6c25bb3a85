import { CANOPY_CURVES, type CanopyCurve, canopyConductivitySPerM } from '../physics/canopy.js';
import { GROUND_TYPES } from '../physics/ground.js';
import { agreement, comparison, type Finding, type Topic } from './finding.js';
import { forestPath } from './forest-path.js';

/** From 0 to 30 °C, in Ganthaler et al. (2019). */
const STEMS_RISE = 2.5;

const rise = (curve: CanopyCurve, fromC: number, toC: number): number =>
  canopyConductivitySPerM(curve, toC) / canopyConductivitySPerM(curve, fromC);

function fieldChange(frequencyKHz: number, distanceKm: number): Finding {
  const forest = { frequencyKHz, ground: GROUND_TYPES.land, heightM: 15, temperatureC: 30 };
  const attenuationBy = (curve: CanopyCurve): number => forestPath({ ...forest, curve }, [distanceKm])[0].attenuation;
  return comparison({
    quantity: `warm over path-fit at 30 °C, ${frequencyKHz} kHz and ${distanceKm} km, dB`,
    published: 'not measured',
    computed: 20 * Math.log10(attenuationBy(CANOPY_CURVES.warm) / attenuationBy(CANOPY_CURVES['path-fit'])),
  });
}

export function warmCurve(): Topic {
  const slope = { published: Number(Math.sqrt(STEMS_RISE).toFixed(3)), computed: rise(CANOPY_CURVES.warm, 15, 30) };
  return {
    title: 'The warm canopy curve',
    notes: [
      'Ganthaler et al. (2019, doi:10.3389/fpls.2019.01455) found that stems conduct about 2.5 times better at 30 °C than at 0 °C, though not at radio frequency. `warm` is given that slope above 15 °C, so the first row checks only its table. The fields are over 15 m of full forest on 3 mS/m.',
    ],
    findings: [
      agreement({ quantity: 'warm: rise from 15 to 30 °C', ...slope }, 1, '%'),
      ...Object.entries(CANOPY_CURVES).map(([name, curve]) =>
        comparison({ quantity: `${name}: rise from 0 to 30 °C`, published: STEMS_RISE, computed: rise(curve, 0, 30) }),
      ),
      fieldChange(200, 200),
      fieldChange(1000, 50),
    ],
    figures: [],
  };
}
