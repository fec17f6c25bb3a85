/** Catmull and Rom's weights for four values in a row, at `t` of the way from the second to the third. */
export function cubicWeights(t: number, out: Float64Array): void {
  out[0] = 0.5 * t * (t * (2 - t) - 1);
  out[1] = 1 + 0.5 * t * t * (3 * t - 5);
  out[2] = 0.5 * t * (1 + t * (4 - 3 * t));
  out[3] = 0.5 * t * t * (t - 1);
}

function cubic(values: Float32Array, at: number, weights: Float64Array): number {
  return (
    weights[0] * values[at] + weights[1] * values[at + 1] + weights[2] * values[at + 2] + weights[3] * values[at + 3]
  );
}

/** The weighted sum of four rows of four values, of which the first is at `corner`. */
export function bicubic(
  values: Float32Array,
  corner: number,
  width: number,
  across: Float64Array,
  down: Float64Array,
): number {
  let sum = 0;
  for (let row = 0; row < 4; row++) sum += down[row] * cubic(values, corner + row * width, across);
  return sum;
}
