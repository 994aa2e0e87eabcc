// The power of a study against its size, as an SVG picture.
import { Refusal } from '../../math/power/options.ts';
import { chance, withCommas } from './figures.ts';
import type { Study } from './studies.ts';

const WIDTH = 720;
const HEIGHT = 440;
const PLOT = { left: 64, right: 688, top: 76, bottom: 380 };
const POINTS = 160;
const BLUE = '#1f5fa8';

/** The least of 1, 2 and 5 times a power of ten that divides `span` into at most seven parts. */
function tickStep(span: number): number {
  const unit = 10 ** Math.max(Math.floor(Math.log10(span / 7)), 0);
  return [1, 2, 5].map((factor) => factor * unit).find((step) => span / step <= 7) ?? 10 * unit;
}

/** Each n with its power, but for the n that are too small for the test. */
function pointsOf(study: Study, effect: number, sizes: readonly number[]): [number, number][] {
  return sizes.flatMap((n): [number, number][] => {
    try {
      return [[n, study.power(effect, n)]];
    } catch (thrown) {
      if (thrown instanceof Refusal) return [];
      throw thrown;
    }
  });
}

/** Draws the curve up to about twice n, and marks n on it. Every text in it is a number or a word of our own. */
export function drawPowerCurve(study: Study, effect: number, n: number): string {
  const step = tickStep(2 * n);
  const ticks = Array.from({ length: Math.ceil((2 * n) / step) + 1 }, (_, i) => i * step);
  const greatest = ticks[ticks.length - 1];
  const x = (size: number): number => Math.round(10 * (PLOT.left + ((PLOT.right - PLOT.left) * size) / greatest)) / 10;
  const y = (power: number): number => Math.round(10 * (PLOT.bottom - (PLOT.bottom - PLOT.top) * power)) / 10;
  const sizes = new Set(Array.from({ length: POINTS }, (_, i) => Math.ceil((greatest * (i + 1)) / POINTS)));
  const curve = pointsOf(study, effect, [...sizes]).map(([size, power]) => `${x(size)},${y(power)}`);
  const power = study.power(effect, n);
  const labelY = y(power) + (power < 0.15 ? -28 : 22);

  const rules = [0, 0.2, 0.4, 0.6, 0.8, 1].flatMap((level) => [
    `<path d="M${PLOT.left} ${y(level)}H${PLOT.right}" stroke="${level === 0 ? '#555' : '#ddd'}"/>`,
    `<text x="${PLOT.left - 8}" y="${y(level) + 4}" text-anchor="end">${level}</text>`,
  ]);
  const parts = [
    `<title>Power against sample size. ${study.title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${PLOT.left}" y="32" font-size="17" font-weight="bold">Power for ${study.describeEffect(effect)}</text>`,
    `<text x="${PLOT.left}" y="52">${study.title}</text>`,
    ...rules,
    ...ticks.map(
      (size) => `<text x="${x(size)}" y="${PLOT.bottom + 20}" text-anchor="middle">${withCommas(size)}</text>`,
    ),
    `<text x="${x(greatest / 2)}" y="${PLOT.bottom + 44}" text-anchor="middle">n: ${study.unit}</text>`,
    `<text transform="translate(22 ${y(0.5)}) rotate(-90)" text-anchor="middle">Power</text>`,
    `<path d="M${PLOT.left} ${y(power)}H${x(n)}V${PLOT.bottom}" fill="none" stroke="#777" stroke-dasharray="4 4"/>`,
    `<polyline points="${curve.join(' ')}" fill="none" stroke="${BLUE}" stroke-width="2.5" stroke-linejoin="round"/>`,
    `<circle cx="${x(n)}" cy="${y(power)}" r="5" fill="${BLUE}"/>`,
    `<text x="${x(n) + 10}" y="${labelY}" font-weight="bold">n = ${withCommas(n)}, power ${chance(power)}</text>`,
  ];
  const frame = `xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`;
  return `<svg ${frame} role="img" font-family="sans-serif" font-size="13" fill="#222">\n  ${parts.join('\n  ')}\n</svg>\n`;
}
