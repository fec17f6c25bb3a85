import type { Prediction } from '../../coverage/types.js';
import type { GridMap } from '../../geo/grid.js';

/** A prediction with copies of its bands, which can be given to the page. A message would copy them three times. */
export function withBandsToGive({ field, maps, summary }: Prediction): { value: Prediction; buffers: ArrayBuffer[] } {
  // Periods that do not differ go on sharing one array.
  const copies = new Map<Float32Array, Float32Array<ArrayBuffer>>();
  const copied = (map: GridMap): GridMap => ({
    ...map,
    bands: map.bands.map((band) => {
      const values = copies.get(band.values) ?? band.values.slice();
      copies.set(band.values, values);
      return { ...band, values };
    }),
  });
  const named = Object.entries(maps).map(([name, map]) => [name, copied(map)]);
  const value = { field: copied(field), maps: Object.fromEntries(named), summary };
  return { value, buffers: [...copies.values()].map(({ buffer }) => buffer) };
}
