// The bookings that hold space in one period.

import {useState} from 'preact/hooks';
import {contents} from './activity.js';
import {send, usePolled} from './api.js';
import {Download} from './download.js';
import {amount, count, whole} from './format.js';
import {Panel, PeriodLink, Table} from './parts.js';
import {html} from './view.js';

const AT_FIRST = 1000;

/** The longest page that the route gives. */
const MOST = 50000;

/** @param {{path: string, period: string, name: string}} props `period` is spelled as the books have it, and `name` is the download's */
export function Bookings({path, period, name}) {
  const [limit, setLimit] = useState(AT_FIRST);
  /** @type {Polled<{bookings: Decision[], next: string | null}>} */
  const page = usePolled(`${path}/bookings?limit=${limit}`, {every: 6000});
  /**
   * A booking's parts in this period. A return trip has parts in other periods too.
   * @param {Decision} booking @returns {Part[]}
   */
  const here = booking => (booking.parts ?? [booking]).filter(part => part.period === period);
  /** @param {Decision} booking */
  const elsewhere = booking => [...new Set(booking.parts?.flatMap(part => (part.period && part.period !== period ? [part.period] : [])))];
  /** @param {Decision[]} bookings */
  const units = bookings => bookings.flatMap(here).reduce((sum, part) => sum + (part.quantity ?? 0), 0);
  /** @param {Decision} booking */
  const fares = booking => here(booking).reduce((sum, part) => sum + (part.quantity ?? 0) * (part.unitFare ?? part.fare ?? 0), 0);
  /** @type {Column<Decision>[]} */
  const columns = [
    {title: 'Id', key: row => row.id, cell: row => row.id},
    {
      title: 'For',
      cell: row => html`${contents({...row, parts: here(row)})}${elsewhere(row).map(other => html`<small class="also">also on <${PeriodLink} period=${other} /></small>`)}`,
    },
    {title: 'Paid', kind: 'number', key: fares, cell: row => amount(fares(row))},
    {title: 'Status', key: row => row.status, cell: row => row.status},
  ];
  /** @param {NonNullable<typeof page.data>} data */
  const list = ({bookings, next}) => {
    const sold = bookings.filter(booking => booking.status !== 'held');
    const held = units(bookings) - units(sold);
    return html`
      ${next
        ? html`
          <p class="warning" id="booked">
            Only the first ${whole(limit)} bookings are listed and searched.${' '}
            ${limit < MOST ? html`<button type="button" onClick=${() => setLimit(MOST)}>List all</button>` : 'The API pages through the rest.'}
          </p>`
        : bookings.length > 0 && html`<p class="muted" id="booked">${whole(units(sold))} sold in ${count(sold.length, 'booking')}${held > 0 && `, and ${whole(held)} on hold`}.</p>`}
      <${Table} rows=${bookings} columns=${columns} id=${(/** @type {Decision} */ row) => `${row.id} ${row.period}`} text=${(/** @type {Decision} */ row) => row.id}
        most=${10} search="Find a booking" empty="None holds space here." />`;
  };
  return html`<${Panel} id="bookings" title="Bookings" from=${page} tools=${html`<${Download} name=${name} csv=${() => send(`${path}/bookings?format=csv`)} />`}>${list}<//>`;
}
