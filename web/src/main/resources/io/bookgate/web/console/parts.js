// The pieces that views are made of.

import {useErrorBoundary, useEffect, useState} from 'preact/hooks';
import {periodLink} from './address.js';
import {percent, periodName, whole} from './format.js';
import {html, typed, useWorkbench} from './view.js';

const ROWS = 50;

const ALERTS = new Map([['fast', 'Fast'], ['slow', 'Slow'], ['oversold', 'Oversold'], ['empty', 'Underfilled'], ['stopped', 'Stopped'], ['stale', 'Stale controls']]);

/**
 * A titled part of a view. If its route fails, or it cannot be drawn, it says so and the others go on.
 * @template T
 * @param {{id: string, title: string, from: Polled<T>, tools?: View, children: (data: T) => View}} props
 */
export function Panel({id, title, from, tools, children}) {
  return html`
    <section id=${id} class="panel" aria-labelledby="${id}-title">
      <header><h2 id="${id}-title">${title}</h2>${tools}</header>
      <${Loaded} from=${from}>${children}<//>
    </section>`;
}

/** @template T @param {{from: Polled<T>, children: (data: T) => View}} props */
export function Loaded({from, children}) {
  const [fault, forget] = useErrorBoundary();
  useEffect(() => {
    if (fault) {
      forget();
    }
  }, [from.data]);
  if (fault) {
    return html`<p class="error" role="alert">This answer could not be shown.</p>`;
  }
  return html`
    ${from.error && html`<p class="error" role="alert">${from.error.message}${from.data ? ' These figures may be out of date.' : ''}</p>`}
    ${from.data ? html`<${Drawn} draw=${children} data=${from.data} />` : !from.error && html`<p class="muted">Loading…</p>`}`;
}

/** @template T @param {{draw: (data: T) => View, data: T}} props */
const Drawn = ({draw, data}) => draw(data);

/**
 * A sortable table. On a narrow screen each row becomes a card, so nothing needs scrolling sideways.
 * @template T
 * @param {{rows: T[], columns: Column<T>[], id: (row: T) => string, empty?: string, most?: number, search?: string, text?: (row: T) => string}} props
 *   with `search`, a long table has a box of that name that finds rows by their `text`, or else their id
 */
export function Table({rows, columns, id, empty = 'There are none.', most = ROWS, search, text = id}) {
  const [order, setOrder] = useState({title: '', sign: 1});
  const [pages, setPages] = useState(1);
  const [sought, setSought] = useState('');
  const key = columns.find(column => column.title === order.title)?.key;
  const found = rows.filter(row => text(row).toLowerCase().includes(sought.toLowerCase()));
  if (key) {
    found.sort((first, second) => compare(key(first), key(second), order.sign));
  }
  /** @param {Column<T>} column */
  const sortBy = column => setOrder({title: column.title, sign: order.title === column.title ? -order.sign : column.kind === 'number' ? -1 : 1});
  if (rows.length === 0) {
    return html`<p class="muted">${empty}</p>`;
  }
  const left = found.length - pages * most;
  return html`
    ${search && (rows.length > most || sought) && html`<label class="search">${search} <input type="search" value=${sought} onInput=${(/** @type {Event} */ event) => setSought(typed(event))} /></label>`}
    <table>
      <thead><tr>${columns.map(column => html`
        <th scope="col" class="${column.kind ?? ''} ${column.key ? 'sortable' : ''}" aria-sort=${column.title === order.title ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}>
          ${column.key ? html`<button type="button" onClick=${() => sortBy(column)}>${column.title}</button>` : column.title}
        </th>`)}</tr></thead>
      <tbody>${found.slice(0, pages * most).map(row => html`
        <tr key=${id(row)}>${columns.map(column => html`<td class=${column.kind} data-title=${column.title}>${column.cell(row)}</td>`)}</tr>`)}
      </tbody>
    </table>
    ${left > 0 && html`<button type="button" class="more" onClick=${() => setPages(pages * 2)}>Show more (${whole(left)} left)</button>`}`;
}

/** @typedef {number | string | null | undefined} Key @param {Key} first @param {Key} second @param {number} sign */
function compare(first, second, sign) {
  if (first == null || second == null) {
    return Number(first == null) - Number(second == null);
  }
  return sign * (typeof first === 'string' ? first.localeCompare(String(second), undefined, {numeric: true}) : first - Number(second));
}

/** A load, and behind it the load that is expected at the close. @param {{load: number | null, expected?: number | null}} props */
export function Meter({load, expected}) {
  const width = (/** @type {number | null | undefined} */ share) => ({width: `${100 * Math.min(1, share ?? 0)}%`});
  return html`<span class="meter" aria-hidden="true"><i class="expected" style=${width(expected)} /><i class="sold" style=${width(load)} /></span>`;
}

/** @param {number | null} load @param {number | null} [expected] */
export const loadCell = (load, expected) => html`<span class="load"><${Meter} load=${load} expected=${expected} /><span>${percent(load)}</span></span>`;

/** @param {string} kind */
export const alertName = kind => ALERTS.get(kind) ?? kind;

/** @param {{kind: string}} props */
export const AlertTag = ({kind}) => html`<span class="tag ${kind}">${alertName(kind)}</span>`;

/** @param {{period: string}} props */
export function PeriodLink({period}) {
  const {network, zone} = useWorkbench();
  return html`<a href=${periodLink(network.id, period)}>${periodName(period, zone)}</a>`;
}

/** @param {{title: string, value: string, note?: View}} props */
export const Figure = ({title, value, note}) => html`<div><dt>${title}</dt><dd><b>${value}</b> <small>${note}</small></dd></div>`;

/**
 * A button that begins a change. It is hidden from a user who may not make changes.
 * @param {{draft: Draft, name?: string, main?: boolean, children: View}} props
 */
export function ChangeButton({draft, name, main, children}) {
  const {mayChange, begin} = useWorkbench();
  return mayChange && html`<button type="button" class=${main ? 'main' : ''} aria-label=${name} onClick=${() => begin(draft)}>${children}</button>`;
}
