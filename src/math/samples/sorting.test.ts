import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortedIndexes } from './sorting.ts';

test('sorting by bits gives the order that a stable sort by comparison does', () => {
  const number = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, -1, 0.1, Infinity), fc.nat(9));
  const rows = fc.constantFrom(0, 5, 49, 300, 4100).chain((length) => {
    return fc.array(fc.tuple(number, number), { minLength: length, maxLength: length });
  });
  const compare = (a, b) => Number(a > b) - Number(a < b);
  const property = fc.property(rows, (pairs) => {
    const expected = [...pairs.keys()].sort((a, b) => {
      return compare(pairs[a][0], pairs[b][0]) || compare(pairs[a][1], pairs[b][1]);
    });
    const keys = [0, 1].map((place) => Float64Array.from(pairs, (pair) => pair[place]));
    expect([...sortedIndexes(keys)]).toEqual(expected);
  });
  fc.assert(property, { seed: 5, numRuns: 30 });
});
