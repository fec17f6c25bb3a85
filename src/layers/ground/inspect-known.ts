import { shapeAt } from '../../formats/vector/shapes.js';
import type { LatLon } from '../../geo/geodesic.js';
import { DEFAULT_GROUND_PERMITTIVITY } from '../../physics/ground.js';
import type { LayerReading } from '../layer.js';
import { type LayerContext, plainReading } from '../reading/input.js';
import { openKnownGround } from './known.js';
import type { KnownGroundKeys } from './known-area.js';

/** The part of an inspection that known ground bears on. */
interface Found extends LatLon {
  layers: { conductivity?: LayerReading };
  warnings: string[];
}

/** An inspection, with the known ground laid over its conductivity. */
export async function withKnownGround<Inspection extends Found>(
  found: Inspection,
  keys: KnownGroundKeys,
  context: LayerContext,
): Promise<Inspection> {
  const known = await openKnownGround(keys, context);
  const patch = shapeAt(known.shapes, found)?.value;
  const base = found.layers.conductivity;
  const warnings = [...found.warnings, ...known.warnings];
  if (!patch) {
    const layers = { ...found.layers, conductivity: base ?? plainReading('outside every area of known ground') };
    return {
      conductivity: null,
      permittivity: DEFAULT_GROUND_PERMITTIVITY,
      ...found,
      layers,
      knownGround: null,
      warnings,
    };
  }
  const description = `known ground, ${patch.name} (${patch.where})${base ? `, over ${base.description}` : ''}`;
  return {
    ...found,
    conductivity: Number((patch.conductivityMsPerM / 1e3).toPrecision(10)),
    permittivity: DEFAULT_GROUND_PERMITTIVITY,
    knownGround: patch,
    layers: { ...found.layers, conductivity: { ...(base ?? plainReading('')), description } },
    warnings,
  };
}
