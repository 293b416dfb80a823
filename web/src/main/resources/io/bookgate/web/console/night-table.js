// The tables of a hotel: a row for each night, and a row for each room type of one night.

import {useState} from 'preact/hooks';
import {periodLink} from './address.js';
import {amount, dayName, weekday} from './format.js';
import {FIGURES, FigureCells, FigureHeadings} from './night-figures.js';
import {Marks, houseMarks, isPast, nightMarks, openMark, typeMarks} from './night-marks.js';
import {AlertTag} from './parts.js';
import {html, useWorkbench} from './view.js';

/** How many characters the columns of rates may take: with all figures shown, and with their bars and ranges too. */
const RATES_WIDTH = 36;
const ROOMY_WIDTH = 26;

/** A longer name of a room type is wrapped. */
const NAME_WIDTH = 8;

/** The alerts that the table shows. The other kinds would repeat the night's own marks. */
const ALERTS_OF_PACE = ['fast', 'slow', 'empty'];

const MOVES = new Map([['ArrowUp', -1], ['ArrowDown', 1]]);
const FRIDAY = 4;

/** @param {Network} network */
export const typesOf = network => network.stays?.roomTypes.map(type => type.id) ?? [];

/** @param {Overview} overview @param {string[]} types */
function ratesWidth({nights}, types) {
  /** @param {string} type */
  const width = type => Math.max(Math.min(NAME_WIDTH, type.length), ...nights.map(night => amount(night.roomTypes[type].advice?.rate).length));
  return types.reduce((sum, type) => sum + width(type) + 2, 0);
}

/** Whether every room type can have a column of its own. @param {Overview} overview @param {string[]} types */
export const ratesFit = (overview, types) => ratesWidth(overview, types) <= RATES_WIDTH;

/**
 * A recommended rate. For a user who may make changes, it is a button that fixes the rate.
 * @param {{night: OverviewNight, type: string, tab?: number}} props
 */
function Rate({night, type, tab}) {
  const {mayChange, begin} = useWorkbench();
  const {advice} = night.roomTypes[type];
  if (advice === null) {
    return null;
  }
  const {date} = night.books;
  const kind = `price ${night.books.roomTypes[type].rate === undefined ? '' : 'fixed'} ${advice.stopSell ? 'off' : ''}`;
  return mayChange
    ? html`
      <button type="button" class=${kind} title=${advice.reason} tabindex=${tab} aria-label="${amount(advice.rate)}${advice.stopSell ? ', not on sale' : ''}: fix the rate of ${type} on ${dayName(date)}"
        onClick=${() => begin({scope: 'nights', from: date, to: date, id: type, action: 'rate', value: String(advice.rate)})}>${amount(advice.rate)}</button>`
    : html`<span class=${kind} title=${advice.reason}>${amount(advice.rate)}</span>`;
}

/** From the lowest rate that is on sale to the highest. @param {OverviewNight} night */
function rateSpan(night) {
  const rates = Object.values(night.roomTypes).flatMap(({advice}) => (advice && !advice.stopSell ? [advice.rate] : []));
  return isPast(night) ? null : [...new Set(rates.length > 0 ? [Math.min(...rates), Math.max(...rates)] : [null])].map(amount).join('–');
}

/** @param {OverviewLine} line */
const why = ({advice}) => advice && html`<span class="reason" title=${advice.reason}>${advice.briefReason}</span>`;

/** Up and Down go to the same control of the next night. @param {KeyboardEvent} event */
function move(event) {
  const step = MOVES.get(event.key);
  const own = /** @type {HTMLElement} */ (event.target).closest('tbody');
  const next = step === 1 ? own?.nextElementSibling : own?.previousElementSibling;
  if (step && !event.altKey && own && next?.tagName === 'TBODY') {
    event.preventDefault();
    const controls = (/** @type {Element} */ night) => /** @type {HTMLElement[]} */ ([...night.querySelectorAll('tr:first-child :is(a, button)')]);
    const place = controls(own).indexOf(/** @type {HTMLElement} */ (event.target));
    (controls(next)[place] ?? controls(next)[0]).focus();
  }
}

/**
 * The table of nights. Tab stops at one night only, and the arrow keys choose which.
 * @param {{overview: Overview, type?: string, allRates: boolean, alerts: Alert[]}} props
 *   with `type`, the figures are that room type's. With `allRates`, some figures make way for a rate for each type
 */
export function NightTable({overview, type, allRates, alerts}) {
  const {network} = useWorkbench();
  const [opened, setOpened] = useState(/** @type {string[]} */ ([]));
  const [visited, setVisited] = useState('');
  const {nights, hasForecast, asOf} = overview;
  const types = type ? [type] : typesOf(network);
  const largest = network.stays?.roomTypes.reduce((most, each) => (each.rooms > most.rooms ? each : most)).id;
  const lead = type ?? largest ?? types[0];
  const priced = !nights.every(isPast);
  const spread = priced && !allRates && !ratesFit(overview, types);
  const rated = priced && !spread ? types : [];
  const columns = FIGURES.filter(({name}) => (priced ? !allRates || name === 'occupancy' || name === 'forecast' : !/pickup|forecast/.test(name)));
  const stop = nights.some(night => night.books.date === visited) ? visited : nights[0].books.date;

  /** @param {OverviewNight} night @param {string} own @param {number} tab */
  const typeRow = (night, own, tab) => html`
    <tr key=${own} class="type" data-type=${own}>
      <th scope="row">${own}</th>
      <${FigureCells} columns=${columns} line=${night.roomTypes[own]} hasForecast=${hasForecast} />
      ${(spread ? [own] : rated).map(each => html`<td class="number rate" data-title="Rate">${each === own && html`<${Rate} night=${night} type=${own} tab=${tab} />`}</td>`)}
      ${!allRates && html`<td class="notes wide">${why(night.roomTypes[own])}<${Marks} marks=${typeMarks(night, own)} /></td>`}
    </tr>`;

  /** @param {OverviewNight} night */
  const rows = night => {
    const {date} = night.books;
    const tab = date === stop ? 0 : -1;
    const open = types.length > 1 && opened.includes(date);
    const paces = alerts.filter(alert => alert.period === date && ALERTS_OF_PACE.includes(alert.kind));
    const marks = [...nightMarks(night), ...type ? typeMarks(night, type) : houseMarks(night, types, !spread)];
    const tags = html`<${Marks} marks=${marks} />${paces.map(alert => html`<${AlertTag} kind=${alert.kind} />${' '}`)}`;
    const kind = [isPast(night) && 'past', date === asOf && 'tonight', [FRIDAY, FRIDAY + 1].includes(weekday(date)) && 'weekend'];
    return html`
      <tbody key=${date} id="night-${date}" class=${kind.filter(Boolean).join(' ')} onFocusIn=${() => setVisited(date)}>
        <tr class="night">
          <th scope="row">
            ${types.length > 1 && html`
              <button type="button" class="unfold" tabindex=${tab} aria-expanded=${open} aria-label="Room types on ${dayName(date)}"
                onClick=${() => setOpened(open ? opened.filter(each => each !== date) : [...opened, date])} />`}
            <a href=${periodLink(network.id, date)} tabindex=${tab} aria-current=${date === asOf ? 'date' : undefined}>${dayName(date, {weekday: 'short', day: 'numeric', month: 'short'})}</a>
          </th>
          <${FigureCells} columns=${columns} line=${type ? night.roomTypes[type] : night.house} hasForecast=${hasForecast} />
          ${spread && html`<td class="number rate span" data-title="Rates">${rateSpan(night)}</td>`}
          ${rated.map(each => html`<td class="number rate" data-title=${each}><${Rate} night=${night} type=${each} tab=${tab} /></td>`)}
          ${!allRates && html`<td class="notes wide">${why(night.roomTypes[lead])}${tags}</td>`}
        </tr>
        ${allRates && marks.length + paces.length > 0 && html`
          <tr class="below"><td class="notes wide" colspan=${1 + columns.length + rated.length}>${tags}</td></tr>`}
        ${open && types.map(own => typeRow(night, own, tab))}
      </tbody>`;
  };
  return html`
    <table class="nights ${ratesWidth(overview, rated) > ROOMY_WIDTH ? 'tight' : ''}" onKeyDown=${move}>
      <caption class="unseen">The up and down arrow keys move between the nights.</caption>
      <thead><tr>
        <th scope="col">Night</th>
        <${FigureHeadings} columns=${columns} />
        ${spread && html`<th scope="col" class="number rate">Rates</th>`}
        ${rated.map(each => html`<th scope="col" class="number rate"><small>Rate</small> ${each}</th>`)}
        ${!allRates && html`<th scope="col" class="notes">${priced ? `Why${types.length > 1 ? `, for ${lead}` : ''}` : 'Notes'}</th>`}
      </tr></thead>
      ${nights.map(rows)}
    </table>`;
}

/** @param {{overview: Overview}} props of one night */
export function TypeTable({overview: {nights: [night], hasForecast}}) {
  const {network} = useWorkbench();
  const priced = !isPast(night);
  const columns = FIGURES.filter(({name}) => priced || !/pickup|forecast/.test(name));
  /** @param {RoomNight} rooms */
  const least = ({bidPrice, stopSale}) => (stopSale ? '–' : bidPrice === 0 ? 'any' : amount(bidPrice));
  return html`
    <table class="nights">
      <thead><tr>
        <th scope="col">Room type</th>
        <${FigureHeadings} columns=${columns} />
        ${priced && html`<th scope="col" class="number rate">Rate</th><th scope="col" class="number least">Least to\u00a0accept</th>`}
        <th scope="col" class="notes">${priced ? 'Why' : 'Notes'}</th>
      </tr></thead>
      ${typesOf(network).map(type => html`
        <tbody key=${type}><tr data-type=${type}>
          <th scope="row">${type}</th>
          <${FigureCells} columns=${columns} line=${night.roomTypes[type]} hasForecast=${hasForecast} />
          ${priced && html`
            <td class="number rate" data-title="Rate"><${Rate} night=${night} type=${type} /></td>
            <td class="number least" data-title="Least to accept">${least(night.books.roomTypes[type])}</td>`}
          <td class="notes wide">
            <span class="reason">${night.roomTypes[type].advice?.reason}</span><${Marks} marks=${[...openMark(night, type), ...typeMarks(night, type)]} />
          </td>
        </tr></tbody>`)}
    </table>`;
}
