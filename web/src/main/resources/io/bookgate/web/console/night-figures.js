// A hotel's figures, for some nights together and as the columns of one night.

import {count, percent, range, signed, whole} from './format.js';
import {Figure, loadCell} from './parts.js';
import {html} from './view.js';

/**
 * @typedef {object} NightColumn
 * @property {string} name its class
 * @property {string} title
 * @property {string} [brief] the title where it stands above each figure
 * @property {(figures: RoomPerformance, line: OverviewLine, hasForecast: boolean) => View} cell
 */

/**
 * Wraps a cell so that it is empty for a past night.
 * @param {NightColumn['cell']} cell @returns {NightColumn['cell']}
 */
const ahead = cell => (figures, line, hasForecast) => line.forecastRange && cell(figures, line, hasForecast);

/** @param {number} rooms */
const gain = rooms => html`<span class=${rooms < 0 ? 'bad' : rooms === 0 ? 'muted' : ''}>${signed(rooms)}</span>`;

/** @type {NightColumn['cell']} */
function forecast({forecastOccupancy, rooms}, {forecastRange}, hasForecast) {
  return hasForecast && forecastRange && rooms > 0
    ? html`<span>${percent(forecastOccupancy)}</span> <small>${range([forecastRange.low / rooms, forecastRange.high / rooms], percent)}</small>`
    : '–';
}

/** @type {NightColumn[]} */
export const FIGURES = [
  {name: 'occupancy', title: 'Occupancy', cell: (figures, _, hasForecast) => loadCell(figures.occupancy, hasForecast ? figures.forecastOccupancy : null)},
  {name: 'rooms', title: 'Sold', cell: ({sold, rooms}) => html`${whole(sold)} <small>of ${whole(rooms)}</small>`},
  {name: 'adr', title: 'ADR', cell: figures => whole(figures.adr)},
  {name: 'revpar', title: 'RevPAR', cell: figures => whole(figures.revpar)},
  {name: 'pickup-day', title: 'Pickup 1\u00a0day', brief: 'Pickup 1d', cell: ahead(figures => gain(figures.pickup1d))},
  {name: 'pickup-week', title: 'Pickup 7\u00a0days', brief: 'Pickup 7d', cell: ahead(figures => gain(figures.pickup7d))},
  {name: 'last-year', title: 'Sold last\u00a0year', brief: 'Last year', cell: figures => whole(figures.lastYear)},
  {name: 'forecast', title: 'Forecast occupancy', brief: 'Forecast', cell: ahead(forecast)},
];

/** @param {{columns: NightColumn[]}} props */
export const FigureHeadings = ({columns}) => columns.map(({name, title}) => html`<th scope="col" class="number ${name}">${title}</th>`);

/** @param {{columns: NightColumn[], line: OverviewLine, hasForecast: boolean}} props */
export function FigureCells({columns, line, hasForecast}) {
  const figures = line.performance;
  return figures === null
    ? html`<td class="unknown wide" colspan=${columns.length}>Not known</td>`
    : columns.map(({name, title, brief = title, cell}) => html`<td class="number ${name}" data-title=${brief}>${cell(figures, line, hasForecast)}</td>`);
}

/**
 * The totals of the whole hotel, or of one room type if it is given.
 * @param {{overview: Overview, type?: string}} props
 */
export function Totals({overview, type}) {
  const {performance: sum, lastYearFinal, unknownNights} = type ? overview.roomTypes[type] : overview.house;
  const remedy = html`<code>bookgate load</code> adds the past from an export.`;
  if (sum === null) {
    return html`<p id="totals" class="callout">Nothing is known of ${unknownNights === 1 ? 'this night' : 'these nights'}. ${remedy}</p>`;
  }
  const coming = overview.nights.some(night => night.house.forecastRange);
  /** @param {string} expected @param {string} before */
  const notes = (expected, before) => html`
    ${overview.hasForecast && html`<span>Forecast ${expected}</span>`} ${lastYearFinal && html`<span>Last year ended at ${before}</span>`}`;
  const incomplete = overview.nights.filter(night => night.books.incomplete).length;
  const lead = sum.lastYear === null ? '' : sum.sold - sum.lastYear;
  return html`
    <dl id="totals" class="figures">
      <${Figure} title="Occupancy" value=${percent(sum.occupancy)} note=${notes(percent(sum.forecastOccupancy), percent(lastYearFinal?.occupancy))} />
      <${Figure} title="ADR" value=${whole(sum.adr)} note=${notes(whole(sum.forecastAdr), whole(lastYearFinal?.adr))} />
      <${Figure} title="RevPAR" value=${whole(sum.revpar)} note=${notes(whole(sum.forecastRevpar), whole(lastYearFinal?.revpar))} />
      <${Figure} title="Room revenue" value=${whole(sum.revenue)} note=${notes(whole(sum.forecastRevenue), whole(lastYearFinal?.revenue))} />
      <${Figure} title="Rooms sold" value=${whole(sum.sold)} note=${html`
        <span>of ${whole(sum.rooms)}</span> <span>${lead === '' ? 'Last year is not known' : `${signed(lead)} on ${coming ? 'this time ' : ''}last year`}</span>`} />
      ${coming && html`<${Figure} title="Pickup in 7 days" value=${signed(sum.pickup7d)} note=${html`<span>${signed(sum.pickup1d)} since yesterday</span>`} />`}
    </dl>
    ${unknownNights > 0 && html`<p class="callout">The totals leave out ${count(unknownNights, 'past night')} of which nothing is known. ${remedy}</p>`}
    ${incomplete > 0 && html`<p class="warning">The export was taken before ${count(incomplete, 'past night')} had ended, so some stays may be missing. Load a later one.</p>`}`;
}
