// How closed periods turned out: against their forecast and, in shadow mode, against the old system.

import {link, useAddress} from './address.js';
import {query, usePolled} from './api.js';
import {Chart} from './chart.js';
import {addDays, count, dateOf, dayName, grouped, isDay, percent, signed, whole} from './format.js';
import {Figure, Panel, Table} from './parts.js';
import {BesideOldSystem, periodColumn} from './shadow.js';
import {SourceTag, loadOrExcess} from './standing.js';
import {html, useWorkbench} from './view.js';
import {DateTools, spanName} from './weeks.js';

/** How many periods to ask for: over a year of nights by default, and the route's maximum if dates are chosen. */
const LATEST = 400;
const MOST = 5000;

/** @typedef {{periods: Result[], complete: boolean, unknown: number, revenue: Accuracy, demand: Accuracy}} Closed */

/** @param {number | null} actual @param {number | null} expected */
const miss = (actual, expected) => (actual === null || !expected ? null : actual / expected - 1);

/** @param {Result[]} rows @param {(row: Result) => number | null} figure */
const sum = (rows, figure) => rows.reduce((all, row) => all + (figure(row) ?? 0), 0);

/** A column that no row has a figure for is left out. @param {Result[]} rows @param {Workbench['noun']} noun @returns {Column<Result>[]} */
function columnsOf(rows, noun) {
  /** @param {string} title @param {(row: Result) => number | null} key @param {(value: number | null) => string} [format] @returns {Column<Result>[]} */
  const number = (title, key, format = whole) => (rows.some(row => key(row) !== null) ? [{title, kind: 'number', key, cell: row => format(key(row))}] : []);
  const share = (/** @type {number | null} */ value) => signed(value, percent);
  const period = periodColumn(noun);
  return [
    {...period, cell: row => html`${period.cell(row)} <${SourceTag} source=${row.source} />`},
    {title: noun === 'night' ? 'Occupancy' : 'Load', kind: 'number', key: row => row.load, cell: row => loadOrExcess(row.load, row.oversoldBy)},
    ...number(noun === 'night' ? 'Rooms sold' : 'Sold', row => row.sold),
    ...number('Revenue', row => row.revenue),
    ...number('Expected revenue', row => row.expectedRevenue),
    ...number('Revenue miss', row => miss(row.revenue, row.expectedRevenue), share),
    ...number('Demand', row => row.demand),
    ...number('Expected demand', row => row.expectedDemand),
    ...number('Demand miss', row => miss(row.demand, row.expectedDemand), share),
  ];
}

/** The chart's bars: one for each period or, where some day has several and there are days enough, for each day. @param {Closed} closed @param {string} zone */
function barsOf({periods, complete}, zone) {
  const days = [...grouped(periods, row => dateOf(row.period, zone)?.day ?? row.period)];
  const byDay = days.length > 2 && days.length < periods.length;
  // The first day of a list that is cut may lack its earlier periods.
  const groups = byDay ? days.slice(complete ? 0 : 1).map(([, rows]) => rows) : periods.map(row => [row]);
  const years = new Set(days.map(([day]) => day.slice(0, 4))).size;
  return {
    byDay,
    bars: groups.map(rows => {
      const date = dateOf(rows[0].period, zone);
      return {
        name: date ? [dayName(date.day, {day: 'numeric', month: 'short', year: years > 1 ? 'numeric' : undefined}), !byDay && date.time].filter(Boolean).join(', ') : rows[0].period,
        revenue: sum(rows, row => row.revenue),
        expected: rows.every(row => row.expectedRevenue !== null) ? sum(rows, row => row.expectedRevenue) : null,
        partial: rows.some(row => row.source === 'partial-export'),
      };
    }),
  };
}

/** @param {{closed: Closed}} props */
function RevenueChart({closed}) {
  const {zone, noun} = useWorkbench();
  const {bars, byDay} = barsOf(closed, zone);
  /** @type {[string, string][]} */
  const legend = [['asked', byDay ? 'Revenue of the day' : 'Revenue']];
  if (bars.some(bar => bar.partial)) {
    legend.push(['partial', 'Incomplete']);
  }
  if (bars.some(bar => bar.expected !== null)) {
    legend.push(['earlier solid', 'Expected before any booking']);
  }
  /** @param {import('./chart.js').Colours} colour */
  const option = colour => ({
    xAxis: {type: 'category', data: bars.map(bar => bar.name)},
    tooltip: {valueFormatter: whole},
    series: [
      {name: 'Revenue', type: 'bar', barMaxWidth: 28, data: bars.map(bar => ({value: bar.revenue, itemStyle: {color: colour(bar.partial ? 'faint' : 'accent')}}))},
      {name: 'Expected', type: 'line', symbol: 'circle', symbolSize: 5, showAllSymbol: true, itemStyle: {color: colour('earlier')}, data: bars.map(bar => bar.expected)},
    ],
  });
  return html`<${Chart} label="Revenue by ${byDay ? 'day' : noun}, and what was expected. The figures follow." legend=${legend} option=${option} />`;
}

/** @param {{closed: Closed, dated: boolean}} props */
function AgainstForecast({closed, dated}) {
  const {noun} = useWorkbench();
  const {periods, complete, unknown, revenue, demand} = closed;
  const missing = unknown > 0 && html`<p class="muted" id="unknown">Not listed: ${count(unknown, noun)} whose sales are not known.</p>`;
  if (periods.length === 0) {
    return missing || html`<p class="muted">${dated ? `Nothing is known of any ${noun} in these dates.` : `No ${noun} has closed yet.`}</p>`;
  }
  const counted = periods.filter(row => row.source !== 'partial-export');
  const partial = periods.length - counted.length;
  /** @param {Accuracy} accuracy */
  const over = accuracy => (accuracy.periods > 0 ? `over ${count(accuracy.periods, noun)}` : `no ${noun} has both figures`);
  return html`
    <dl class="figures">
      <${Figure} title="Revenue" value=${whole(counted.length > 0 ? sum(counted, row => row.revenue) : null)} note="in ${complete ? '' : 'the latest '}${count(counted.length, noun)}" />
      <${Figure} title=${noun === 'night' ? 'Room nights' : 'Sold'} value=${whole(counted.length > 0 ? sum(counted, row => row.sold) : null)} />
      <${Figure} title="Against forecast" value=${signed(revenue.bias, percent)} note=${over(revenue)} />
      ${revenue.periods > 0 && html`<${Figure} title="Mean miss in revenue" value=${percent(revenue.error)} note=${over(revenue)} />`}
      ${demand.periods > 0 && html`<${Figure} title="Mean miss in demand" value=${percent(demand.error)} note="${signed(demand.bias, percent)} in sum" />`}
    </dl>
    ${partial > 0 && html`
      <p class="warning" id="incomplete">
        These totals leave out ${count(partial, noun)} that had not ended when the export was taken, and so may lack sales. A later export completes ${partial === 1 ? 'it' : 'them'}.
      </p>`}
    <${RevenueChart} closed=${closed} />
    <${Table} rows=${periods.toReversed()} columns=${columnsOf(periods, noun)} id=${(/** @type {Result} */ row) => row.period} most=${30} />
    ${missing}`;
}

export function Results() {
  const {network, path, zone, noun} = useWorkbench();
  const {parameters} = useAddress();
  const [date, last] = [parameters.get('date'), parameters.get('to')];
  const dates = isDay(date) ? {from: date, to: isDay(last) && last >= date ? last : addDays(date, 27)} : null;
  /** @type {Polled<Closed>} */
  const read = usePolled(`${path}/results${query({...dates, limit: String(dates ? MOST : LATEST)})}`, {every: 10000});
  const days = read.data?.periods?.flatMap(row => dateOf(row.period, zone)?.day ?? []) ?? [];
  const shown = dates ?? (days.length > 0 ? {from: days[0], to: days[days.length - 1]} : null);
  const keep = {view: 'results'};
  return html`
    ${shown && html`
      <div class="heading">
        <h2>${spanName(shown)}</h2>
        <${DateTools} shown=${{...shown, date: shown.from, list: true}} keep=${keep} home=${html`<a href=${link(network.id, keep)}>Latest</a>`} />
      </div>`}
    <${BesideOldSystem} dates=${dates ?? {}} />
    <${Panel} id="results" title="Closed ${noun}s against their forecast" from=${read}>
      ${(/** @type {Closed} */ closed) => html`<${AgainstForecast} closed=${closed} dated=${dates !== null} />`}
    <//>`;
}
