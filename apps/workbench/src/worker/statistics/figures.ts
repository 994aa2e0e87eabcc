// The charts of the statistics pages, as plain data.
import type { Statistic } from './statistic.ts';

interface Curve {
  readonly label: string;
  readonly tone: 'first' | 'second';
  /** Whether it is an area under another curve. */
  readonly isShade?: boolean;
  readonly y: readonly (number | null)[];
}

export interface Figure {
  readonly title: string;
  readonly xLabel: string;
  readonly x: readonly number[];
  readonly curves: readonly Curve[];
  readonly yRange?: readonly [number, number];
  /** Where upright lines stand, and what they are. */
  readonly rules: readonly { readonly x: number; readonly label: string }[];
}

export function spaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

/** Figures that cannot be drawn for extreme inputs are left out: the answer stands without them. */
export function drawable(...drawings: (() => Figure)[]): Figure[] {
  return drawings.flatMap((draw) => {
    try {
      return [draw()];
    } catch (failure) {
      if (failure instanceof RangeError) return [];
      throw failure;
    }
  });
}

interface Density {
  readonly label: string;
  readonly ncp: number;
  readonly shadeLabel: string;
  isShaded(x: number): boolean;
}

const POINTS = 200;
const UNSEEN_TAIL = 0.002;

export function densityFigure(
  title: string,
  statistic: Statistic,
  densities: readonly [Density, Density],
  rules: Figure['rules'],
): Figure {
  const marked = rules.map(({ x }) => x);
  const ends = densities.flatMap(({ ncp }) => [UNSEEN_TAIL, 1 - UNSEEN_TAIL].map((p) => statistic.quantile(p, ncp)));
  const to = Math.max(...ends, ...marked);
  const from = statistic.isSigned ? Math.min(...ends, ...marked) : to / POINTS / 4;
  const x = [...spaced(from, to, POINTS), ...marked.filter((at) => at > from)].sort((a, b) => a - b);
  const heights = densities.map(({ ncp }) => x.map((at) => statistic.pdf(at, ncp)));
  const curves = densities.flatMap(({ label, shadeLabel, isShaded }, index): Curve[] => {
    const [y, tone] = [heights[index], index === 0 ? 'first' : 'second'] as const;
    const shade = y.map((height, i) => (isShaded(x[i]) ? height : null));
    return [
      { label, tone, y },
      { label: shadeLabel, tone, y: shade, isShade: true },
    ];
  });
  // A density may rise without bound at 0, which must not flatten all the rest.
  const peak = Math.max(...heights.flatMap((y) => (y[0] > y[1] ? y.slice(POINTS / 25) : y)));
  return { title, xLabel: statistic.name, x, curves, rules, yRange: [0, peak * 1.12] };
}
