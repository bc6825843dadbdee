// The answer, why it came out so, and the command that asks for it.

import { toText, urlOf } from './api.js';
import { byId, html } from './dom.js';

/** @import { Calculation, Explanation, Problem, Question, Step } from './api.js' */

const answer = byId('answer', HTMLElement);
const copied = byId('copied', HTMLElement);

/** @param {Calculation} calculation @param {Explanation} explanation */
export function showAnswer(calculation, { outputs, steps }) {
  answer.replaceChildren(html('dl', {}, calculation.outputs.map(({ name, type, description }) => {
    const value = outputs[name] ?? '';
    return html('div', {},
      html('dt', {}, name),
      (Array.isArray(value) && value.length > 0 ? value : [toText(value)]).map(line => html('dd', { class: `value ${type}` }, line)),
      description && html('dd', { class: 'hint' }, description));
  })));
  showSteps(steps);
}

/** @param {Problem} problem */
export function showProblem(problem) {
  answer.replaceChildren(html('p', { class: 'error' }, sentenceFor(problem)));
  showSteps(problem.steps ?? []);
}

/** @param {Problem} problem */
export const sentenceFor = ({ code, detail }) => code === 'refused' ? `Refused: ${detail}` : detail;

/** @param {Question} question */
export async function copyAsCurl({ calculation, provider, inputs }) {
  const command = `curl '${urlOf(calculation, '', { provider, ...inputs }).href.replaceAll("'", '%27')}'`;
  let outcome = 'Copied.';
  try {
    await navigator.clipboard.writeText(command);
  } catch {
    // Browsers keep the clipboard from pages on plain HTTP, but for localhost.
    outcome = 'Select this command and copy it.';
  }
  copied.replaceChildren(html('p', { class: 'hint' }, outcome), html('code', {}, command));
}

/** @param {Step[]} steps */
function showSteps(steps) {
  copied.replaceChildren();
  byId('why', HTMLElement).hidden = steps.length === 0;
  byId('steps', HTMLElement).replaceChildren(...steps.map(({ target, value, rule, provider }) => html('li', {},
    html('strong', {}, value === null ? `${target} is refused` : `${target} ${adds(rule) ? 'adds' : 'is'} ${toText(value)}`),
    html('span', { class: 'tag' }, html('span', { class: 'unseen' }, 'written by '), provider),
    html('code', {}, rule))));
}

/** @param {string} rule */
const adds = rule => rule.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, '').includes('+=');
