// The alerts that need attention: stopped sales first, and then by the revenue at stake.

import {useState} from 'preact/hooks';
import {usePolled} from './api.js';
import {count, whole} from './format.js';
import {AlertTag, Panel, PeriodLink} from './parts.js';
import {html, useWorkbench} from './view.js';

const AT_FIRST = 5;

/** More stopped periods than this are merged into one entry, so that a stopped season does not hide other alerts. */
const STOPS_APART = 3;

/** @typedef {{alerts: Alert[], total: number, periods: number}} Ranking */

/** @returns {Polled<Ranking>} */
export const useAlerts = () => usePolled(`${useWorkbench().path}/alerts?limit=5000`, {every: 5000});

/**
 * Puts stopped sales first, since a stop is easily forgotten, however little is at stake.
 * @param {Alert[]} alerts @param {string} noun @returns {(Alert & {until?: string})[]}
 */
function withStopsFirst(alerts, noun) {
  const stops = alerts.filter(alert => alert.kind === 'stopped' && alert.period);
  const periods = stops.map(alert => alert.period ?? '').sort();
  const together = {
    kind: 'stopped',
    period: periods[0],
    until: periods.at(-1),
    text: `Sales are stopped, wholly or in part, on ${count(stops.length, noun)}.`,
    atStake: stops.reduce((sum, alert) => sum + alert.atStake, 0),
  };
  return [
    ...alerts.filter(alert => alert.kind === 'stopped' && !alert.period),
    ...(stops.length > STOPS_APART ? [together] : stops),
    ...alerts.filter(alert => alert.kind !== 'stopped'),
  ];
}

/** @param {{ranking: Ranking}} props */
export function AlertList({ranking: {alerts, total, periods}}) {
  const {noun} = useWorkbench();
  const [shown, setShown] = useState(AT_FIRST);
  if (total === 0) {
    return html`<p class="muted">Nothing is out of the ordinary${periods > 0 ? ` in ${count(periods, noun)} ahead` : ''}.</p>`;
  }
  const entries = withStopsFirst(alerts, noun);
  const left = entries.length - shown;
  return html`
    <ol class="alerts">${entries.slice(0, shown).map(alert => html`
      <li key="${alert.period}/${alert.kind}">
        <div><${AlertTag} kind=${alert.kind} /> ${alert.atStake > 0 && html`<span class="stake"><b>${whole(alert.atStake)}</b> at stake</span>`}</div>
        ${alert.period && html`<span><${PeriodLink} period=${alert.period} />${alert.until && html` to <${PeriodLink} period=${alert.until} />`}</span>`}
        <p>${alert.text}</p>
      </li>`)}
    </ol>
    ${left <= 0 && total > alerts.length && html`<p class="muted">${count(total - alerts.length, 'smaller alert')} cannot be listed.</p>`}
    ${entries.length > AT_FIRST && html`
      <button type="button" class="more" onClick=${() => setShown(left > 0 ? 4 * shown : AT_FIRST)}>${left > 0 ? `Show more (${whole(left)} left)` : 'Show fewer'}</button>`}`;
}

export function Attention() {
  return html`<${Panel} id="attention" title="Needs attention" from=${useAlerts()}>${(/** @type {Ranking} */ ranking) => html`<${AlertList} ranking=${ranking} />`}<//>`;
}
