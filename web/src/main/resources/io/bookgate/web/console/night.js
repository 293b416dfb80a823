// One night of a hotel, and the list of all nights that have overrides.

import {link} from './address.js';
import {periodPath, query, send, usePolled} from './api.js';
import {BookingCurve} from './curve.js';
import {Download} from './download.js';
import {addDays, amount, dayName, estimate, isDay, percent, range, today, whole} from './format.js';
import {restrictions, roomColumns, roomsId, roomsOf} from './nights.js';
import {AlertTag, ChangeButton, Figure, Loaded, Panel, Table} from './parts.js';
import {PaceAndPickup} from './period.js';
import {html, useWorkbench} from './view.js';

/** @typedef {import('./nights.js').Rooms} Rooms */
/** @typedef {{id: string, roomType: string, arrival: string, nights: number, rooms: number, total: number, status: string}} Stay */

const MOST_NIGHTS = 730;

/** @type {Column<Stay>[]} */
const STAYS = [
  {title: 'Id', key: stay => stay.id, cell: stay => stay.id},
  {title: 'Room type', key: stay => stay.roomType, cell: stay => `${whole(stay.rooms)} × ${stay.roomType}`},
  {title: 'Arrival', key: stay => stay.arrival, cell: stay => dayName(stay.arrival)},
  {title: 'Nights', kind: 'number', key: stay => stay.nights, cell: stay => whole(stay.nights)},
  {title: 'Total', kind: 'number', key: stay => stay.total, cell: stay => amount(stay.total)},
  {title: 'Status', cell: stay => stay.status},
];

/** @param {Rooms} row */
function why({status, bidPrice, sold, rooms, stopSale}) {
  if (status === 'closed') {
    return 'The night is past.';
  }
  if (stopSale || bidPrice === null) {
    return html`<span class="why"><span class="tag closed">Closed</span> <span>${stopSale ? 'Sales are stopped.' : `No rate would do, with ${whole(sold)} of ${whole(rooms)} sold.`}</span></span>`;
  }
  const text = bidPrice > 0 ? `A room for this night alone is worth ${amount(bidPrice)}, at ${whole(sold)} sold.` : 'Rooms are expected to be left, so any rate will do.';
  return html`<span class="why"><span class="tag open">Open</span> <span>${text}</span></span>`;
}

/** @param {{date: string}} props */
export function OneNight({date}) {
  const {network, path} = useWorkbench();
  const only = {from: date, to: date};
  /** @type {Polled<{nights: Night[]}>} */
  const read = usePolled(`${path}/nights${query(only)}`);
  /** @type {Polled<PeriodForecast>} */
  const ahead = usePolled(`${periodPath(path, date)}/forecast`, {every: 6000});
  /** @type {Polled<{stays: Stay[]}>} */
  const stays = usePolled(`${path}/stays${query(only)}`, {every: 6000});
  /** @param {Rooms} row */
  const atClose = row => {
    const forecast = ahead.data?.resources.find(resource => resource.id === row.roomType)?.forecast;
    return html`${percent(forecast?.load)} <small>${forecast && range(forecast.loadRange, percent)}</small>`;
  };
  const columns = roomColumns(network).slice(1).toSpliced(3, 1, {title: 'Expected', kind: 'number', cell: atClose}, {title: 'Why', kind: 'wide', cell: why});
  /** @param {PeriodForecast} row */
  const outlook = row => html`
    ${row.alerts.map(alert => html`<p class="callout ${alert.kind}"><${AlertTag} kind=${alert.kind} /> ${alert.text} <b>${whole(alert.atStake)} at stake.</b></p>`)}
    <dl class="figures">
      <${Figure} title="Occupancy" value=${percent(row.load)} note=${row.forecast && `→ ${estimate(row.forecast.load, row.forecast.loadRange, percent)}`} />
      <${Figure} title="Revenue" value=${whole(row.revenue)} note=${row.forecast && `→ ${estimate(row.forecast.revenue, row.forecast.revenueRange)}`} />
      ${row.status !== 'closed' && html`<${PaceAndPickup} row=${row} />`}
    </dl>
    <${BookingCurve} curves=${row.curves} />`;
  return html`
    <div class="heading">
      <div><a href=${link(network.id, {date})}>‹ Calendar</a><h1 tabindex="-1">The night of ${dayName(date)}</h1></div>
      <${ChangeButton} main draft=${{scope: 'nights', ...only}}>Override…<//>
    </div>
    <${Panel} id="rooms" title="Rooms" from=${read}>
      ${(/** @type {{nights: Night[]}} */ data) => html`<${Table} rows=${roomsOf(data.nights)} columns=${columns} id=${roomsId} />`}
    <//>
    <${Panel} id="curve" title="The whole house" from=${ahead}>${outlook}<//>
    <${Panel} id="bookings" title="In the house" from=${stays}
      tools=${html`<${Download} name="${network.id}-${date}-stays.csv" csv=${() => send(`${path}/stays${query({...only, format: 'csv'})}`)} />`}>
      ${(/** @type {{stays: Stay[]}} */ data) => html`<${Table} rows=${data.stays} columns=${STAYS} id=${(/** @type {Stay} */ stay) => stay.id} most=${20} search="Find a stay" />`}
    <//>`;
}

/** @param {{from: string, to: string}} props */
function Restricted({from, to}) {
  const {network, path} = useWorkbench();
  /** @param {{nights: Night[]}} data */
  const list = ({nights}) => html`
    <${Table} rows=${roomsOf(nights).filter(row => row.status !== 'closed' && restrictions(row, network).length > 0)} columns=${roomColumns(network)} id=${roomsId} />`;
  return html`<${Loaded} from=${usePolled(`${path}/nights${query({from, to})}`)}>${list}<//>`;
}

export function NightOverrides() {
  const {path, zone} = useWorkbench();
  const now = today(zone);
  /** @param {CalendarPage} data */
  const list = ({periods}) => {
    // One call gives only so many nights, and an override in a mistyped year must still be found.
    /** @type {{from: string, to: string}[]} */
    const spans = [];
    for (const {period} of periods.filter(night => isDay(night.period) && night.period >= now)) {
      const last = spans.at(-1);
      if (last && period <= addDays(last.from, MOST_NIGHTS)) {
        last.to = period;
      } else {
        spans.push({from: period, to: period});
      }
    }
    return spans.length === 0 ? html`<p class="muted">There are none.</p>` : spans.map(span => html`<${Restricted} key=${span.from} ...${span} />`);
  };
  return html`
    <${Panel} id="overrides" title="Overrides in force" from=${usePolled(`${path}/calendar?overridden=true`)}
      tools=${html`<${ChangeButton} main draft=${{scope: 'nights', from: now, to: now}}>Override nights…<//>`}>${list}<//>`;
}
