// Some weeks as a grid of days, and the controls that choose them.

import {useLayoutEffect, useRef, useState} from 'preact/hooks';
import {link} from './address.js';
import {addDays, dayName, isDay, today, weekday} from './format.js';
import {html, useWorkbench} from './view.js';

const DAYS = 35;
const STEP = 28;
const MOVES = new Map([['ArrowLeft', -1], ['ArrowRight', 1], ['ArrowUp', -7], ['ArrowDown', 7]]);

/** @typedef {{from: string, to: string, date: string, list: boolean}} Shown */

/** The dates that an address asks for. @param {URLSearchParams} parameters @param {string} zone @returns {Shown} */
export function shownDates(parameters, zone) {
  const [asked, last] = [parameters.get('date'), parameters.get('to')];
  const date = isDay(asked) ? asked : today(zone);
  const list = parameters.get('view') === 'list';
  const from = list ? date : addDays(date, -weekday(date));
  return {from, to: list && isDay(last) && last >= from ? last : addDays(from, DAYS - 1), date, list};
}

/** @param {{from: string, to: string}} dates */
export function spanName({from, to}) {
  const parts = /** @type {const} */ ({day: 'numeric', month: 'short', year: 'numeric'});
  return from === to ? dayName(from) : `${dayName(from, parts)} – ${dayName(to, parts)}`;
}

/**
 * @param {{shown: Shown, keep?: Record<string, string | null | undefined>, home?: View, children?: View}} props
 *   a page that is not the calendar gives the parameters that its links `keep`, and may give a link in place of Today
 */
export function DateTools({shown, keep, home, children}) {
  const {network} = useWorkbench();
  const boxes = useRef(/** @type {HTMLFormElement | null} */ (null));
  useLayoutEffect(() => boxes.current?.reset(), [shown.date, shown.to]);
  const kept = keep ?? {view: shown.list ? 'list' : null};
  const days = shown.list ? (Date.parse(shown.to) - Date.parse(shown.from)) / 86400000 + 1 : STEP;
  const moved = (/** @type {number} */ by) => link(network.id, {...kept, date: addDays(shown.date, by), to: shown.list ? addDays(shown.to, by) : null});
  /** @param {SubmitEvent} event */
  const jump = event => {
    event.preventDefault();
    const form = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    location.hash = link(network.id, {...kept, date: String(form.get('date')), to: shown.list ? String(form.get('to')) : null});
  };
  return html`
    <div class="tools">
      <nav class="group" aria-label="Dates">
        <a href=${moved(-days)} aria-label="Earlier">‹</a>${home ?? html`<a href=${link(network.id, kept)}>Today</a>`}<a href=${moved(days)} aria-label="Later">›</a>
      </nav>
      <form ref=${boxes} onSubmit=${jump}>
        <input id="jump" name="date" type="date" aria-label=${shown.list ? 'First date' : 'Go to date'} required min="1900-01-01" max="2999-12-31" defaultValue=${shown.date} />
        ${shown.list && html`<input name="to" type="date" aria-label="Last date" max="2999-12-31" defaultValue=${shown.to} />`}
        <button>Go</button>
      </form>
      ${!keep && html`
        <nav class="group" aria-label="Layout">
          <a href=${link(network.id, {date: shown.date})} aria-current=${shown.list ? undefined : 'true'}>Weeks</a>
          <a href=${link(network.id, {view: 'list', date: shown.date})} aria-current=${shown.list ? 'true' : undefined}>List</a>
        </nav>`}
      ${children}
    </div>`;
}

/**
 * The grid is one stop for Tab, and the arrow keys move within it.
 * @param {{shown: Shown, day: (date: string) => {href: string, label: string, kind?: string, content: View} | null}} props
 */
export function Weeks({shown, day}) {
  const now = today(useWorkbench().zone);
  const [visited, setVisited] = useState('');
  const dates = Array.from({length: DAYS}, (_, i) => addDays(shown.from, i));
  const cells = dates.map(day);
  const filled = dates.filter((_, i) => cells[i]);
  const stop = [visited, shown.date].find(date => filled.includes(date)) ?? filled[0];
  /** @param {KeyboardEvent} event @param {number} from */
  const move = (event, from) => {
    const step = MOVES.get(event.key) ?? 0;
    if (step !== 0 && !event.altKey) {
      event.preventDefault();
      let to = from + step;
      while (cells[to] === null) {
        to += step;
      }
      document.getElementById(`day-${dates[to]}`)?.focus();
    }
  };
  return html`
    <div class="weeks" role="group" aria-label="Days. The arrow keys move between them.">
      ${dates.slice(0, 7).map(date => html`<div class="weekday" aria-hidden="true">${dayName(date, {weekday: 'short'})}</div>`)}
      ${dates.map((date, i) => {
        const cell = cells[i];
        const name = html`<span class="date ${date === now ? 'today' : ''}">${Number(date.slice(8))}${(i === 0 || date.endsWith('-01')) && html` <small>${dayName(date, {month: 'short'})}</small>`}</span>`;
        return cell
          ? html`
            <a key=${date} id="day-${date}" class="day ${cell.kind ?? ''}" href=${cell.href} aria-label="${dayName(date)}: ${cell.label}"
              tabindex=${date === stop ? 0 : -1} onFocus=${() => setVisited(date)} onKeyDown=${(/** @type {KeyboardEvent} */ event) => move(event, i)}>${name}${cell.content}</a>`
          : html`<div key=${date} class="day none">${name}</div>`;
      })}
    </div>`;
}
