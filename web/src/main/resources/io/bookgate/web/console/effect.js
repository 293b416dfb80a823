// What a change would do: what it replaces, what it closes and opens, and what it is expected to earn.

import {query, usePolled} from './api.js';
import {amount, count, names, percent, periodName, signed, whole} from './format.js';
import {Figure, Table} from './parts.js';
import {lacksCeiling} from './proposal.js';
import {changeInWords, dated, signedBy, valueInWords} from './settings.js';
import {html, useWorkbench} from './view.js';

const MOST_LINES = 5;

/** @param {{kind: string, lines: string[]}} props */
const Lines = ({kind, lines}) => html`
  ${lines.slice(0, MOST_LINES).map(line => html`<p class=${kind}>${line}</p>`)}
  ${lines.length > MOST_LINES && html`<p class=${kind}>There are ${whole(lines.length - MOST_LINES)} more like these.</p>`}`;

/** @param {{proposal: Proposal}} props */
export function Effect({proposal}) {
  const workbench = useWorkbench();
  const {zone, noun} = workbench;
  const {change, skipped, effect} = proposal;
  if (change === null) {
    return html`<p class="warning">${skipped.length > 0
      ? `This would change nothing. Sales have closed for ${names(skipped.map(period => periodName(period, zone)))}.`
      : `This would change nothing, because ${proposal.order.reverse ? 'none of it is in force there' : 'everything is set so already'}.`}</p>`;
  }
  const replaced = change.settings.flatMap(changed => changed.replaced.filter(old => old.value !== null).map(old =>
    `It ${changed.value === null ? 'removes' : 'replaces'} ${valueInWords(changed, old.value)}${change.periods > 1 ? ` in ${count(old.periods, noun)}` : ''}, set ${signedBy(old, zone)}.`));
  return html`
    <p><b>${changeInWords(change, workbench)}.</b>${skipped.length > 0 && ` It skips ${count(skipped.length, `closed ${noun}`)}.`}</p>
    <${Lines} kind="replaces" lines=${replaced} />
    ${effect.error && html`<p class="warning">Its effect could not be worked out, but it can be applied. ${effect.error.message}</p>`}
    ${effect.data && html`<${Outlook} preview=${effect.data} change=${change} refused=${lacksCeiling(proposal)} />`}`;
}

/** @param {(BeforeAndAfter | null | undefined)[]} figures @returns {BeforeAndAfter | null} */
function total(figures) {
  const known = figures.filter(each => each != null);
  return known.length === 0 ? null : known.reduce((sum, each) => ({before: sum.before + each.before, after: sum.after + each.after}));
}

/** @param {BeforeAndAfter | null | undefined} figure @param {(value: number) => string} [format] */
const shift = (figure, format = whole) => (figure ? `${format(figure.before)} → ${format(figure.after)}` : '–');

/** @param {BeforeAndAfter | null | undefined} figure */
const gainOf = figure => figure && figure.after - figure.before;

/** @param {PreviewRow} row */
const movedRates = row => (row.night?.rates ?? []).filter(rate => rate.before !== rate.after).map(rate => `${rate.roomType} ${shift(rate, amount)}`);

/** @param {{preview: Preview}} props */
function Figures({preview: {periods, valued, gain, gainAtRates}}) {
  const {network, noun} = useWorkbench();
  if (gain === null) {
    return html`<p class="muted">There is no forecast that could say what it earns.</p>`;
  }
  const [only] = periods.length === 1 ? periods : [];
  const over = `over ${valued < periods.length ? `${whole(valued)} of ` : ''}${count(periods.length, noun)}`;
  const demand = total(periods.map(row => row.demand));
  return html`
    <dl class="figures">
      <${Figure} title=${network.stays ? 'Revenue, priced as so far' : 'Expected revenue'} value=${signed(gain)} note=${only ? shift(only.revenue) : over} />
      ${gainAtRates !== null && html`<${Figure} title="At the recommended rates" value=${signed(gainAtRates)} note=${only ? shift(only.night?.revenueAtRates) : over} />`}
      ${only?.load && html`<${Figure} title=${network.stays ? 'Expected occupancy' : 'Load at the close'} value=${percent(only.load.after)} note="${percent(only.load.before)} without it" />`}
      ${demand && whole(demand.before) !== whole(demand.after) && html`<${Figure} title="Demand" value=${whole(demand.after)} note="${whole(demand.before)} without it" />`}
    </dl>`;
}

/** @param {{preview: Preview, change: RecordedChange, refused: boolean}} props */
function Outlook({preview, change, refused}) {
  const {network, zone, noun} = useWorkbench();
  const {periods, neighbours, neighboursGain} = preview;
  const rows = [...periods, ...neighbours];
  const classes = (/** @type {'closes' | 'opens'} */ kind) => names([...new Set(periods.flatMap(row => row[kind]))]) || 'nothing';
  const warnings = periods.flatMap(row => row.warnings.map(({text}) => (periods.length > 1 ? `${periodName(row.period, zone)}: ${text}` : text)));
  const rates = periods.length === 1 ? movedRates(periods[0]) : [];
  /** @type {Column<PreviewRow>[]} */
  const columns = [
    {title: network.stays ? 'Night' : 'Period', cell: row => html`${periodName(row.period, zone)} <small>${neighbours.includes(row) && 'not changed'}</small>`},
    {title: 'Closes', cell: row => names(row.closes) || '–'},
    network.stays ? {title: 'Rates', kind: 'wide', cell: row => names(movedRates(row)) || '–'} : {title: 'Opens', cell: row => names(row.opens) || '–'},
    {title: 'Revenue', kind: 'number', cell: row => signed(gainOf(row.night?.revenueAtRates ?? row.revenue))},
  ];
  return html`
    <${Figures} preview=${preview} />
    ${Math.round(neighboursGain ?? 0) !== 0 && html`<p>That includes ${signed(neighboursGain)} in ${count(neighbours.length, `other ${noun}`)}.</p>`}
    <p>It closes <b>${classes('closes')}</b> and opens <b>${classes('opens')}</b>. What is booked already is kept.</p>
    ${rates.length > 0 && html`<p>The recommended rates move: ${rates.join(', ')}.</p>`}
    ${change.settings.some(({setting}) => setting.startsWith('fares/')) && html`<p class="muted">The estimate assumes that as many customers will ask at the new fare.</p>`}
    <${Lines} kind=${refused ? 'error' : 'warning'} lines=${warnings} />
    ${refused && html`<p class="error">Give a ceiling of at least the capacity. To sell less, lower ${network.stays ? 'the number of rooms' : 'the capacity'}.</p>`}
    ${rows.length > 1 && html`
      <details><summary>Each ${noun} that it affects</summary><${Table} rows=${rows} columns=${columns} id=${(/** @type {PreviewRow} */ row) => row.period} /></details>`}`;
}

/** What removing all overrides of some periods leaves in force there. @param {{where: Order['where'], roomType: string}} props */
export function Remaining({where: {period, from, to}, roomType}) {
  const workbench = useWorkbench();
  /** @type {Polled<ChangePage>} */
  const inForce = usePolled(`${workbench.path}/settings${query({period, from, to})}`);
  const lines = (inForce.data?.entries ?? []).filter(entry => entry.source === 'file' || entry.range.scope === 'network')
    .map(entry => `This stays in force${entry.source === 'file' ? ', because the network file sets it' : ''}. ${changeInWords(entry, workbench)}.`);
  return html`
    ${roomType && html`<p class="warning">Only the overrides of ${roomType} go. An event, a multiple of demand or a stop of the whole house stays in force.</p>`}
    <${Lines} kind="warning" lines=${lines} />`;
}

/** What others have changed since. @param {{conflicts: ChangeConflict[], undoing: boolean}} props */
export function Conflicts({conflicts, undoing}) {
  const {network, zone, noun} = useWorkbench();
  /** @type {Column<ChangeConflict>[]} */
  const columns = [
    {title: network.stays ? 'Night' : 'Period', cell: row => names(row.periods.map(period => periodName(period, zone))) || `Every ${noun}`},
    {title: 'Was', cell: row => valueInWords(row, row.expected)},
    {title: 'Is now', cell: row => html`<b>${valueInWords(row, row.value)}</b>`},
    {title: 'Changed by', cell: row => html`${row.by ?? 'No name given'} <small>${dated(row.at, zone)}</small>`},
  ];
  return html`
    <p class="error">Nothing was ${undoing ? 'undone' : 'changed'}, because the same setting has been changed in the meantime.</p>
    <${Table} rows=${conflicts} columns=${columns} id=${JSON.stringify} most=${MOST_LINES} />
    <p>${undoing ? 'To overrule that change, undo it first in the list of changes, or make a new one.' : 'To go on, press Preview again. It then starts from what is set now.'}</p>`;
}
