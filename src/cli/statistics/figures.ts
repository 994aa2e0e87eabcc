// Numbers as the power and interval commands print them.

/** To four significant digits, without trailing zeros. */
export function brief(x: number): string {
  return String(Number(x.toPrecision(4)));
}

/** With commas between thousands. */
export function withCommas(n: number): string {
  return n.toLocaleString('en-US');
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(12))}%`;
}

/** With so many decimals, and no sign before a zero. */
export function withDecimals(x: number, decimals: number): string {
  return x.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}

/** A probability that is never rounded up to a certainty. */
export function chance(p: number): string {
  return brief(p) === '1' ? 'over 0.9999' : brief(p);
}
