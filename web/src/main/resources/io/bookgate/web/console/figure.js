// Reads the figure that was typed into a box.

import {Failure} from './api.js';

/**
 * Advice on writing a figure without a comma. A comma may mark decimals or thousands, so it is never guessed at.
 * @param {string} text @param {boolean} whole
 */
function withoutComma(text, whole) {
  const readings = [
    /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) && text.replaceAll(',', ''),
    !whole && /^\d+,\d+$/.test(text) && text.replace(',', '.'),
  ].filter(Boolean);
  const rule = whole ? 'Give a whole number without one' : 'Write a point before the decimals and nothing between the thousands';
  return readings.length > 0 ? `${rule}, as in ${readings.join(' or ')}.` : `${rule}.`;
}

/**
 * Reads a typed number. An empty box is an error, and never means "no limit".
 * @param {string} typed @param {string} name @param {{whole?: boolean, least?: number}} [rules]
 */
export function figure(typed, name, {whole = false, least = 0} = {}) {
  const text = typed.trim();
  if (text.includes(',')) {
    throw new Failure(`The ${name} is “${text}”, which has a comma. ${withoutComma(text, whole)}`, 400);
  }
  const value = (whole ? /^\d+$/ : /^\d+(\.\d+)?$/).test(text) ? Number(text) : NaN;
  // JSON would write Infinity as null, which removes a setting.
  if (!(value >= least && Number.isFinite(value))) {
    throw new Failure(`The ${name} is ${text === '' ? 'empty' : `“${text}”`}. Give a ${whole ? 'whole ' : ''}number, ${least} or more.`, 400);
  }
  return value;
}
