// Ranks and quantiles, read from numbers in rising order.

/** How many of the sorted numbers are less than x. */
export function countBelow(sorted: Float64Array, x: number): number {
  return countWhile(sorted, x, false);
}

/** How many of the sorted numbers are at most x. */
export function countUpTo(sorted: Float64Array, x: number): number {
  return countWhile(sorted, x, true);
}

function countWhile(sorted: Float64Array, x: number, withEqual: boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < x || (withEqual && sorted[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The value at a place counted from 0, on the straight line between its neighbours if the place is not whole. */
export function valueAtPlace(sorted: Float64Array, place: number): number {
  const index = Math.floor(place);
  const share = place - index;
  if (share === 0) return sorted[index];
  const gap = sorted[index + 1] - sorted[index];
  return gap < Infinity ? sorted[index] + share * gap : (1 - share) * sorted[index] + share * sorted[index + 1];
}

/** The inverse of `valueAtPlace` for an x within the numbers: of equal numbers, the first counts. */
export function placeOfValue(sorted: Float64Array, x: number): number {
  const index = countBelow(sorted, x);
  if (sorted[index] === x) return index;
  return index - 1 + (x - sorted[index - 1]) / (sorted[index] - sorted[index - 1]);
}

export function medianOfSorted(sorted: Float64Array): number {
  const half = sorted.length >>> 1;
  return sorted.length % 2 === 1 ? sorted[half] : sorted[half - 1] / 2 + sorted[half] / 2;
}

/** The numbers that occur most often, in the order of their first appearance; none if no number is repeated. */
export function modesOf(numbers: readonly number[]): number[] {
  const counts = new Map<number, number>();
  let most = 2;
  for (const x of numbers) {
    const count = (counts.get(x) ?? 0) + 1;
    counts.set(x, count);
    if (count > most) most = count;
  }
  return [...counts.keys()].filter((x) => counts.get(x) === most);
}

/** Up to this many new numbers are put in their places one by one; more are cheaper to sort in. */
const FEW = 16;

/** Numbers in rising order, to which more can be added cheaply. */
export class SortedNumbers {
  #store = new Float64Array(0);
  /** A view that the next `addAll` spoils. */
  values: Float64Array = this.#store;

  addAll(numbers: ArrayLike<number>): void {
    const before = this.values.length;
    const after = before + numbers.length;
    if (after > this.#store.length) {
      this.#store = new Float64Array(Math.max(after, 2 * before));
      this.#store.set(this.values);
    }
    const store = this.#store;
    this.values = after === store.length ? store : store.subarray(0, after);
    if (before === 0 || numbers.length > FEW) {
      store.set(numbers, before);
      this.values.sort();
      return;
    }
    for (let added = 0; added < numbers.length; added++) {
      const place = countUpTo(store.subarray(0, before + added), numbers[added]);
      store.copyWithin(place + 1, place, before + added);
      store[place] = numbers[added];
    }
  }
}
