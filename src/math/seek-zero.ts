// The search for a zero of a function of which nothing is known: it may have gaps, jumps and poles.
import { findRoot } from './roots.ts';

/** Where a search ended. `y` is NaN if the function had no value anywhere. */
interface Sample {
  readonly x: number;
  readonly y: number;
}

/** The first step, as a fraction of the starting point, and how often it is doubled. */
const FIRST_STEP = 2 ** -8;
const DOUBLINGS = 72;
const EDGE_BISECTIONS = 60;
const DIPS_TRIED = 3;
const GOLDEN_STEPS = 100;
const GOLDEN_FRACTION = (3 - Math.sqrt(5)) / 2;

class ZeroSearch {
  readonly #f: (x: number) => number;
  readonly #tolerance: number;
  readonly #values = new Map<number, number>();
  closest: Sample = { x: Number.NaN, y: Number.NaN };

  constructor(f: (x: number) => number, tolerance: number) {
    this.#f = f;
    this.#tolerance = tolerance;
  }

  readonly at = (x: number): number => {
    const y = this.#values.get(x) ?? this.#f(x);
    this.#values.set(x, y);
    if (!Number.isNaN(y) && !(Math.abs(y) >= Math.abs(this.closest.y))) this.closest = { x, y };
    return y;
  };

  /** Steps outwards on both sides, so that a near zero is found before a far one. */
  from(start: number): number | undefined {
    if (this.at(start) === 0) return start;
    const points = [start];
    let step = FIRST_STEP * (Math.abs(start) || 1);
    const foreseen = this.#alongSecant(start, start + step);
    if (foreseen !== undefined) return foreseen;
    for (let i = 0; i < DOUBLINGS && Number.isFinite(2 * step); i++, step *= 2) {
      const [low, high] = [points[0], points[points.length - 1]];
      const zero = this.#between(high, start + step) ?? this.#between(low, start - step);
      if (zero !== undefined) return zero;
      points.unshift(start - step);
      points.push(start + step);
    }
    return this.#inDips(points) ?? (Math.abs(this.closest.y) <= this.#tolerance ? this.closest.x : undefined);
  }

  /** Most models are nearly straight, and then a few values are enough, however far off the zero is. */
  #alongSecant(start: number, next: number): number | undefined {
    const stride = (this.at(start) * (start - next)) / (this.at(next) - this.at(start));
    const estimate = start + stride;
    if (!Number.isFinite(estimate + stride) || !(Math.abs(this.at(estimate) / this.at(start)) < 0.5)) return undefined;
    return this.#between(start, estimate) ?? this.#between(estimate, estimate + stride);
  }

  #between(a: number, b: number): number | undefined {
    const [atA, atB] = [this.at(a), this.at(b)];
    if (atB === 0) return b;
    if (Number.isNaN(atA) !== Number.isNaN(atB)) {
      return Number.isNaN(atA) ? this.#towardsGap(b, a) : this.#towardsGap(a, b);
    }
    if (Math.sign(atA) !== -Math.sign(atB)) return undefined;
    const x = findRoot(this.at, a, b);
    return !Number.isNaN(x) && this.#isZero(x) ? x : undefined;
  }

  /** A zero may lie just short of where the function ends. */
  #towardsGap(defined: number, gap: number): number | undefined {
    let [inside, outside] = [defined, gap];
    for (let i = 0; i < EDGE_BISECTIONS; i++) {
      const middle = inside / 2 + outside / 2;
      if (Number.isNaN(this.at(middle))) outside = middle;
      else if (Math.sign(this.at(middle)) === Math.sign(this.at(inside))) inside = middle;
      else return this.#between(inside, middle);
    }
    return undefined;
  }

  /** A change of sign is no zero at a jump or a pole. A remainder counts as rounding where 12 digits of x are right. */
  #isZero(x: number): boolean {
    const y = this.at(x);
    if (Math.abs(y) <= this.#tolerance) return true;
    return [1 - 1e-6, 1 + 1e-6].every((factor) => Math.abs(y) <= 1e-6 * Math.abs(this.at(x * factor) - y));
  }

  /** The function may touch 0, or cross it twice, between two steps. */
  #inDips(points: readonly number[]): number | undefined {
    const size = (i: number): number => Math.abs(this.at(points[i]));
    const isDip = (i: number): boolean =>
      i > 0 && i + 1 < points.length && size(i) < size(i - 1) && size(i) <= size(i + 1);
    const dips = [...points.keys()].filter(isDip).sort((i, j) => size(i) - size(j));
    for (const i of dips.slice(0, DIPS_TRIED)) {
      const zero = this.#descend(points[i - 1], points[i], points[i + 1]);
      if (zero !== undefined) return zero;
    }
    return undefined;
  }

  /** Golden-section search for the least |f|, until the sign changes. */
  #descend(left: number, middle: number, right: number): number | undefined {
    let [low, best, high] = [left, middle, right];
    for (let i = 0; i < GOLDEN_STEPS; i++) {
      const far = high - best > best - low ? high : low;
      const x = best + GOLDEN_FRACTION * (far - best);
      if (this.at(x) * Math.sign(this.at(best)) <= 0) return this.#between(best, x);
      const isBetter = Math.abs(this.at(x)) < Math.abs(this.at(best));
      const dropped = isBetter ? best : x;
      if (isBetter) best = x;
      if (dropped < best) low = dropped;
      else high = dropped;
    }
    return undefined;
  }
}

/**
 * A zero of f near `start`, to the last bit where f changes sign there, and else to within `tolerance` of f.
 * f gives NaN where it has no value. Without a zero, the result tells the closest that f came.
 */
export function seekZero(f: (x: number) => number, start: number, tolerance: number): Sample & { found: boolean } {
  const search = new ZeroSearch(f, tolerance);
  const zero = search.from(start);
  if (zero === undefined) return { ...search.closest, found: false };
  // 0.05 is a better answer than 0.049999999999999996, if it does as well.
  const rounded = [6, 12, 15].map((digits) => Number(zero.toPrecision(digits)));
  const x = rounded.find((candidate) => Math.abs(search.at(candidate)) <= Math.abs(search.at(zero))) ?? zero;
  return { x, y: search.at(x), found: true };
}
