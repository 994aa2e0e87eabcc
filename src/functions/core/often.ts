import type { Digest, Grid } from '../../values/grid.ts';

/** For a digest that costs many passes over a grid: it is given only once it has been asked for so many times. */
export function whenAskedOften<T>(times: number, kind: Digest<T>): (grid: Grid) => T | undefined {
  const counter: Digest<{ requests: number }> = { isSmall: true, build: () => ({ requests: 1 }) };
  return (grid) => {
    const counted = grid.digestIfShared(counter);
    return counted && ++counted.requests >= times ? grid.digest(kind) : undefined;
  };
}
