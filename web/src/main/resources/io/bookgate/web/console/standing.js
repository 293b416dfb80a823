// A period's state in brief: its load, the source of its figures, its alerts and its overrides.

import {count, percent, space} from './format.js';
import {AlertTag, alertName, loadCell} from './parts.js';
import {html} from './view.js';

/** @param {Space} amount */
export const isAny = amount => (typeof amount === 'number' ? amount > 0 : amount.weight > 0 || amount.volume > 0);

/**
 * A load as text. Sales on a capacity of 0 have no percentage, so the excess is given instead.
 * @param {number | null} load @param {Space} oversoldBy
 */
export const loadInWords = (load, oversoldBy) => (load !== null ? percent(load) : isAny(oversoldBy) ? `oversold by ${space(oversoldBy)}` : 'not known');

/** @param {number | null} load @param {Space} oversoldBy @param {number | null} [expected] */
export const loadOrExcess = (load, oversoldBy, expected) => (load !== null
  ? loadCell(load, expected)
  : html`<span class=${isAny(oversoldBy) ? 'bad' : 'muted'}>${loadInWords(load, oversoldBy)}</span>`);

/**
 * A tag for figures that were loaded from an export. The gate's own figures get none.
 * @param {{source: Source | null}} props
 */
export const SourceTag = ({source}) => (source === 'export'
  ? html`<span class="tag">Loaded</span>`
  : source === 'partial-export' && html`<span class="tag warning">Incomplete</span>`);

/** The kinds of alert of some periods, the most revenue first, with how many periods have each. @param {CalendarRow[]} rows */
export function alertKinds(rows) {
  const alerts = rows.flatMap(row => row.alerts).sort((a, b) => b.atStake - a.atStake).filter(alert => alert.kind !== 'stopped');
  const kinds = [...rows.filter(row => row.stopped).map(() => 'stopped'), ...alerts.map(alert => alert.kind)];
  return [...new Set(kinds)].map(kind => ({kind, periods: kinds.filter(each => each === kind).length}));
}

/**
 * The kinds of alert, and whether there are overrides, in words for a screen reader.
 * @param {CalendarRow[]} rows
 */
export const marksInWords = rows => [
  ...alertKinds(rows).map(({kind, periods}) => (rows.length > 1 ? `${count(periods, 'period')} ${alertName(kind)}` : alertName(kind))),
  ...(rows.some(row => row.overrides) ? ['overridden'] : []),
];

/**
 * A tag for each kind of alert, and one for overrides. With several periods, each tag has a count.
 * @param {{rows: CalendarRow[]}} props
 */
export function Marks({rows}) {
  const overridden = rows.filter(row => row.overrides).length;
  /** @param {number} periods @param {View} tag */
  const counted = (periods, tag) => html`<span class="mark">${rows.length > 1 && html`<small>${periods}</small> `}${tag}</span> `;
  return html`
    ${alertKinds(rows).map(({kind, periods}) => counted(periods, html`<${AlertTag} kind=${kind} />`))}
    ${overridden > 0 && counted(overridden, html`<span class="tag override">Override</span>`)}`;
}
