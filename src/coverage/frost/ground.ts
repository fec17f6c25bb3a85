import { frozenMedium } from '../../physics/frost.js';
import { type LayerAt, prepareLayer } from '../../physics/frozen-layer.js';
import { GROUND_TYPES, type Ground } from '../../physics/ground.js';
import { groundImpedance, groundOfImpedance, type Impedance } from '../../physics/impedance.js';
import { type CellGround, knotCount, type Surface } from '../../propagation/radials.js';
import type { Run } from '../run/run.js';
import type { Depths } from './depths.js';

/** The frozen soil of each cell. Neighbours of one ground share theirs. */
function soilLayers({ scenario, solver: { frequencyHz } }: Run, { groundRe, groundIm }: Surface): LayerAt[] {
  const layers: LayerAt[] = [];
  for (let cell = 0; cell < groundRe.length; cell++) {
    if (cell > 0 && groundRe[cell] === groundRe[cell - 1] && groundIm[cell] === groundIm[cell - 1]) {
      layers.push(layers[cell - 1]);
      continue;
    }
    const below = { re: groundRe[cell], im: groundIm[cell] };
    layers.push(
      prepareLayer(frequencyHz, frozenMedium('soil', groundOfImpedance(frequencyHz, below), scenario), below),
    );
  }
  return layers;
}

/** Gives a function that writes what ice adds to a water's impedance. */
function iceOn({ scenario, solver: { frequencyHz } }: Run, kind: 'lake' | 'sea', water: Ground): LayerAt {
  const open = groundImpedance(frequencyHz, water);
  const ice = prepareLayer(frequencyHz, frozenMedium(kind, water, scenario), open);
  return (thicknessM, out) => {
    ice(thicknessM, out);
    out.re -= open.re;
    out.im -= open.im;
  };
}

/**
 * Gives a function that freezes a surface to the depths at its knots. Depth changes slowly, so the cells between two
 * knots take their mean.
 */
export function freezer(run: Run, surface: Surface, knotSteps: number): (depthsM: Depths) => CellGround {
  const { steps } = run.resolution;
  const { waterShare, seaShare } = surface;
  const cells = waterShare.length;
  const knots = knotCount(steps, knotSteps);
  const soils = soilLayers(run, surface);
  const lakeIce = iceOn(run, 'lake', GROUND_TYPES['fresh-water']);
  const seaIce = iceOn(run, 'sea', GROUND_TYPES[run.scenario.seaType]);
  const land: Impedance = { re: 0.5, im: 0.5 };
  const onLake: Impedance = { re: 0.5, im: 0.5 };
  const onSea: Impedance = { re: 0.5, im: 0.5 };
  const meanM = (depths: Float32Array | undefined, knot: number): number =>
    depths ? (depths[knot] + depths[knot + 1]) / 2 : 0;

  return ({ soil, lake, sea }) => {
    const values = new Float32Array(4 * cells);
    const [groundRe, groundIm, bareRe, bareIm] = [0, 1, 2, 3].map((i) => values.subarray(i * cells, (i + 1) * cells));
    for (let radial = 0; radial < surface.radials; radial++) {
      for (let step = 0, knot = radial * knots; step < steps; step += knotSteps, knot++) {
        const first = radial * steps + step;
        const end = radial * steps + Math.min(steps, step + knotSteps);
        const soilM = meanM(soil, knot);
        let knowsIce = false;
        for (let cell = first; cell < end; cell++) {
          if (cell === first || soils[cell] !== soils[cell - 1]) soils[cell](soilM, land);
          const landShare = 1 - waterShare[cell];
          let re = surface.bareRe[cell] + landShare * (land.re - surface.groundRe[cell]);
          let im = surface.bareIm[cell] + landShare * (land.im - surface.groundIm[cell]);
          if (landShare < 1) {
            if (!knowsIce) {
              lakeIce(meanM(lake, knot), onLake);
              seaIce(meanM(sea, knot), onSea);
              knowsIce = true;
            }
            const lakeShare = waterShare[cell] - seaShare[cell];
            re += lakeShare * onLake.re + seaShare[cell] * onSea.re;
            im += lakeShare * onLake.im + seaShare[cell] * onSea.im;
          }
          groundRe[cell] = land.re;
          groundIm[cell] = land.im;
          bareRe[cell] = re;
          bareIm[cell] = im;
        }
      }
    }
    return { groundRe, groundIm, bareRe, bareIm };
  };
}
