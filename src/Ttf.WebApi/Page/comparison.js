// A comparison's summary.

import { toText } from './api.js';
import { html, table } from './dom.js';

/** @import { Value } from './api.js' */
/**
 * @typedef {object} Changes
 * @property {string} changed
 * @property {{ from: Value, to: Value, rows: string }[]} [moves]
 * @property {string} [unlistedRows]
 * @property {string} [sumFrom]
 * @property {string} [sumTo]
 * @property {{ row: string, from: string, to: string }[]} [largest]
 */
/** @typedef {Record<keyof typeof COUNTS | 'rows', string> & { outputs: Record<string, Changes> }} Comparison */

const COUNTS = { unchanged: 'Unchanged', changed: 'Changed', newlyFailing: 'Newly failing', newlyPassing: 'Newly passing', failing: 'Failing in both' };

/** @param {string | number} count */
export const rowCount = count => `${Number(count).toLocaleString('en')} ${Number(count) === 1 ? 'row' : 'rows'}`;

/** @param {Comparison} comparison @param {string} from @param {string} to */
export const summaryOf = (comparison, from, to) => html('div', {},
  html('dl', { class: 'counts' }, Object.entries(COUNTS).map(([key, title]) =>
    html('div', {}, html('dt', {}, title), html('dd', {}, Number(comparison[/** @type {keyof typeof COUNTS} */ (key)]).toLocaleString('en'))))),
  Object.entries(comparison.outputs).flatMap(([name, { changed, moves, unlistedRows, sumFrom, sumTo, largest }]) => [
    html('h3', {}, `${name} changes in ${rowCount(changed)}`),
    sumFrom && html('p', { class: 'hint' }, `Over the rows that both answer, it sums to ${sumFrom} for ${from} and ${sumTo} for ${to}.`),
    !!largest?.length && table(`The largest changes of ${name}`, ['Largest changes', from, to], largest.map(change => [`Row ${change.row}`, change.from, change.to])),
    !!moves?.length && table(`The changes of ${name}`, ['How many', from, to], moves.map(move => [rowCount(move.rows), toText(move.from), toText(move.to)])),
    unlistedRows && html('p', { class: 'hint' }, `Rarer changes make up ${rowCount(unlistedRows)} more.`),
  ]));
