// Previews a change to the overrides of periods, applies it, and undoes it.

import {call, periodPath, query} from './api.js';
import {count, names, percent, periodName, signed, whole} from './format.js';
import {Figure, Table} from './parts.js';
import {inWords, inverse, patchOf} from './settings.js';
import {html} from './view.js';
import {spanName} from './weeks.js';

/** @typedef {{from: string, to: string, weekdays: string, time: string}} Dates */

/** @param {Workbench} workbench @param {Draft} draft @param {Dates} dates @param {Setting[]} settings @param {string} by @returns {Promise<Proposal>} */
export async function proposeOverrides({path, zone}, draft, dates, settings, by) {
  const {scope, period, remove} = draft;
  /** @type {Preview} */
  const preview = await call(`${path}/preview${query(scope === 'dates' ? dates : {period})}`, {method: 'POST', body: patchOf(settings)});
  const own = (/** @type {string | undefined} */ id) => `${id ? periodPath(path, id) : path}/overrides`;
  const target = scope === 'dates' ? `${path}/calendar${query(dates)}` : own(period);
  const patch = (/** @type {string} */ route, /** @type {Setting[]} */ changed) =>
    call(route, {method: 'PATCH', body: Object.assign(patchOf(changed), by ? {by} : {})});

  const undo = async () => {
    const back = (scope === 'network' ? [preview] : preview.periods).map(row => inverse(settings, row.overrides));
    if (new Set(back.map(each => JSON.stringify(each))).size === 1) {
      await patch(target, back[0]);
      return;
    }
    for (const [i, row] of preview.periods.entries()) {
      // One that has closed since has nothing left to put back.
      await patch(own(row.period), back[i]).catch(failure => failure.status === 409 || Promise.reject(failure));
    }
  };
  const where = period ? periodName(period, zone) : scope === 'dates' ? `${count(preview.periods.length, 'period')}, ${spanName(dates)}` : 'Every period';
  const refused = !remove && preview.periods.some(row => row.warnings.some(warning => warning.kind === 'ceiling'));
  const nothing = scope !== 'network' && preview.periods.length === 0;
  return {
    summary: `${where}: ${remove ? `overrides removed (${names(remove.map(inWords))})` : names(settings.map(inWords))}.`,
    effect: nothing
      ? html`<p class="error">Sales have closed, so this would change nothing.</p>`
      : effect(preview, settings, zone, refused),
    apply: nothing || refused ? undefined : () => patch(target, settings).then(() => undo),
  };
}

/** @param {Preview} preview @param {Setting[]} settings @param {string} zone @param {boolean} refused */
function effect({periods, skipped, valued, gain}, settings, zone, refused) {
  const classes = (/** @type {'closes' | 'opens'} */ kind) => names([...new Set(periods.flatMap(row => row[kind]))]) || 'nothing';
  const warnings = periods.flatMap(row => row.warnings.map(({text}) => (periods.length > 1 ? `${periodName(row.period, zone)}: ${text}` : text)));
  const [only] = periods.length === 1 ? periods : [];
  const earns = (/** @type {PreviewRow} */ {revenue}) => revenue && revenue.after - revenue.before;
  /** @type {Column<PreviewRow>[]} */
  const columns = [
    {title: 'Period', cell: row => periodName(row.period, zone)},
    {title: 'Closes', cell: row => names(row.closes) || '–'},
    {title: 'Opens', cell: row => names(row.opens) || '–'},
    {title: 'Revenue', kind: 'number', cell: row => signed(earns(row))},
  ];
  return html`
    <dl class="figures">
      <${Figure} title="Expected revenue" value=${signed(gain)}
        note=${only?.revenue ? `${whole(only.revenue.before)} → ${whole(only.revenue.after)}` : gain === null ? 'there is no forecast' : `over ${valued < periods.length ? `${whole(valued)} of ` : ''}${count(periods.length, 'period')}`} />
      ${only?.load && html`<${Figure} title="Load at the close" value=${percent(only.load.after)} note="${percent(only.load.before)} without it" />`}
    </dl>
    <p>Now it closes <b>${classes('closes')}</b> and opens <b>${classes('opens')}</b>.${skipped.length > 0 && ` It skips ${count(skipped.length, 'closed period')}.`}</p>
    ${settings.some(({path}) => path[0] === 'fares') && html`<p class="muted">The estimate assumes that as many customers will ask at the new fare.</p>`}
    ${warnings.slice(0, 5).map(text => html`<p class=${refused ? 'error' : 'warning'}>${text}</p>`)}
    ${warnings.length > 5 && html`<p class="warning">There are ${whole(warnings.length - 5)} more such warnings.</p>`}
    ${refused && html`<p class="error">Give a ceiling of at least the capacity. To sell less, lower the capacity.</p>`}
    ${periods.length > 1 && html`<details><summary>The ${count(periods.length, 'period')}</summary><${Table} rows=${periods} columns=${columns} id=${(/** @type {PreviewRow} */ row) => row.period} /></details>`}`;
}
