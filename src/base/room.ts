/** Gives an array, whose values are left over from an earlier use. */
export type Room = (length: number) => Float32Array;

export const freshRoom: Room = (length) => new Float32Array(length);

/**
 * Gives a room for each round of some work. Each hands out the arrays of the one before, which must be done with:
 * the first touch of fresh memory costs more than most loops over it.
 */
export function sameRoom(): () => Room {
  const arrays: Float32Array[] = [];
  return () => {
    let next = 0;
    return (length) => {
      if (arrays[next]?.length !== length) arrays[next] = new Float32Array(length);
      return arrays[next++];
    };
  };
}
