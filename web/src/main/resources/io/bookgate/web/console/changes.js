// The record of changes: who changed what and when, what it replaced, and whether it is still in force.

import {useState} from 'preact/hooks';
import {periodPath, query, usePolled} from './api.js';
import {count, whole} from './format.js';
import {ChangeButton, Panel, PeriodLink, Table} from './parts.js';
import {changeInWords, changedInWords, dated, rangeInWords, signedBy, valueInWords} from './settings.js';
import {html, useWorkbench} from './view.js';

const PAGE = 20;
const MOST_LINES = 4;

/** @type {Record<RecordedChange['state'], string>} */
const STATES = {'in-force': 'In force', 'partly-replaced': 'Partly in force', replaced: 'Replaced', undone: 'Undone', removed: 'Removed', ended: 'Past'};

/** The first few, and the others on demand. @param {{items: View[]}} props */
export function Few({items}) {
  const list = (/** @type {View[]} */ some) => html`<ul class="settings">${some.map(item => html`<li>${item}</li>`)}</ul>`;
  const rest = items.slice(MOST_LINES);
  return html`${list(items.slice(0, MOST_LINES))}${rest.length > 0 && html`<details><summary>${whole(rest.length)} more</summary>${list(rest)}</details>`}`;
}

/** The periods that a change is for. @param {{change: RecordedChange}} props */
export function Range({change: {range, periods}}) {
  const workbench = useWorkbench();
  const only = range.period ?? (range.scope === 'nights' && range.from === range.to ? range.from : null);
  return only
    ? html`<${PeriodLink} period=${only} />`
    : html`${rangeInWords(range, workbench)} <small>${range.scope !== 'network' && count(periods, workbench.noun)}</small>`;
}

/** @param {RecordedChange} change */
export const author = ({by, source}) => (source === 'file' ? 'The network file' : by ?? (source === 'kafka' ? 'A program, over Kafka' : 'No name given'));

/** On a period's page, a change of many periods can be removed from that one alone. @param {{change: RecordedChange, period?: string}} props */
export function RemoveButton({change, period}) {
  const workbench = useWorkbench();
  const {scope, from, to} = change.range;
  const several = scope === 'dates' || (scope === 'nights' && from !== to);
  return change.source !== 'file' && change.settings.some(changed => changed.value !== null && changed.inForce > 0) && html`
    <${ChangeButton} name="Remove: ${changeInWords(change, workbench)}" draft=${{how: 'remove', change, period: several ? period : undefined}}>Remove…<//>`;
}

/**
 * Lists the changes that touched one period or night, or all changes if none is given.
 * @param {{period?: string}} props
 */
export function ChangeList({period}) {
  const workbench = useWorkbench();
  const {network, path, zone, noun} = workbench;
  const [cursors, setCursors] = useState(/** @type {string[]} */ ([]));
  /** @type {Polled<ChangePage>} */
  const page = usePolled(`${period ? periodPath(path, period) : path}/changes${query({limit: String(PAGE), after: cursors.at(-1)})}`);
  /** @param {RecordedChange} change @param {ChangedSetting} changed */
  const setting = (change, changed) => html`
    ${changedInWords(changed)}${changed.periods < change.periods && ` in ${count(changed.periods, noun)}`}
    ${changed.value !== null && changed.replaced.filter(old => old.value !== null).slice(0, MOST_LINES).map(old => html`
      <small>was ${valueInWords(changed, old.value)}${old.periods < changed.periods && ` in ${count(old.periods, noun)}`}${old.by && `, by ${old.by}`}</small>`)}
    ${changed.value !== null && changed.replaced.length > MOST_LINES && html`<small>and ${count(changed.replaced.length - MOST_LINES, 'other value')}</small>`}`;
  /** @type {Column<RecordedChange>[]} */
  const columns = [
    {title: 'When', cell: change => dated(change.at, zone)},
    {title: 'By', cell: author},
    {title: network.stays ? 'Nights' : 'Periods', cell: change => html`<${Range} change=${change} />`},
    {
      title: 'Change',
      kind: 'wide',
      cell: change => html`${change.kind === 'undo' && html`<small>An undoing</small>`}<${Few} items=${change.settings.map(changed => setting(change, changed))} />`,
    },
    {title: 'State', cell: ({state, endedBy}) => html`<span class="tag ${state}">${STATES[state]}</span> <small>${endedBy && signedBy(endedBy, zone)}</small>`},
    {
      title: '',
      kind: 'action',
      cell: change => html`
        ${change.undoable && html`<${ChangeButton} name="Undo: ${changeInWords(change, workbench)}" draft=${{how: 'undo', change}}>Undo…<//>`}
        <${RemoveButton} change=${change} period=${period} />`,
    },
  ];
  const next = page.data?.next;
  const paging = (cursors.length > 0 || next) && html`
    <div class="paging">
      <span class="muted">${page.data && `${whole(cursors.length * PAGE + 1)}–${whole(cursors.length * PAGE + page.data.entries.length)} of ${whole(page.data.total)}`}</span>
      <button type="button" aria-disabled=${cursors.length === 0} onClick=${() => setCursors(cursors.slice(0, -1))}>Newer</button>
      <button type="button" aria-disabled=${!next} onClick=${() => next && setCursors([...cursors, next])}>Older</button>
    </div>`;
  /** @param {ChangePage} data */
  const list = ({entries}) => html`
    <${Table} rows=${entries} columns=${columns} id=${(/** @type {RecordedChange} */ change) => change.id} empty="Nothing has been changed yet." />`;
  return html`<${Panel} id="changes" title="Changes" from=${page} tools=${paging}>${list}<//>`;
}
