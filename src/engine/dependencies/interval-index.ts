export interface Interval {
  readonly top: number;
  readonly bottom: number;
}

/** An interval's top and its place in the list make one sort key, which a double holds exactly. */
const PLACES = 2 ** 30;

/**
 * Finds the intervals that overlap a given one. They are kept sorted by top and read as a balanced tree, in which
 * each middle element knows the lowest bottom beneath it. New ones wait in a short tail until sorting pays.
 */
export class IntervalIndex<T extends Interval> {
  #items: T[] = [];
  #sorted = 0;
  /** For each sorted interval its top, its bottom and the lowest bottom of its subtree, side by side. */
  #tree: Int32Array | undefined;

  add(item: T): void {
    this.#items.push(item);
  }

  /** Sorts the intervals, if that pays. */
  tidy(): void {
    const waiting = this.#items.length - this.#sorted;
    if (waiting > 8 && waiting * waiting > this.#sorted) this.#sort();
  }

  /** Appends the overlapping intervals to `found`. */
  collect(top: number, bottom: number, found: T[]): void {
    this.tidy();
    if (this.#tree) this.#search(this.#tree, 0, this.#sorted, top, bottom, found);
    const items = this.#items;
    for (let i = this.#sorted; i < items.length; i++) {
      if (items[i].top <= bottom && items[i].bottom >= top) found.push(items[i]);
    }
  }

  /** Sorting numbers is several times quicker than sorting objects with a comparison. */
  #sort(): void {
    const items = this.#items;
    const keys = new Float64Array(items.length);
    for (let i = 0; i < items.length; i++) keys[i] = items[i].top * PLACES + i;
    keys.sort();
    this.#items = items.map((_, i) => items[keys[i] - Math.floor(keys[i] / PLACES) * PLACES]);
    this.#sorted = items.length;
    this.#tree = new Int32Array(3 * items.length);
    this.#measure(this.#tree, 0, items.length);
  }

  #measure(tree: Int32Array, start: number, end: number): number {
    if (start >= end) return -1;
    const middle = (start + end) >> 1;
    const { top, bottom } = this.#items[middle];
    tree[3 * middle] = top;
    tree[3 * middle + 1] = bottom;
    tree[3 * middle + 2] = Math.max(bottom, this.#measure(tree, start, middle), this.#measure(tree, middle + 1, end));
    return tree[3 * middle + 2];
  }

  #search(tree: Int32Array, first: number, end: number, top: number, bottom: number, found: T[]): void {
    for (let start = first; start < end; ) {
      const middle = (start + end) >> 1;
      if (tree[3 * middle + 2] < top) return;
      this.#search(tree, start, middle, top, bottom, found);
      if (tree[3 * middle] > bottom) return;
      if (tree[3 * middle + 1] >= top) found.push(this.#items[middle]);
      start = middle + 1;
    }
  }
}
