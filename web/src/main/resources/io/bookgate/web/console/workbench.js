// One network's views, and the change that is being made to it.

import {useEffect, useRef, useState} from 'preact/hooks';
import {Decisions, Refits} from './activity.js';
import {isKey} from './address.js';
import {refresh} from './api.js';
import {Attention} from './attention.js';
import {Calendar} from './calendar.js';
import {ChangeList} from './changes.js';
import {ChangeDialog} from './dialog.js';
import {isDay} from './format.js';
import {OneNight} from './night.js';
import {Nights} from './nights.js';
import {Notice} from './notice.js';
import {OverridesInForce, StopBanner} from './overrides.js';
import {Loaded} from './parts.js';
import {Period} from './period.js';
import {Results} from './results.js';
import {OnScreen, html, useWorkbench} from './view.js';

/** The title of each view, by the address's `view`. The first has none. @param {Network} [network] */
export const viewsOf = network => new Map([['', network?.stays ? 'Nights' : 'Calendar'], ['overrides', 'Overrides'], ['results', 'Results'], ['activity', 'Activity']]);

/** @param {URLSearchParams} parameters */
export const viewOf = parameters => [...viewsOf().keys()].find(view => view === parameters.get('view')) ?? '';

/** @param {string} id */
export const networkPath = id => `networks/${encodeURIComponent(id)}`;

/** @param {{period: string, parameters: URLSearchParams}} props */
function Page({period, parameters}) {
  const {network} = useWorkbench();
  if (period && network.stays) {
    return isDay(period) ? html`<${OneNight} key=${period} date=${period} />` : html`<h1 tabindex="-1">There is no night “${period}”</h1>`;
  }
  if (period) {
    return isKey(period) ? html`<${Period} key=${period} period=${period} />` : html`<h1 tabindex="-1">There is no period “${period}”</h1>`;
  }
  const view = viewOf(parameters);
  const pages = {
    overrides: () => html`<${OverridesInForce} /><${ChangeList} />`,
    results: () => html`<${Results} />`,
    activity: () => html`<${Decisions} /><${Refits} />`,
    first: () => (network.stays
      ? html`<${Nights} parameters=${parameters} />`
      : html`<div class="home ${parameters.get('view') === 'list' ? 'listed' : ''}"><${Attention} /><${Calendar} parameters=${parameters} /></div>`),
  };
  return html`<h1 class="unseen" tabindex="-1">${viewsOf(network).get(view)} of ${network.id}</h1>${pages[/** @type {keyof pages} */ (view || 'first')]()}`;
}

/**
 * @param {{id: string, read: Polled<Network>, period: string, parameters: URLSearchParams, caller: Caller | null, outage: View}} props
 *   without a caller it shows nothing, but keeps the change that has been begun until someone has signed in again
 */
export function NetworkViews({id, read, period, parameters, caller, outage}) {
  const place = `${period}?${parameters}`;
  const [begun, setBegun] = useState(/** @type {{draft: Draft, place: string} | null} */ (null));
  const [outcome, setOutcome] = useState(/** @type {Outcome | null} */ (null));
  const page = `${period}?${viewOf(parameters)}`;
  const last = useRef({page, place});
  useEffect(() => {
    // Scroll to the top on a new page, and on the same page if the link that was followed has disappeared.
    if (page !== last.current.page || (place !== last.current.place && document.activeElement === document.body)) {
      scrollTo(0, 0);
      document.querySelector('h1')?.focus({preventScroll: true});
    }
    last.current = {page, place};
    setBegun(own => (own?.place === place ? own : null));
  }, [page, place]);
  // Clear the notice when the user changes, so that nobody takes another's change for their own.
  useEffect(() => setOutcome(null), [caller?.name]);

  if (!isKey(id) || read.error?.status === 404) {
    return caller && html`<h1 tabindex="-1">There is no network “${id}”</h1><p>Check the address, or choose one above.</p>`;
  }
  /** @param {Outcome} latest */
  const done = latest => {
    setOutcome(latest);
    refresh();
  };
  const mayChange = caller?.role === 'admin';
  const draft = begun?.place === place ? begun.draft : null;
  /** @param {Network} network */
  const views = network => html`
    <${OnScreen.Provider} value=${{
      network, path: networkPath(id), zone: network.timeZone ?? 'UTC', noun: network.stays ? 'night' : 'period',
      mayChange, named: caller?.named === true,
      begin: (/** @type {Draft} */ wanted) => setBegun({draft: wanted, place}),
    }}>
      ${draft && !mayChange && html`<p id="kept" class="callout">The change that you had begun is kept. Sign in with an admin token to go on with it.</p>`}
      ${caller && html`
        <${StopBanner} />
        ${network.mode === 'shadow' && html`<p class="callout">Shadow mode: the old system decides. What is open and closed here is advice.</p>`}
        <${Page} period=${period} parameters=${parameters} />`}
      ${draft && html`<${ChangeDialog} key=${draft} draft=${draft} outage=${outage} onClose=${() => setBegun(own => (own === begun ? null : own))} onDone=${done} />`}
      ${mayChange && outcome && html`<${Notice} outcome=${outcome} onDismiss=${() => setOutcome(null)} />`}
    <//>`;
  return (caller || read.data) && html`<${Loaded} from=${read.data ? {data: read.data} : read}>${views}<//>`;
}
