import type { CellGround } from '../../propagation/radials.js';
import { frozenKinds } from '../../settings/frost.js';
import type { Run } from '../run/run.js';
import { fillStated, placeKnots, type Radials } from '../surface/knots.js';
import { type Depths, depthAtTemperatureM, type Frost } from './depths.js';
import { freezer } from './ground.js';

/** Gives a function that makes the ground of some radials in a period; undefined where none of it is frozen. */
export function frozenGrounds(run: Run, frost: Frost, radials: Radials): (period: number) => CellGround | undefined {
  const { surface, azimuthsDeg, temperaturesC: stated = [] } = radials;
  const knots = placeKnots(frost.lattice, run.resolution, azimuthsDeg);
  let freeze: ReturnType<typeof freezer> | undefined;

  return (period) => {
    if (!stated.length && !Object.keys(frost.depthsM[period]).length) return undefined;
    const depthsM: Depths = {};
    for (const kind of frozenKinds(run.scenario)) {
      const nodes = frost.depthsM[period][kind];
      const values = nodes ? knots.interpolate(nodes) : new Float32Array(knots.perRadial * surface.radials);
      fillStated(values, knots, stated, (ownC) => depthAtTemperatureM(run.scenario, kind, ownC));
      if (values.some(Boolean)) depthsM[kind] = values;
    }
    if (!Object.keys(depthsM).length) return undefined;
    freeze ??= freezer(run, surface, knots.knotSteps);
    return freeze(depthsM);
  };
}
