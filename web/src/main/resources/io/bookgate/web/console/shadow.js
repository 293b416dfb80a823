// Shadow mode: what Bookgate would have earned beside the old system, and the requests that the two answered differently.

import {contents, why} from './activity.js';
import {query, usePolled} from './api.js';
import {amount, count, percent, signed, whole} from './format.js';
import {Figure, Panel, PeriodLink, Table} from './parts.js';
import {html, useWorkbench} from './view.js';

/** @typedef {Comparison & {period: string}} Compared */
/** @typedef {{mode: string, periods: Compared[], total: Comparison, next: string | null, caveats: string[]}} Shadow */
/** @typedef {{from?: string, to?: string}} Dates */

/** The first column of a table of periods. @param {Workbench['noun']} noun @returns {Column<{period: string}>} */
export const periodColumn = noun => ({title: noun === 'night' ? 'Night' : 'Period', key: row => row.period, cell: row => html`<${PeriodLink} period=${row.period} />`});

/** @param {Comparison} row */
const gain = row => row.advice.revenue - row.actual.revenue;

/** @type {Column<Compared>[]} */
const COMPARED = [
  {title: 'Old system', kind: 'number', key: row => row.actual.revenue, cell: row => whole(row.actual.revenue)},
  {title: 'Bookgate', kind: 'number', key: row => row.advice.revenue, cell: row => whole(row.advice.revenue)},
  {title: 'Difference', kind: 'number', key: gain, cell: row => signed(gain(row))},
  {title: 'Would refuse', kind: 'number', key: row => row.wouldReject, cell: row => whole(row.wouldReject)},
  {title: 'Would accept', kind: 'number', key: row => row.wouldAccept, cell: row => whole(row.wouldAccept)},
];

/**
 * The comparison with the old system. It is shown only if the network is or has been in shadow mode.
 * @param {{dates: Dates}} props
 */
export function BesideOldSystem({dates}) {
  const {network, path, noun} = useWorkbench();
  /** @type {Polled<Shadow>} */
  const shadow = usePolled(`${path}/shadow${query({...dates, order: 'desc'})}`, {every: 15000});
  /** @param {Shadow} data */
  const body = ({periods, total, next, caveats}) => (periods.length === 0
    ? html`<p class="muted">No ${noun} ${dates.from || dates.to ? 'of these dates has closed in shadow mode' : 'has closed in shadow mode yet'}.</p>`
    : html`
      <dl class="figures">
        <${Figure} title="The old system earned" value=${whole(total.actual.revenue)} note="in ${next ? 'the latest ' : ''}${count(periods.length, noun)}" />
        <${Figure} title="Bookgate would have" value=${whole(total.advice.revenue)}
          note="${signed(gain(total))}${total.actual.revenue > 0 ? `, or ${signed(gain(total) / total.actual.revenue, tenths)}` : ''}" />
        <${Figure} title="It would have refused" value=${whole(total.wouldReject)} note="of the requests that were accepted" />
        <${Figure} title="It would have accepted" value=${whole(total.wouldAccept)} note="of those that were refused" />
      </dl>
      <${Table} rows=${periods} columns=${[periodColumn(noun), ...COMPARED]} id=${(/** @type {Compared} */ row) => row.period} most=${10} />
      <details><summary>What this assumes</summary><ul>${caveats.map(caveat => html`<li>${caveat}</li>`)}</ul></details>`);
  return (network.mode === 'shadow' || (shadow.data?.periods.length ?? 0) > 0) && html`
    <${Panel} id="shadow" title="Beside the old system" from=${shadow}>${body}<//>
    <${Differences} among=${dates} />`;
}

/**
 * Formats a share as a percentage, with one decimal below 10%.
 * @param {number} share
 */
const tenths = share => (share < 0.1 ? `${(100 * share).toLocaleString(undefined, {minimumFractionDigits: 1, maximumFractionDigits: 1})}%` : percent(share));

/** @param {{among: Dates | {period: string}}} props */
export function Differences({among}) {
  const {path, noun} = useWorkbench();
  /** @type {Polled<{requests: Differing[], complete: boolean, expired: number}>} */
  const read = usePolled(`${path}/shadow/requests${query(among)}`, {every: 15000});
  /** @param {Differing} row */
  const advice = row => (row.reason
    ? html`<span class="tag closed">Would refuse</span> <span>${why(row, noun)}</span>`
    : html`<span class="tag open">Would accept</span> <span>The old system refused it, though it fitted and paid enough.</span>`);
  /** @type {Column<Differing>[]} */
  const columns = [
    ...('period' in among ? [] : [{...periodColumn(noun), title: noun === 'night' ? 'Arrival' : 'Period'}]),
    {title: 'Id', key: row => row.id, cell: row => html`${row.id} <small>${row.changeId && `change ${row.changeId}`}</small>`},
    {title: 'For', key: contents, cell: contents},
    {title: 'Worth', kind: 'number', key: row => row.worth, cell: row => amount(row.worth)},
    {title: 'Bookgate', kind: 'wide', key: row => row.reason ?? '', cell: row => html`<span class="why advice">${advice(row)}</span>`},
  ];
  /** @param {NonNullable<typeof read.data>} data */
  const list = ({requests, complete, expired}) => html`
    <${Table} rows=${requests} columns=${columns} id=${(/** @type {Differing} */ row) => JSON.stringify([row.period, row.id, row.changeId])}
      text=${(/** @type {Differing} */ row) => row.id} most=${10} search="Find a request"
      empty=${expired > 0 ? 'None is kept any more.' : 'Bookgate would have answered every request as the old system did.'} />
    ${!complete && html`<p class="muted">There are more than these ${whole(requests.length)}.${'period' in among ? '' : ' Choose fewer dates to see them.'}</p>`}
    ${expired > 0 && html`<p class="muted">Not listed: ${count(expired, 'older request')}, whose answers are no longer kept.</p>`}`;
  return html`<${Panel} id="differences" title="Requests that differed" from=${read}>${list}<//>`;
}
