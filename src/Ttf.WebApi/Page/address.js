// The address holds the page's state, so a link reproduces it.

import { isSameName } from './api.js';

/** @import { Calculation, Question } from './api.js' */

/**
 * Reads the address. What it cannot follow goes into `notices`, so that a mistyped link never passes for a right one.
 * @param {Calculation[]} calculations
 */
export function readAddress(calculations) {
  const entries = [...new URLSearchParams(location.search)];
  /** @type {string[]} */
  const notices = [];

  // Only the first is taken, because an input can be named Calculation too.
  const take = (/** @type {string} */ name) => {
    const at = entries.findIndex(([key]) => isSameName(key, name));
    return at < 0 ? undefined : entries.splice(at, 1)[0][1];
  };
  const choose = (/** @type {string} */ kind, /** @type {string[]} */ names) => {
    const asked = take(kind)?.trim();
    const index = names.findIndex(name => isSameName(name, asked ?? ''));
    if (asked && index < 0) {
      notices.push(`The link names a ${kind} '${asked}', but there is none. This is ${names[0]}.`);
    }
    return Math.max(index, 0);
  };

  const calculation = calculations[choose('calculation', calculations.map(({ name }) => name))];
  if (!calculation.revision) {
    // It has never loaded, so nothing tells yet whether the rest of the link is right.
    entries.length = 0;
  }

  const provider = calculation.providers[choose('provider', calculation.providers)];
  const given = calculation.inputs.map(({ name }) => [name, take(name)]);
  const inputs = given.some(([, text]) => text !== undefined) ? Object.fromEntries(given.map(([name, text]) => [name, text ?? ''])) : exampleOf(calculation);
  const chart = { y: take('_y'), x: take('_x'), from: take('_from'), to: take('_to') };
  const leftOut = entries.filter(([name]) => !name.startsWith('_')).map(([name]) => `'${name}'`);
  if (leftOut.length > 0) {
    notices.push(`Left out of the link, as unknown or given twice: ${leftOut.join(', ')}.`);
  }

  return { question: /** @type {Question} */ ({ calculation, provider, inputs }), chart, notices };
}

/**
 * @param {Question} question
 * @param {Record<string, string>} chart Its names get an underscore, which no input's name starts with.
 */
export const addressOf = ({ calculation, provider, inputs }, chart) => `?${new URLSearchParams([
  ['calculation', calculation.name],
  ['provider', provider],
  ...Object.entries(inputs).map(([name, text]) => [name.replace(/[A-Z]/g, letter => letter.toLowerCase()), text]),
  ...Object.entries(chart).map(([name, text]) => [`_${name}`, text]),
])}`;

/** @param {Calculation} calculation */
export const exampleOf = ({ inputs, example }) => Object.fromEntries(inputs.map(({ name }) => [name, String(example?.[name] ?? '')]));
