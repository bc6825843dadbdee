// Draws lines as SVG. Floating point is good enough here: it places pixels, and gives no answers.

import { svg } from './dom.js';

/** @typedef {{ name: string, isChosen: boolean, ys: (number | undefined)[] }} Series */

const HEIGHT = 320;
const COLOURS = 7;
const DASHES = [undefined, '8 7', '1 6', '14 6 1 6'];
const CHARACTER_WIDTH = 7.5;

/** @param {{ width: number, xName: string, yName: string, xs: number[], series: Series[] }} chart */
export function plot({ width, xName, yName, xs, series }) {
  const values = series.flatMap(({ ys }) => ys).filter(y => y !== undefined);
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const margin = most - least > Math.abs(most) * 1e-9 ? 0 : Math.abs(most) / 10 || 1;
  const yTicks = roundSteps(least - margin, most + margin, 6);
  const [first, last] = [xs[0], xs[xs.length - 1]];
  const [left, right, top, bottom] = [widest(yTicks) + 10, width - widest([last]) / 2 - 4, 28, HEIGHT - 44];
  const xTicks = roundSteps(first, last, Math.max(2, (right - left) / (widest([first, last]) + 60))).filter(x => x >= first && x <= last);
  const toX = scale(first, last, left, right);
  const toY = scale(yTicks[0], yTicks[yTicks.length - 1], bottom, top);

  // A missing value breaks the line, and h0 makes a dot of a point that stands alone.
  const lines = series.map(({ name, isChosen, ys }, index) => line(index, isChosen, ys
    .map((y, at) => y === undefined ? '' : ys[at - 1] === undefined ? `M${toX(xs[at])} ${toY(y)}h0` : `L${toX(xs[at])} ${toY(y)}`)
    .join(''), name));

  const description = `${yName} runs from ${label(least)} to ${label(most)} as ${xName} goes from ${label(first)} to ${label(last)}. One line for each provider.`;
  return svg('svg', { class: series.length > COLOURS && 'crowded', width: '100%', height: HEIGHT, role: 'img', 'aria-label': description },
    yTicks.flatMap(y => [
      svg('path', { class: 'grid', d: `M${left} ${toY(y)}H${right}` }),
      svg('text', { x: left - 8, y: toY(y) + 4, 'text-anchor': 'end' }, label(y)),
    ]),
    xTicks.map(x => svg('text', { x: toX(x), y: bottom + 20, 'text-anchor': 'middle' }, label(x))),
    svg('path', { class: 'axis', d: `M${left} ${top}V${bottom}H${right}${xTicks.map(x => `M${toX(x)} ${bottom}v5`).join('')}` }),
    svg('text', { x: 0, y: 12 }, yName),
    svg('text', { x: (left + right) / 2, y: HEIGHT - 4, 'text-anchor': 'middle' }, xName),

    // The thick line goes underneath, so that dashed ones with the same values still show.
    lines.filter((_, index) => series[index].isChosen),
    lines.filter((_, index) => !series[index].isChosen));
}

/** A sample of a line, for the legend. @param {number} index @param {boolean} isChosen */
export const swatch = (index, isChosen) => svg('svg', { width: 32, height: 8, 'aria-hidden': true }, line(index, isChosen, 'M2 4H30'));

/**
 * Multiples of 1, 2 or 5 times a power of ten that enclose a range in about `count` steps or fewer.
 * @param {number} from @param {number} to @param {number} count
 */
export function roundSteps(from, to, count) {
  const power = 10 ** Math.floor(Math.log10((to - from) / count));
  const step = power * ([1, 2, 5].find(factor => factor * power * count >= to - from) ?? 10);
  const start = Math.floor(from / step);
  return [...new Set(Array.from({ length: Math.ceil(to / step) - start + 1 }, (_, index) => Number(((start + index) * step).toPrecision(15))))];
}

/** @param {number} index @param {boolean} isChosen @param {string} d @param {string} [name] */
const line = (index, isChosen, d, name) => svg('path',
  { class: `series colour-${index % COLOURS}${isChosen ? ' chosen' : ''}`, 'stroke-dasharray': isChosen ? undefined : DASHES[index % DASHES.length], d },
  name && svg('title', {}, name));

/** @param {number} from @param {number} to @param {number} start @param {number} end */
const scale = (from, to, start, end) => (/** @type {number} */ value) => Math.round(10 * (start + (value - from) / (to - from) * (end - start))) / 10;

/** @param {number} value */
const label = value => value.toLocaleString('en', { maximumSignificantDigits: 12, notation: Math.abs(value) >= 1e12 ? 'scientific' : 'standard' });

/** @param {number[]} values */
const widest = values => CHARACTER_WIDTH * Math.max(...values.map(value => label(value).length));
