// What has happened lately: decisions and refits.

import {usePolled} from './api.js';
import {amount, dayName, count, isDay, moment, names, whole} from './format.js';
import {Panel, PeriodLink, Table} from './parts.js';
import {html, useWorkbench} from './view.js';

const REASONS = new Map([
  ['invalid', 'The request could not be read.'],
  ['unknown-network', 'There was no such network.'],
  ['id-conflict', 'The id was used before, for something else.'],
  ['period-closed', 'Sales had ended.'],
  ['answer-expired', 'The period closed long ago, and its answers are no longer kept.'],
  ['too-many-periods', 'Too many periods were open.'],
  ['unknown-class', 'There was no such class.'],
  ['unknown-booking', 'No such booking was on the books.'],
  ['cancelled-first', 'Its cancellation came first.'],
  ['override', 'An override had closed it.'],
  ['ceiling', 'A resource was full.'],
  ['limit', 'The class had reached its learned limit.'],
  ['unknown-period', 'The schedule has no such period.'],
  ['not-on-sale', 'The period was further off than the horizon.'],
  ['hold-expired', 'The hold had run out or been released.'],
  ['hold-confirmed', 'The hold is a booking now.'],
  ['elsewhere', 'The old system refused it.'],
  ['bid-price', 'The fare was less than the space was expected to earn.'],
]);

/** The reasons that are worded differently for a hotel. */
const REASONS_FOR_STAYS = new Map([
  ['period-closed', 'Sales had ended for one of its nights.'],
  ['answer-expired', 'The stay ended long ago, and its answers are no longer kept.'],
  ['too-many-periods', 'Too many nights were open.'],
  ['unknown-class', 'There was no such room type.'],
  ['override', 'A stop or a restriction ruled it out.'],
  ['ceiling', 'One of its nights was full.'],
  ['limit', 'The room type had reached its limit.'],
  ['unknown-period', 'There is no such night.'],
  ['not-on-sale', 'The stay was too far ahead.'],
  ['bid-price', 'The price was less than the rooms were expected to earn.'],
]);

/** Labels for kinds of request. Any other kind is shown by its type's name. */
const KINDS = new Map([['book', ''], ['stay', ''], ['past', 'past sales loaded']]);

/** What a booking or a request is for. @param {Decision} decision */
export function contents(decision) {
  if (decision.roomType) {
    return `${decision.roomType}, ${count(decision.nights ?? 1, 'night')}`;
  }
  return (decision.parts ?? [decision]).filter(part => part.quantity).map(part => `${whole(part.quantity)} × ${part.class ?? part.ladder}`).join(', ');
}

/** Why a request was refused. @param {Decision} decision @param {Workbench['noun']} noun */
export function why({reason, limit, bidPrice}, noun) {
  const hotel = noun === 'night';
  if (reason === 'bid-price' && bidPrice != null) {
    return `It paid less than the ${amount(bidPrice)} that the ${hotel ? 'stay' : 'space'} was worth.`;
  }
  if (reason === 'limit' && limit != null) {
    return `The ${hotel ? 'room type' : 'class'} had reached its limit of ${whole(limit)}.`;
  }
  return (hotel && REASONS_FOR_STAYS.get(reason ?? '')) || (REASONS.get(reason ?? '') ?? reason);
}

/**
 * Gives each row of a log a unique key, since several rows may have the same id.
 * @template T @param {T[]} rows @param {(row: T) => string} id
 */
function distinct(rows, id) {
  const seen = new Map();
  return rows.map(row => ({...row, key: `${id(row)} ${seen.set(id(row), (seen.get(id(row)) ?? 0) + 1).get(id(row))}`}));
}

/** @param {{key: string}} row */
const byKey = row => row.key;

/** @param {{path: string}} props that of a period */
export function Refusals({path}) {
  const {noun} = useWorkbench();
  /** @type {Column<Decision>[]} */
  const columns = [
    {title: 'Id', key: row => row.id, cell: row => row.id},
    {title: 'For', key: contents, cell: contents},
    {title: 'Why', kind: 'wide', key: row => row.reason, cell: row => why(row, noun)},
  ];
  /** @param {{refusals: Decision[], complete: boolean}} data */
  const list = ({refusals, complete}) => html`
    <${Table} rows=${refusals} columns=${columns} id=${(/** @type {Decision} */ row) => row.id} most=${10} search="Find a refusal" />
    ${!complete && html`<p class="muted">There may be more than these.</p>`}`;
  return html`<${Panel} id="refusals" title="Refusals" from=${usePolled(`${path}/refusals`, {every: 6000})}>${list}<//>`;
}

export function Decisions() {
  const {network, path, zone, noun} = useWorkbench();
  /** @type {Column<Decision>[]} */
  const columns = [
    {title: 'When', cell: row => moment(row.at, zone)},
    network.stays
      ? {title: 'Arrival or night', cell: row => [row.arrival, row.period].filter(isDay).map(day => dayName(day))[0] ?? '–'}
      : {title: 'Period', cell: row => (row.period && row.reason !== 'invalid' ? html`<${PeriodLink} period=${row.period} />` : '–')},
    {title: 'Request', cell: row => html`${KINDS.get(row.type) ?? row.type} ${contents(row)} <small>${row.id}</small>`},
    {title: 'Answer', kind: 'wide', cell: row => (row.reason ? html`<span class="tag closed">Refused</span> ${why(row, noun)}` : row.outcome)},
  ];
  /** @param {{decisions: Decision[]}} data */
  const list = ({decisions}) => html`
    <${Table} rows=${distinct(decisions, row => `${row.at} ${row.id}`)} columns=${columns} id=${byKey} most=${15} empty="There has been none lately." />`;
  return html`<${Panel} id="decisions" title="Latest requests" from=${usePolled(`${path}/decisions`)}>${list}<//>`;
}

/** @typedef {{version: number, at: string, aggregates: number, expectedRevenue: number | null, limits: Record<string, number | null>}} Refit */

export function Refits() {
  const {network, path, zone, noun} = useWorkbench();
  /** @param {{history: Refit[]}} data */
  const list = ({history}) => {
    /** @param {Refit} refit */
    const moved = refit => {
      const before = new Map(Object.entries(history[history.indexOf(refit) - 1]?.limits ?? {}));
      const changed = Object.entries(refit.limits).filter(([id, limit]) => (before.get(id) ?? null) !== limit);
      return names(changed.map(([id, limit]) => `${id} ${before.get(id) ?? 'none'} → ${limit ?? 'none'}`)) || '–';
    };
    /** @type {Column<Refit>[]} */
    const columns = [
      {title: 'When', cell: row => moment(row.at, zone)},
      {title: 'Learned from', kind: 'number', cell: row => count(row.aggregates, noun)},
      {title: 'Expects', kind: 'number', cell: row => whole(row.expectedRevenue)},
      {title: 'Limits that moved', kind: 'wide', cell: moved},
    ];
    return html`<${Table} rows=${history.toReversed()} columns=${columns.slice(0, network.stays ? -1 : undefined)}
      id=${(/** @type {Refit} */ row) => `${row.version} ${row.at}`} most=${10} empty="There has been none yet." />`;
  };
  return html`<${Panel} id="refits" title="Refits of the network’s own controls" from=${usePolled(`${path}/limits/history`, {every: 6000})}>${list}<//>`;
}
