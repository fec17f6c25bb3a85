/** The neighbours already visited by a sweep from the first node; a sweep from the last negates them. */
const BEHIND = [
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

/** Gives each NaN of a square lattice the value of the nearest node that has one, by sweeping there and back. */
export function fillGaps(values: Float32Array, side: number): void {
  if (!values.includes(Number.NaN)) return;
  const nearest = Int32Array.from(values, (value, node) => (Number.isNaN(value) ? -1 : node));
  const distanceSquared = (column: number, row: number, seed: number): number =>
    seed < 0 ? Infinity : (column - (seed % side)) ** 2 + (row - Math.floor(seed / side)) ** 2;

  for (const direction of [1, -1, 1, -1]) {
    for (let i = 0; i < values.length; i++) {
      const node = direction > 0 ? i : values.length - 1 - i;
      if (nearest[node] === node) continue;
      const column = node % side;
      const row = Math.floor(node / side);
      for (const [dx, dy] of BEHIND) {
        const x = column + direction * dx;
        const y = row + direction * dy;
        const seed = x >= 0 && x < side && y >= 0 && y < side ? nearest[y * side + x] : -1;
        if (distanceSquared(column, row, seed) < distanceSquared(column, row, nearest[node])) nearest[node] = seed;
      }
    }
  }
  for (const [node, seed] of nearest.entries()) values[node] = values[seed];
}
