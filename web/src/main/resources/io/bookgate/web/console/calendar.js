// Periods by date: load, pace and the fare on offer, as weeks or as a list.

import {link, periodLink} from './address.js';
import {query, send, usePolled} from './api.js';
import {Download} from './download.js';
import {amount, count, dateOf, grouped, pace, percent, range, signed, today, whole} from './format.js';
import {ChangeButton, Meter, Panel, PeriodLink, Table} from './parts.js';
import {Marks, SourceTag, alertKinds, isAny, loadInWords, loadOrExcess, marksInWords} from './standing.js';
import {html, useWorkbench} from './view.js';
import {DateTools, Weeks, shownDates, spanName} from './weeks.js';

/** @type {Column<CalendarRow>[]} */
const COLUMNS = [
  {title: 'Period', key: row => row.period, cell: row => html`<${PeriodLink} period=${row.period} />`},
  {title: 'Load', kind: 'number', key: row => row.load, cell: row => loadOrExcess(row.load, row.fullest.oversoldBy, row.forecast?.load)},
  {title: 'Sold', kind: 'number', key: row => row.sold, cell: row => whole(row.sold)},
  {title: 'At close', kind: 'number', key: row => row.forecast?.load, cell: ({forecast}) => html`${percent(forecast?.load)} <small>${forecast && range(forecast.loadRange, percent)}</small>`},
  {title: 'Pace', kind: 'number', key: row => row.pace, cell: row => pace(row.pace)},
  {title: 'On offer', kind: 'number', key: row => row.offer?.fare, cell: offer},
  {title: 'Last day', kind: 'number', key: row => row.pickup.day.units, cell: row => signed(row.source === 'gate' ? row.pickup.day.units : null)},
  {title: '7 days', kind: 'number', key: row => row.pickup.week.units, cell: row => signed(row.source === 'gate' ? row.pickup.week.units : null)},
  {title: 'Revenue', kind: 'number', key: row => row.revenue, cell: row => whole(row.revenue)},
  {title: 'Forecast', kind: 'number', key: row => row.forecast?.revenue, cell: row => whole(row.forecast?.revenue)},
  {
    title: 'Notes',
    kind: 'wide',
    key: row => (row.alerts.length > 0 ? -row.alerts[0].atStake : null),
    cell: row => html`<${Marks} rows=${[row]} /><${SourceTag} source=${row.source} />`,
  },
];

/** @param {CalendarRow} row */
function offer(row) {
  return row.offer ? amount(row.offer.fare) : isOver(row) ? 'closed' : row.stopped ? 'stopped' : row.onSale ? 'none' : 'off sale';
}

/** @param {CalendarRow} row */
const isOver = row => row.status === 'closed' || row.source === null;

/** @param {{rows: CalendarRow[], empty?: string}} props */
const Periods = ({rows, empty}) => html`<${Table} rows=${rows} columns=${COLUMNS} id=${(/** @type {CalendarRow} */ row) => row.period} most=${100} empty=${empty} />`;

/** @param {(number | null | undefined)[]} figures */
function mean(figures) {
  const known = figures.filter(figure => figure != null);
  return known.length === 0 ? null : known.reduce((sum, figure) => sum + figure) / known.length;
}

/** One day of the grid. With several periods it has their means, and leads to their list. @param {string} network @param {string} date @param {CalendarRow[]} rows */
function day(network, date, rows) {
  const load = mean(rows.map(row => row.load));
  const expected = mean(rows.map(row => row.forecast?.load));
  const ratio = mean(rows.map(row => row.pace));
  const fares = rows.flatMap(row => (row.offer ? [row.offer.fare] : []));
  const over = rows.every(isOver);
  const earned = rows.every(row => row.revenue !== null) ? rows.reduce((sum, row) => sum + (row.revenue ?? 0), 0) : null;
  const selling = rows.find(row => row.onSale) ?? rows[rows.length - 1];
  const fare = over ? (earned === null ? '' : `earned ${whole(earned)}`) : fares.length > 0 ? `from ${amount(Math.min(...fares))}` : offer(selling);
  const full = loadInWords(load, rows.map(row => row.fullest.oversoldBy).find(isAny) ?? 0);
  const incomplete = load !== null && rows.some(row => row.source === 'partial-export' || row.source === null);
  // Among many departures one or two are always unusual, and that is no reason to colour the whole day.
  const telling = alertKinds(rows).find(({kind, periods}) => kind === 'oversold' || 4 * periods >= rows.length);
  return {
    href: rows.length === 1 ? periodLink(network, rows[0].period) : link(network, {view: 'list', date, to: date}),
    kind: telling?.kind ?? (over ? 'past' : ''),
    label: [rows.length > 1 && count(rows.length, 'period'), load === null ? full : `${full} full`, ratio !== null && `pace ${pace(ratio)}`, fare, incomplete && 'incomplete', ...marksInWords(rows)]
      .filter(Boolean).join(', '),
    content: html`
      <small class="many">${rows.length > 1 && count(rows.length, 'period')}</small>
      <span class="full"><b class=${load === null ? 'words' : ''}>${full}</b>${expected !== null && html` <small>→ ${percent(expected)}</small>`}</span>
      ${load !== null && html`<${Meter} load=${load} expected=${expected} />`}
      <span class="facts"><span>${ratio !== null && pace(ratio)}</span><span class="fare">${fare}</span></span>
      <span class="marks"><${Marks} rows=${rows} />${incomplete && html`<span class="tag warning">Partial</span>`}</span>`,
  };
}

/** @param {{parameters: URLSearchParams}} props */
export function Calendar({parameters}) {
  const {network, path, zone} = useWorkbench();
  const shown = shownDates(parameters, zone);
  const {from, to} = shown;
  /** @type {Polled<CalendarPage>} */
  const page = usePolled(`${path}/calendar${query({from, to})}`);
  /** @type {Polled<CalendarPage>} */
  const undated = usePolled(`${path}/calendar?undated=true&limit=500`, {every: 5000});
  /** @type {Polled<{periods: {period: string}[]}>} */
  const open = usePolled(page.data?.periods.length === 0 ? `${path}/periods?status=open&limit=1` : null);
  const first = dateOf(open.data?.periods[0]?.period ?? '', zone);
  const now = today(zone);

  /** @param {CalendarPage} data */
  const body = ({periods, next}) => {
    const days = grouped(periods, row => dateOf(row.period, zone)?.day);
    if (periods.length === 0) {
      return html`<p class="muted">No period falls in these dates. ${first && html`<a href=${link(network.id, {date: first.day})}>Go to the first that is open.</a>`}</p>`;
    }
    return html`
      ${next && html`<p class="warning">Only the first ${count(periods.length, 'period')} are shown and downloaded. Choose fewer dates in the list.</p>`}
      ${shown.list
        ? html`<${Periods} rows=${periods} />`
        : html`
          <${Weeks} shown=${shown} day=${(/** @type {string} */ date) => (days.has(date) ? day(network.id, date, days.get(date) ?? []) : null)} />
          <p class="key">Each day has its load now → at the close, its pace against the usual, and its lowest open fare.${days.size < periods.length && ' Load and pace are averages over the day, and each tag says how many periods it applies to.'}</p>`}`;
  };
  const tools = html`
    <${DateTools} shown=${shown}>
      <${Download} name="${network.id}-${from}.csv" csv=${() => send(`${path}/calendar${query({from, to, format: 'csv'})}`)} />
      <${ChangeButton} main draft=${{scope: 'dates', from: from < now && now <= to ? now : from, to}}>Override dates…<//>
    <//>`;
  return html`
    <div class="stack">
      <${Panel} id="calendar" title=${spanName(shown)} tools=${tools} from=${page}>${body}<//>
      ${(undated.data?.periods.length ?? 0) > 0 && html`
        <${Panel} id="undated" title="Periods without a date" from=${undated}
          tools=${html`<${Download} name="${network.id}.csv" csv=${() => send(`${path}/calendar?undated=true&format=csv`)} />`}>
          ${(/** @type {CalendarPage} */ data) => html`<${Periods} rows=${data.periods} />`}
        <//>`}
    </div>`;
}
