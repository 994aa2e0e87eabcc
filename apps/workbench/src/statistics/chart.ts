import Plot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { element, fill } from '../shell/dom.ts';
import type { Figure } from '../worker/statistics/figures.ts';

const TONES = { first: '#b4460e', second: '#0f6b5c' };
const SHADE_OPACITY = { first: '80', second: '38' };
const INK = '#4b5563';
const FONT = '12px system-ui, sans-serif';
const HEIGHT = 300;

/** Draws one figure after another in the same place. */
export class Chart {
  readonly element = element('figure', { class: 'card' });
  readonly #caption = element('figcaption');
  readonly #canvas = element('div', { role: 'img', class: 'plot' });
  readonly #legend = element('ul', { class: 'legend' });
  #plot: Plot | undefined;

  constructor() {
    this.element.append(this.#caption, this.#canvas, this.#legend);
    new ResizeObserver(() => this.#plot?.setSize(this.#size)).observe(this.#canvas);
  }

  get #size(): { width: number; height: number } {
    return { width: this.#canvas.clientWidth, height: HEIGHT };
  }

  show(figure: Figure | undefined): void {
    this.#plot?.destroy();
    this.#plot = undefined;
    this.element.hidden = !figure;
    if (!figure) return;
    const { title, xLabel, x, curves, rules, yRange } = figure;
    this.#caption.textContent = title;
    this.#canvas.ariaLabel = `${title}: ${[...curves, ...rules].map(({ label }) => label).join('; ')}`;
    fill(
      this.#legend,
      curves.map(({ label, tone, isShade }) => element('li', { class: isShade ? `${tone} shade` : tone }, label)),
    );
    const axis = { stroke: INK, font: FONT, grid: { stroke: '#eceff1', width: 1 }, ticks: { show: false } };
    const series = curves.map(({ tone, isShade }): Plot.Series => {
      const look = isShade ? { width: 0, fill: TONES[tone] + SHADE_OPACITY[tone] } : { width: 2, stroke: TONES[tone] };
      return { ...look, pxAlign: 0, points: { show: false } };
    });
    const options: Plot.Options = {
      ...this.#size,
      padding: [22, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: yRange ? { range: [...yRange] } : {} },
      axes: [{ ...axis, label: xLabel, labelFont: FONT, size: 28, labelSize: 20 }, axis],
      series: [{}, ...series],
      hooks: { draw: [(plot) => drawRules(plot, rules)] },
    };
    this.#plot = new Plot(options, [[...x], ...curves.map(({ y }) => [...y])], this.#canvas);
  }
}

function drawRules(plot: Plot, rules: Figure['rules']): void {
  const { ctx: pen, bbox: box } = plot;
  const scale = devicePixelRatio;
  pen.save();
  Object.assign(pen, { strokeStyle: INK, fillStyle: INK, lineWidth: scale, textBaseline: 'bottom' });
  pen.font = FONT.replace(/^\d+/, (size) => `${Number(size) * scale}`);
  pen.setLineDash([4 * scale, 4 * scale]);
  for (const [index, { x, label }] of rules.entries()) {
    const at = plot.valToPos(x, 'x', true);
    pen.beginPath();
    pen.moveTo(at, box.top);
    pen.lineTo(at, box.top + box.height);
    pen.stroke();
    // Two labels lean apart, so that they cannot collide.
    const lean = index === 0 ? 'right' : 'left';
    pen.textAlign = rules.length === 1 ? 'center' : lean;
    pen.fillText(label, at, box.top - 4 * scale);
  }
  pen.restore();
}
