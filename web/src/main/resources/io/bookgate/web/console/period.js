// One period: its current figures, its forecast, and why each class is open or closed.

import {Refusals} from './activity.js';
import {link} from './address.js';
import {periodPath, usePolled} from './api.js';
import {Bookings} from './bookings.js';
import {ChangeList} from './changes.js';
import {BookingCurve} from './curve.js';
import {amount, count, dateOf, estimate, pace, percent, periodName, range, signed, space, whole} from './format.js';
import {OverridesInForce} from './overrides.js';
import {AlertTag, ChangeButton, Figure, Loaded, Panel, Table} from './parts.js';
import {Differences} from './shadow.js';
import {isAny, loadInWords, loadOrExcess} from './standing.js';
import {html, useWorkbench} from './view.js';

/** The columns of fares that say nothing once a period has closed. */
const WHILE_SELLING = ['Why', 'Available', 'At close', ''];

/** @param {{id: string}} row */
const byId = row => row.id;

/** @param {{period: string}} props */
export function Period({period}) {
  const {network, path, zone} = useWorkbench();
  const own = periodPath(path, period);
  /** @type {Polled<PeriodForecast & {scheduled: boolean}>} */
  const read = usePolled(`${own}/forecast`);
  /** @type {Polled<Overrides>} */
  const shared = usePolled(`${path}/overrides`);
  const {data} = read;
  const date = dateOf(period, zone);
  const settled = {data};
  const missing = data?.status === 'unopened' && data.classes.every(each => each.reason === 'unknown-period');
  const known = data && data.source !== null;
  // The gate has no bookings of a period that was loaded, nor of one whose counters it has freed.
  const kept = data?.source === 'gate' && data.classes.length > 0;
  return html`
    <div class="heading">
      <div>
        <a class="back" href=${link(network.id, {date: date?.day})}>‹ Calendar</a>
        <h1 tabindex="-1">${periodName(period, zone)}</h1>
        <p class="muted" id="standing">${data && (missing ? 'The schedule has no such period.' : standing(data, date !== null))}</p>
      </div>
      ${data && !missing && html`<${ChangeButton} main draft=${{scope: 'period', period, action: data.status === 'closed' || !known ? 'learn' : undefined}}>Override…<//>`}
    </div>
    <${Loaded} from=${read}>${() => known && !missing && html`<${Figures} row=${data} />`}<//>
    ${data && !missing && html`
      <div class=${known ? 'pair' : 'stack'}>
        ${known && html`<${Panel} id="curve" title="Booking curve" from=${settled}>${() => html`<${BookingCurve} curves=${data.curves} />`}<//>`}
        <div class="stack">
          ${known && data.resources.length > 0 && html`<${Panel} id="resources" title="Capacity" from=${settled}>${() => html`<${Resources} rows=${data.resources} />`}<//>`}
          <${OverridesInForce} period=${period} />
        </div>
      </div>
      ${known && data.classes.length > 0 && html`
        <${Panel} id="classes" title="Fares" from=${settled}>${() => html`<${Classes} row=${data} period=${period} shared=${shared.data} />`}<//>`}
      ${kept && html`
        <div class="pair even">
          <${Bookings} path=${own} period=${data.period} name="${network.id}-${period}.csv" />
          <${Refusals} path=${own} />
        </div>
        ${network.mode === 'shadow' && html`<${Differences} among=${{period}} />`}`}
      <${ChangeList} period=${period} />`}`;
}

/** @param {PeriodForecast} row @param {boolean} dated */
function standing(row, dated) {
  if (row.source === null) {
    return 'It is over, and what it sold is not known. To see its sales, load an export that covers it.';
  } else if (row.source === 'export') {
    return 'Closed. Its figures are those of the export that was loaded.';
  } else if (row.source === 'partial-export') {
    return 'Closed. Its figures are incomplete: the export that was loaded was taken before it had ended.';
  } else if (row.status === 'closed') {
    return row.classes.length > 0 ? 'Closed.' : 'Closed. Its bookings are no longer kept.';
  } else if (row.stopped) {
    return 'Not on sale: its sales are stopped.';
  }
  const left = dated && row.onSale ? `, ${row.daysBefore < 1 ? 'last day' : `${count(Math.floor(row.daysBefore), 'day')} out`}` : '';
  return `${row.onSale ? 'On sale' : 'Not on sale'}${left}.${row.status === 'unopened' ? ' Nobody has asked for it yet: check that it is the period you mean.' : ''}`;
}

/** @param {{row: PeriodForecast}} props */
function Figures({row}) {
  const {forecast, result} = row;
  return html`
    ${row.alerts.map(alert => html`<p class="callout ${alert.kind}"><${AlertTag} kind=${alert.kind} />: ${alert.text} ${alert.atStake > 0 && html`<b>${whole(alert.atStake)} at stake.</b>`}</p>`)}
    <dl class="figures" id="figures">
      <${Figure} title="Load" value=${loadInWords(row.load, row.fullest.oversoldBy)}
        note="${whole(row.sold)} sold${forecast && row.load !== null ? ` → ${estimate(forecast.load, forecast.loadRange, percent)}` : ''}" />
      <${Figure} title="Revenue" value=${whole(row.revenue)}
        note=${forecast ? `→ ${estimate(forecast.revenue, forecast.revenueRange)}${isAny(row.fullest.oversoldBy) ? ' after penalties' : ''}` : result?.expectedRevenue != null && `${whole(result.expectedRevenue)} was expected`} />
      ${result
        ? html`<${Figure} title="Demand" value=${whole(result.demand)} note=${result.demand === null ? 'not all of it was counted' : result.expectedDemand !== null && `${whole(result.expectedDemand)} was expected`} />`
        : html`
          <${Figure} title="Demand at the close" value=${whole(forecast?.demand)} note=${forecast ? range(forecast.demandRange) : 'none is learned or stated yet'} />
          <${PaceAndPickup} row=${row} />`}
    </dl>`;
}

/** @param {{row: CalendarRow}} props */
export const PaceAndPickup = ({row: {pace: ratio, pickup}}) => html`
  <${Figure} title="Pace" value=${pace(ratio)} note="1× is usual" />
  <${Figure} title="Pickup, last day" value=${signed(pickup.day.units)} note="${signed(pickup.day.revenue)} revenue" />
  <${Figure} title="Pickup, 7 days" value=${signed(pickup.week.units)} note="${signed(pickup.week.revenue)} revenue" />`;

/** @param {{rows: ResourceForecast[]}} props */
function Resources({rows}) {
  /** @type {Column<ResourceForecast>[]} */
  const columns = [
    {title: typeof rows[0].sold === 'number' ? 'Resource' : 'Weight / volume', cell: row => row.id},
    {title: 'Load', kind: 'number', cell: row => loadOrExcess(row.load, row.oversoldBy, row.forecast?.load)},
    {title: 'Sold', kind: 'number', cell: row => space(row.sold)},
    {title: 'Capacity', kind: 'number', cell: row => space(row.capacity)},
    {title: 'Ceiling', kind: 'number', cell: row => space(row.ceiling)},
    {title: 'Oversold', kind: 'number', cell: row => (isAny(row.oversoldBy) ? html`<b class="bad">${space(row.oversoldBy)}</b>` : '–')},
  ];
  return html`<${Table} rows=${rows} columns=${columns} id=${byId} most=${12} search="Find a resource" />`;
}

/** @param {{row: PeriodForecast, period: string, shared?: Overrides}} props `shared` are the overrides of every period */
function Classes({row, period, shared}) {
  const ladders = [...new Set(row.classes.map(each => each.ladder))];
  const rows = ladders.flatMap(ladder => row.classes.filter(each => each.ladder === ladder).sort((a, b) => (ladder === null ? 0 : a.fare - b.fare)));
  const limits = {...shared?.limits, ...row.overrides?.limits};
  /** @param {ClassForecast} own */
  const state = own => {
    if (own.reason) {
      return html`<span class="tag closed">${row.stopped ? 'Stopped' : 'Closed'}</span>`;
    }
    const offered = own.ladder !== null && own === rows.find(each => each.ladder === own.ladder && !each.reason);
    const limited = typeof limits[own.id] === 'number';
    return html`<span class="tag ${limited ? 'warning' : 'open'}">${offered ? 'On offer' : limited ? 'Limited' : 'Open'}</span>`;
  };
  const counted = row.source === 'gate' || !row.curves.censored;
  /** @type {Column<ClassForecast>[]} */
  const columns = [
    {title: 'Class', key: own => own.id, cell: own => html`${own.id} <small>${own.ladder}</small>`},
    {title: 'Fare', kind: 'number', key: own => own.fare, cell: own => amount(own.fare)},
    {title: 'Why', kind: 'wide', cell: own => html`<span class="why">${state(own)} <span>${own.why}</span></span>`},
    {title: 'Available', kind: 'number', cell: own => whole(own.available)},
    {title: 'Sold', kind: 'number', key: own => own.sold, cell: own => whole(own.sold)},
    {title: 'Refused', kind: 'number', key: own => own.refused, cell: own => (own.ladder === null && counted ? whole(own.refused) : '–')},
    {title: 'At close', kind: 'number', cell: ({forecast}) => html`${whole(forecast?.sold)} <small>${forecast && range(forecast.soldRange)}</small>`},
    {
      title: '',
      kind: 'action',
      cell: own => row.status !== 'closed' && html`
        <${ChangeButton} name="Change ${own.id}" draft=${{scope: 'period', period, id: own.id, action: own.reason ? 'open' : 'close'}}>Change<//>`,
    },
  ];
  const shown = columns.filter(column => row.status !== 'closed' || !WHILE_SELLING.includes(column.title));
  return html`<${Table} rows=${rows} columns=${shown} id=${byId} search="Find a class" />`;
}
