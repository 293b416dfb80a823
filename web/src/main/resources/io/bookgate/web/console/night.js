// One night of a hotel: its room types, how it has booked, its settings and its guests.

import {useState} from 'preact/hooks';
import {link, periodLink} from './address.js';
import {periodPath, query, send, usePolled} from './api.js';
import {ChangeList} from './changes.js';
import {BookingCurve} from './curve.js';
import {Download} from './download.js';
import {addDays, amount, dayName, whole} from './format.js';
import {Totals} from './night-figures.js';
import {Marks, isPast, nightMarks} from './night-marks.js';
import {TypeTable} from './night-table.js';
import {NightJobs, useOverview} from './nights.js';
import {OverridesInForce} from './overrides.js';
import {AlertTag, Loaded, Panel, Table} from './parts.js';
import {QuoteDialog} from './quote.js';
import {Differences} from './shadow.js';
import {UpgradeList, upgradesOf} from './upgrades.js';
import {html, useWorkbench} from './view.js';

/** @typedef {{id: string, roomType: string, arrival: string, nights: number, rooms: number, total: number, status: string}} Stay */

/** More than all but the largest hotels have in one night. */
const MOST_STAYS = 5000;

/** @type {Column<Stay>[]} */
const STAYS = [
  {title: 'Id', key: stay => stay.id, cell: stay => stay.id},
  {title: 'Room type', key: stay => stay.roomType, cell: stay => `${whole(stay.rooms)} × ${stay.roomType}`},
  {title: 'Arrival', key: stay => stay.arrival, cell: stay => dayName(stay.arrival)},
  {title: 'Nights', kind: 'number', key: stay => stay.nights, cell: stay => whole(stay.nights)},
  {title: 'Total', kind: 'number', key: stay => stay.total, cell: stay => amount(stay.total)},
  {title: 'Status', cell: stay => (stay.status === 'accepted' ? 'booked' : stay.status)},
];

/** @param {{date: string, past: boolean}} props */
function Stays({date, past}) {
  const {network, path} = useWorkbench();
  const only = {from: date, to: date};
  /** @param {{stays: Stay[], next: string | null}} page */
  const list = ({stays, next}) => html`
    <${Table} rows=${stays} columns=${STAYS} id=${(/** @type {Stay} */ stay) => stay.id} most=${20} search="Find a stay"
      empty=${past ? 'No single stays are kept for this night.' : 'Nobody has booked this night yet.'} />
    ${next && html`<p class="warning">These are the first ${whole(stays.length)} stays. The download has more.</p>`}`;
  return html`
    <${Panel} id="bookings" title="Stays" from=${usePolled(`${path}/stays${query({...only, limit: String(MOST_STAYS)})}`, {every: 6000})}
      tools=${html`<${Download} name="${network.id}-${date}-stays.csv" csv=${() => send(`${path}/stays${query({...only, format: 'csv'})}`)} />`}>${list}<//>`;
}

/** @param {{date: string}} props */
export function OneNight({date}) {
  const {network, path} = useWorkbench();
  const read = useOverview(date, date);
  /** @type {Polled<PeriodForecast>} */
  const outlook = usePolled(`${periodPath(path, date)}/forecast`, {every: 6000});
  const [quoted, setQuoted] = useState('');
  const night = read.data?.nights[0];
  /** @param {Overview} overview */
  const rooms = overview => html`
    <${Totals} overview=${overview} />
    <${Panel} id="rooms" title="Room types" from=${{data: overview}}>${() => html`<${TypeTable} overview=${overview} />`}<//>
    ${upgradesOf(overview).length > 0 && html`
      <${Panel} id="upgrades" title="Upgrades to make" from=${{data: overview}}>${() => html`<${UpgradeList} upgrades=${upgradesOf(overview)} />`}<//>`}`;
  return html`
    <div class="hotel stack">
      <div class="heading">
        <div>
          <a class="back" href=${link(network.id, {date})}>‹ Nights</a>
          <h1 tabindex="-1">The night of ${dayName(date)}</h1>
          ${night && html`<${Marks} marks=${nightMarks(night)} />`}
        </div>
        <div class="tools">
          <nav class="group" aria-label="Nights">
            <a href=${periodLink(network.id, addDays(date, -1))} aria-label="The night before">‹</a>
            <a href=${periodLink(network.id, addDays(date, 1))} aria-label="The night after">›</a>
          </nav>
          ${night && !isPast(night) && html`<${NightJobs} date=${date} onQuote=${setQuoted} />`}
        </div>
      </div>
      ${outlook.data?.alerts.map(alert => html`<p class="callout ${alert.kind}"><${AlertTag} kind=${alert.kind} /> ${alert.text} ${alert.atStake > 0 && html`<b>${whole(alert.atStake)} at stake.</b>`}</p>`)}
      <${Loaded} from=${read}>${rooms}<//>
      ${night?.house.performance !== null && html`
        <${Panel} id="curve" title="How the night books" from=${outlook}>${(/** @type {PeriodForecast} */ data) => html`<${BookingCurve} curves=${data.curves} />`}<//>`}
      ${network.mode === 'shadow' && html`<${Differences} among=${{period: date}} />`}
      <${OverridesInForce} period=${date} />
      <${Stays} date=${date} past=${night !== undefined && isPast(night)} />
      <${ChangeList} period=${date} />
    </div>
    ${quoted && html`<${QuoteDialog} arrival=${quoted} onClose=${() => setQuoted('')} />`}`;
}
