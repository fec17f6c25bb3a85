const MAX_SWEEPS = 60;

/** Turns rows and columns `p` and `q` so that their shared element vanishes, and turns `vector` with them. */
function rotate(matrix: Float64Array[], vector: Float64Array, p: number, q: number): void {
  const rowP = matrix[p];
  const rowQ = matrix[q];
  const cotangent = (rowQ[q] - rowP[p]) / (2 * rowP[q]);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
  const cosine = 1 / Math.sqrt(tangent * tangent + 1);
  const sine = tangent * cosine;
  rowP[p] -= tangent * rowP[q];
  rowQ[q] += tangent * rowP[q];
  rowP[q] = rowQ[p] = 0;
  for (let i = 0; i < matrix.length; i++) {
    if (i === p || i === q) continue;
    const a = rowP[i];
    rowP[i] = matrix[i][p] = cosine * a - sine * rowQ[i];
    rowQ[i] = matrix[i][q] = sine * a + cosine * rowQ[i];
  }
  const a = vector[p];
  vector[p] = cosine * a - sine * vector[q];
  vector[q] = sine * a + cosine * vector[q];
}

/**
 * The eigenvalues of a positive definite matrix, and a vector's components along its eigenvectors. Jacobi's method
 * keeps the small eigenvalues exact beside ones a billion times larger. Both arguments are overwritten.
 */
export function symmetricEigen(
  matrix: Float64Array[],
  vector: Float64Array,
): { eigenvalues: Float64Array; components: Float64Array } {
  let turned = true;
  for (let sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < matrix.length; p++) {
      for (let q = p + 1; q < matrix.length; q++) {
        if (matrix[p][q] ** 2 <= 1e-28 * matrix[p][p] * matrix[q][q]) continue;
        rotate(matrix, vector, p, q);
        turned = true;
      }
    }
  }
  return { eigenvalues: Float64Array.from(matrix, (row, i) => row[i]), components: vector };
}
