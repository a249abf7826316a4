/** Conjugate gradients: solves A x = b for a positive definite A that is known only by what it does to a vector. */

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** `scale` is roughly A's diagonal. It stops after `steps`, or sooner once nothing is left to gain. */
export function solve(
  apply: (vector: Float64Array) => Float64Array,
  wanted: Float64Array,
  scale: Float64Array,
  steps: number,
): Float64Array {
  const solution = new Float64Array(wanted.length);
  const left = wanted.slice();
  const scaled = left.map((value, at) => value / scale[at]);
  const direction = scaled.slice();
  let size = dot(left, scaled);
  for (let step = 0, enough = size * 1e-12; step < steps && size > enough; step++) {
    const image = apply(direction);
    const stride = size / dot(direction, image);
    for (let at = 0; at < left.length; at++) {
      solution[at] += stride * direction[at];
      left[at] -= stride * image[at];
      scaled[at] = left[at] / scale[at];
    }
    const before = size;
    size = dot(left, scaled);
    for (let at = 0; at < left.length; at++) direction[at] = scaled[at] + (size / before) * direction[at];
  }
  return solution;
}
