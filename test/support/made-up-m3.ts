// A map like the FCC's in size and in faults: wavy cells over North America, each of one conductivity.

const CLASSES = [0.5, 1, 2, 4, 8, 15, 30, 5000];
export const EXTENT = { west: -128, south: 25, east: -64, north: 49 };
const CELL_DEG = 2;
const PIECES = 11;

const chance = (seed: number) => {
  const wave = 43758.5453 * Math.sin(12.9898 * seed + 1);
  return wave - Math.floor(wave);
};
const classOf = (column: number, row: number) => CLASSES[Math.floor(chance(100 * column + row) * CLASSES.length)];

// Two shears, one after the other, bend the cells and can be undone exactly.
const eastward = (lat: number) => 0.5 * Math.sin(2.1 * lat);
const northward = (lon: number) => 0.5 * Math.sin(1.7 * lon);
function bent(x: number, y: number) {
  const lon = x + eastward(y);
  return { lon: +lon.toFixed(2), lat: +(y + northward(lon)).toFixed(2) };
}

/** In mS/m, from the cells themselves and not from their boundaries. */
export function trueConductivity(lat: number, lon: number) {
  const y = lat - northward(lon);
  const x = lon - eastward(y);
  return classOf(Math.floor((x - EXTENT.west) / CELL_DEG), Math.floor((y - EXTENT.south) / CELL_DEG));
}

const rowOf = (id: number, numbers: number[]) =>
  String(id).padStart(12) + numbers.map((value, i) => value.toFixed(i < 4 ? 4 : 2).padStart(i < 4 ? 10 : 8)).join('');

/** `faultShare` of the segments are left out, as many have their sides swapped, and as many come twice. */
export function madeUpM3(faultShare: number) {
  const rows = [rowOf(9999, [0, EXTENT.south, -EXTENT.west, EXTENT.north, -EXTENT.east, 1])];
  let id = 2000;
  function boundary(x: number, y: number, dx: number, dy: number, left: number, right: number) {
    for (let piece = 0; piece < PIECES; piece++) {
      const from = bent(x + (dx * piece) / PIECES, y + (dy * piece) / PIECES);
      const to = bent(x + (dx * (piece + 1)) / PIECES, y + (dy * (piece + 1)) / PIECES);
      const rightIsFirst = to.lat === from.lat ? to.lon < from.lon : to.lat > from.lat;
      const fault = Math.floor(chance(++id / 7) / faultShare);
      const sides = rightIsFirst !== (fault === 1) ? [right, left] : [left, right];
      const row = rowOf(id, [from.lat, -from.lon, to.lat, -to.lon, ...sides]);
      if (fault !== 0) rows.push(row);
      if (fault === 2) rows.push(row, rowOf(id, [to.lat, -to.lon, to.lat, -to.lon, ...sides]));
    }
  }
  for (let column = 0; EXTENT.west + column * CELL_DEG <= EXTENT.east; column++) {
    for (let row = 0; EXTENT.south + row * CELL_DEG <= EXTENT.north; row++) {
      const x = EXTENT.west + column * CELL_DEG;
      const y = EXTENT.south + row * CELL_DEG;
      const own = classOf(column, row);
      if (own !== classOf(column - 1, row)) boundary(x, y, 0, CELL_DEG, classOf(column - 1, row), own);
      if (own !== classOf(column, row - 1)) boundary(x, y, CELL_DEG, 0, own, classOf(column, row - 1));
    }
  }
  return `${[...rows, rowOf(9998, [1, 1, 1, 1, 1, 1])].join('\n')}\n`;
}
