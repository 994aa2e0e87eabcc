import { foldCase } from './compare.ts';

/** The candidate that a misspelt word was probably meant to be, if one is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = foldCase(word);
  let best: string | undefined;
  let fewestSlips = wanted.length > 4 ? 3 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= fewestSlips) continue;
    const slips = slipsBetween(wanted, foldCase(candidate));
    if (slips < fewestSlips) [best, fewestSlips] = [candidate, slips];
  }
  return best;
}

/** A sentence to append to a message, with the space before it; empty where no candidate is near. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const meant = nearest(word, candidates);
  return meant === undefined ? '' : ` Did you mean ${meant}?`;
}

/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function slipsBetween(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(Math.min(changed, previous[j] + 1, row[j - 1] + 1, isSwap ? twoBack[j - 2] + 1 : Infinity));
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}
