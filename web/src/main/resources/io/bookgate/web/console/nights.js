// A hotel's main page: how its nights sell, and what to ask for them.

import {useState} from 'preact/hooks';
import {link} from './address.js';
import {query, send, usePolled} from './api.js';
import {AlertList, useAlerts} from './attention.js';
import {Download} from './download.js';
import {addDays, count, isDay, today, whole} from './format.js';
import {Totals} from './night-figures.js';
import {isPast} from './night-marks.js';
import {NightTable, ratesFit, typesOf} from './night-table.js';
import {ChangeButton, Loaded} from './parts.js';
import {QuoteDialog} from './quote.js';
import {UpgradeList, upgradesOf} from './upgrades.js';
import {html, typed, useWorkbench} from './view.js';
import {DateTools, spanName} from './weeks.js';

const USUAL_NIGHTS = 28;

/** As many as the controller gives at once. */
const MOST_NIGHTS = 366;

/** The nights that an address asks for. @param {URLSearchParams} parameters @param {string} now */
function shownNights(parameters, now) {
  const [first, last] = [parameters.get('date'), parameters.get('to')];
  const from = isDay(first) ? first : now;
  const furthest = addDays(from, MOST_NIGHTS - 1);
  return {from, to: isDay(last) && last >= from ? (last < furthest ? last : furthest) : addDays(from, USUAL_NIGHTS - 1)};
}

/**
 * Polls the overview. The network's room types are polled separately, so after they are edited the overview may lack
 * one. No data is returned until it has them all.
 * @param {string} from @param {string} to @returns {Polled<Overview>}
 */
export function useOverview(from, to) {
  const {network, path} = useWorkbench();
  /** @type {Polled<Overview>} */
  const read = usePolled(`${path}/overview${query({from, to})}`, {every: 5000});
  const {roomTypes} = read.data ?? {};
  return roomTypes && !typesOf(network).every(type => Object.hasOwn(roomTypes, type)) ? {error: read.error} : read;
}

/**
 * The buttons for a coming night: quote a group, restrict, name an event and fix a rate.
 * @param {{date: string, type?: string, onQuote: (arrival: string) => void}} props
 */
export function NightJobs({date, type, onQuote}) {
  const {network} = useWorkbench();
  const night = {scope: 'nights', from: date, to: date};
  return html`
    <button id="quote-group" type="button" onClick=${() => onQuote(date)}>Quote a group…</button>
    <${ChangeButton} draft=${{...night, id: type, action: 'minNights'}}>Restrict…<//>
    <${ChangeButton} draft=${{...night, action: 'event'}}>Name an event…<//>
    <${ChangeButton} main draft=${{...night, id: type ?? typesOf(network)[0], action: 'rate'}}>Fix a rate…<//>`;
}

/** The alerts and the upgrades, each folded into a line. @param {{overview: Overview, ranking: ReturnType<typeof useAlerts>}} props */
function Errands({overview, ranking}) {
  const upgrades = upgradesOf(overview);
  const nights = new Set(upgrades.map(upgrade => upgrade.date)).size;
  const rooms = upgrades.reduce((sum, upgrade) => sum + upgrade.rooms, 0);
  const alerts = ranking.data?.total;
  return html`
    <div class="errands">
      <details id="attention" class="panel">
        <summary><b>Needs attention</b> <span class=${alerts || ranking.error ? 'tag slow' : 'muted'}>${ranking.error ? 'not known' : alerts === 0 ? 'nothing' : alerts && count(alerts, 'alert')}</span></summary>
        <${Loaded} from=${ranking}>${(/** @type {NonNullable<typeof ranking.data>} */ data) => html`<${AlertList} ranking=${data} />`}<//>
      </details>
      <details id="upgrades" class="panel">
        <summary><b>Upgrades to make</b> <span class=${rooms > 0 ? 'tag set' : 'muted'}>${rooms > 0 ? `${whole(rooms)} on ${count(nights, 'night')}` : 'none on these nights'}</span></summary>
        <${UpgradeList} upgrades=${upgrades} />
      </details>
    </div>`;
}

/** @param {{overview: Overview}} props */
const Key = ({overview}) => html`
  <div class="key">
    <p>
      Rooms sold leave out holds and no-shows, and count under the type that was booked. ADR is room revenue over rooms sold, and RevPAR is room revenue over
      all rooms. Last year is what was on the books at the same lead time, 364 days ago. For nights over a week away it is an estimate. A dash is a figure that is not known.
    </p>
    ${overview.priceResponse && html`
      <p>
        Pickup is net of cancellations. The forecast is at your usual rates, and the outcome is within its range four times in five. A rate that is struck out is sold out or stopped, and one that is underlined is fixed.
        ${' '}${overview.priceResponse}
      </p>`}
  </div>`;

/** @param {{parameters: URLSearchParams}} props */
export function Nights({parameters}) {
  const {network, path, zone} = useWorkbench();
  const now = today(zone);
  const {from, to} = shownNights(parameters, now);
  const types = typesOf(network);
  const type = types.find(each => each === parameters.get('type'));
  const allRates = !type && parameters.get('rates') === 'all';
  const read = useOverview(from, to);
  const ranking = useAlerts();
  const [quoted, setQuoted] = useState('');
  /** @param {Record<string, string | null>} view */
  const showing = view => link(network.id, {date: parameters.get('date'), to: parameters.get('to'), ...view});

  /** @param {Overview} overview */
  const page = overview => {
    const coming = overview.nights.find(night => !isPast(night))?.books.date;
    return html`
      <${Totals} overview=${overview} type=${type} />
      <${Errands} overview=${overview} ranking=${ranking} />
      <section id="nights" class="panel" aria-labelledby="nights-title">
        <header>
          <h2 id="nights-title">${type ?? 'The whole house'}, night by night</h2>
          ${coming && !type && (allRates || !ratesFit(overview, types)) && html`
            <nav class="group" aria-label="Columns">
              <a href=${showing({})} aria-current=${allRates ? undefined : 'true'}>Figures</a>
              <a href=${showing({rates: 'all'})} aria-current=${allRates ? 'true' : undefined}>All rates</a>
            </nav>`}
          <div class="tools">
            ${coming && html`
              <${Download} name="${network.id}-rates-${coming}.csv" csv=${() => send(`${path}/rates${query({from: coming, to, format: 'csv'})}`)}>Download rates<//>`}
            <${NightJobs} date=${coming ?? now} type=${type} onQuote=${setQuoted} />
          </div>
        </header>
        <div class=${allRates ? 'sideways' : ''}><${NightTable} overview=${overview} type=${type} allRates=${allRates && coming !== undefined} alerts=${ranking.data?.alerts ?? []} /></div>
        <${Key} overview=${overview} />
      </section>`;
  };
  return html`
    <div class="hotel stack">
      <div class="heading">
        <h2 id="span">${spanName({from, to})}</h2>
        <${DateTools} shown=${{from, to, date: from, list: true}} keep=${{type, rates: allRates ? 'all' : null}}>
          ${types.length > 1 && html`
            <select id="room-type" aria-label="Room type" value=${type ?? ''} onChange=${(/** @type {Event} */ event) => location.assign(showing({type: typed(event)}))}>
              <option value="">The whole house</option>
              ${types.map(each => html`<option key=${each} value=${each}>${each}</option>`)}
            </select>`}
        <//>
      </div>
      <${Loaded} from=${read}>${page}<//>
    </div>
    ${quoted && html`<${QuoteDialog} arrival=${quoted} type=${type} onClose=${() => setQuoted('')} />`}`;
}
