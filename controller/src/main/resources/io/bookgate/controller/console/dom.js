// Builds elements. Strings only ever become text nodes, so nothing that a user wrote is read as markup.

export const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (value != null && value !== false) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.flat().filter(child => child != null && child !== false));
  return element;
}

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Replaces an element's content unless it is the same already, which keeps focus and selection through a refresh. */
export function show(id, ...content) {
  const target = byId(id);
  const fresh = fill(target.cloneNode(false), {}, content);
  if (!fresh.isEqualNode(target)) {
    target.replaceChildren(...fresh.childNodes);
  }
}

/** Fills a select with [value, text] pairs, and keeps the choice if it is still among them. */
export function offer(id, options) {
  const select = byId(id);
  const chosen = select.value;
  show(id, options.map(([value, text]) => html('option', {value}, text)));
  const index = Math.max(0, options.findIndex(([value]) => value === chosen));
  if (select.selectedIndex !== index) {
    select.selectedIndex = index;
  }
}

export const empty = text => html('p', {class: 'empty'}, text);

export const tag = text => html('span', {class: 'tag'}, text);

/** Each column is [heading, cell of a row, class]. */
export function table(columns, rows, rowClass = () => null) {
  const cell = (content, kind) => html('td', {class: kind, title: typeof content === 'string' && content}, content);
  return html('table', {},
    html('thead', {}, html('tr', {}, columns.map(([name, , kind]) => html('th', {class: kind, scope: 'col'}, name)))),
    html('tbody', {}, rows.map(row =>
      html('tr', {class: rowClass(row)}, columns.map(([, content, kind]) => cell(content(row), kind))))));
}

export function bar(share) {
  const level = html('span');
  level.style.width = `${Math.min(100, 100 * share).toFixed(1)}%`;
  const state = share > 1.000001 ? 'over' : share > 0.999999 ? 'full' : '';
  return html('span', {class: `bar ${state}`, role: 'img', 'aria-label': percent(share)}, level);
}

export const number = value => value.toLocaleString(undefined, {maximumFractionDigits: 2});

export const whole = value => number(Math.round(value));

export const percent = share => Number.isFinite(share) ? `${Math.round(100 * share)}%` : 'no room';

/** Seats, or cargo's weight and volume. */
export const space = value => typeof value === 'number' ? number(value) : `${number(value.weight)} / ${number(value.volume)}`;

export function time(instant) {
  const date = new Date(instant);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString(undefined, {hourCycle: 'h23'})
    : date.toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23'});
}

/** A map's own entry: a class may be called "constructor". */
export const entry = (map, key) => Object.hasOwn(map, key) ? map[key] : undefined;

export const link = (...ids) => '#' + ids.map(encodeURIComponent).join('/');
