// The overrides that are in force, each with who set it and a way to remove it.

import {query, usePolled} from './api.js';
import {Few, Range, RemoveButton, author} from './changes.js';
import {count, today, whole} from './format.js';
import {ChangeButton, Panel, Table} from './parts.js';
import {changeInWords, changedInWords, dated, signedBy} from './settings.js';
import {html, useWorkbench} from './view.js';

/**
 * Counts the periods whose own setting takes precedence over a setting of the whole network.
 * @param {{setting: string, value: SettingValue}} shared @param {RecordedChange[]} entries
 */
function beaten(shared, entries) {
  /**
   * A class's limit and its opening count as the same setting, since both decide whether it sells.
   * @param {string} setting
   */
  const subject = setting => setting.replace(/^open\//, 'limits/');
  return entries.filter(entry => entry.range.scope !== 'network').flatMap(entry => entry.settings)
    .filter(own => subject(own.setting) === subject(shared.setting) && own.roomTypes.length === 0 && own.value !== shared.value)
    .reduce((sum, own) => sum + own.inForce, 0);
}

function Tools() {
  const {network, zone, mayChange} = useWorkbench();
  const now = today(zone);
  return mayChange
    ? html`
      <div class="tools">
        <${ChangeButton} draft=${{scope: 'dates', from: now, to: now}}>Override ${network.stays ? 'nights' : 'dates'}…<//>
        <${ChangeButton} main draft=${{scope: 'network'}}>${network.stays ? 'Stop all sales…' : 'Override every period…'}<//>
      </div>`
    : html`<span class="muted">Changing them takes an admin token.</span>`;
}

/**
 * Lists the overrides that affect one period or night, or all overrides if none is given.
 * @param {{period?: string}} props
 */
export function OverridesInForce({period}) {
  const workbench = useWorkbench();
  const {network, path, zone, noun} = workbench;
  /** @type {Polled<ChangePage>} */
  const page = usePolled(`${path}/settings${query({period})}`);
  // Where no schedule says which periods exist, a period that nobody has asked for may be a mistyped one.
  const doubtful = !period && !network.stays && page.data?.entries?.some(entry => entry.range.period);
  /** @type {Polled<CalendarPage>} */
  const calendar = usePolled(doubtful ? `${path}/calendar?overridden=true` : null, {every: 10000});
  const unasked = new Set(calendar.data?.periods?.filter(row => row.status === 'unopened').map(row => row.period));

  /** @param {ChangePage} data */
  const list = ({entries, total}) => {
    /** @param {RecordedChange} entry @param {ChangedSetting} changed */
    const setting = ({range, periods}, changed) => {
      const lost = range.scope === 'network' ? beaten(changed, entries) : 0;
      return html`
        ${changedInWords(changed)}${!period && changed.inForce < periods && ` in ${count(changed.inForce, noun)}`}
        ${lost > 0 && html` <span class="tag slow">Beaten ${period ? 'here' : `in ${count(lost, noun)}`}</span>`}
        ${unasked.has(range.period ?? '') && html` <span class="tag slow">No request yet</span>`}`;
    };
    /** @type {Column<RecordedChange>[]} */
    const columns = [
      {title: network.stays ? 'Nights' : 'Periods', key: ({range}) => range.period ?? range.from ?? '', cell: entry => html`<${Range} change=${entry} />`},
      {title: 'Override', kind: 'wide', cell: entry => html`<${Few} items=${entry.settings.map(changed => setting(entry, changed))} />`},
      {title: 'Set by', key: entry => entry.at, cell: entry => html`${author(entry)} <small>${entry.at && dated(entry.at, zone)}</small>`},
      {title: '', kind: 'action', cell: entry => html`<${RemoveButton} change=${entry} period=${period} />`},
    ];
    return html`
      <${Table} rows=${entries} columns=${period ? columns.map(column => ({...column, key: undefined})) : columns} search="Find an override"
        id=${(/** @type {RecordedChange} */ entry) => entry.id} text=${(/** @type {RecordedChange} */ entry) => `${changeInWords(entry, workbench)} ${author(entry)}`} />
      ${total > entries.length && html`<p class="warning">These are the newest ${whole(entries.length)} of ${whole(total)}. Each ${noun}’s own page lists all that affect it.</p>`}
      ${entries.some(entry => entry.source === 'file') && html`<p class="muted">To change a setting that comes from the network file, edit the file or override it here.</p>`}
      ${period && entries.filter(entry => entry.source !== 'file' && entry.range.scope !== 'network').length > 1 && html`
        <p><${ChangeButton} draft=${{scope: 'period', period, action: 'clear'}}>Remove all of this ${noun}’s…<//></p>`}`;
  };
  return html`<${Panel} id="overrides" title="Overrides in force" from=${page} tools=${!period && html`<${Tools} />`}>${list}<//>`;
}

/** A banner above every view while all the network's sales are stopped. */
export function StopBanner() {
  const {path, zone, noun} = useWorkbench();
  /** @type {Polled<Overrides>} */
  const {data: shared} = usePolled(`${path}/overrides`);
  /** @type {Polled<ChangePage>} */
  const inForce = usePolled(shared?.stopSale ? `${path}/settings` : null, {every: 10000});
  const exempt = beaten({setting: 'stopSale', value: true}, inForce.data?.entries ?? []);
  return shared?.stopSale && html`
    <div id="stopped" role="alert">
      <p><b>All sales are stopped${exempt > 0 && `, except in ${count(exempt, noun)}`}.</b> This was set ${signedBy(shared.setBy?.stopSale ?? shared, zone)}.</p>
      <${ChangeButton} draft=${{scope: 'network', action: 'resume'}}>Resume sales…<//>
    </div>`;
}
