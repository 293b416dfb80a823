// A period's booking curve, against its forecast, a usual period and last year.

import {Chart} from './chart.js';
import {estimate, whole} from './format.js';
import {Table} from './parts.js';
import {html} from './view.js';

/** @param {{curves: Curves}} props */
export function BookingCurve({curves}) {
  const {actual, usual, forecast, lastYear, censored} = curves;
  // A closed period has no estimate of those who went uncounted, so it is compared by its sales.
  const earlier = lastYear?.actual.map(point => ({...point, demand: censored ? point.sold : point.demand})) ?? [];
  const demand = !censored ? 'Asked for' : usual.length > 0 ? 'Demand, estimated' : 'Asked for, as far as counted';
  /** @type {[string, string][]} */
  const legend = [['asked', demand], ['sold', 'Sold']];
  if (forecast.length > 0) {
    legend.push(['forecast', 'Forecast, with 80% range'], ['usual', 'Usual, with 80% range']);
  }
  if (lastYear) {
    legend.push(['earlier', censored ? 'Sold last year' : 'Asked for last year']);
  }
  const days = [...new Set([...actual, ...forecast].map(point => point.daysBefore))].sort((a, b) => b - a);
  /** @template {{daysBefore: number}} T @param {T[]} points @param {number} day */
  const at = (points, day) => points.find(point => point.daysBefore === day);
  /** @param {ExpectedPoint | undefined} point */
  const expected = point => (point ? estimate(point.demand, point.range) : '–');
  /** @type {Column<number>[]} */
  const columns = [
    {title: 'Days before', cell: day => whole(Math.floor(day))},
    {title: demand, kind: 'number', cell: day => whole(at(actual, day)?.demand)},
    {title: 'Sold', kind: 'number', cell: day => whole(at(actual, day)?.sold)},
    {title: 'Forecast', kind: 'number', cell: day => expected(at(forecast, day))},
    {title: 'Usual', kind: 'number', cell: day => expected(at(usual, day))},
    {title: 'Last year', kind: 'number', cell: day => whole(at(earlier, day)?.demand)},
  ];

  /** @param {import('./chart.js').Colours} colour */
  const option = colour => ({
    xAxis: {type: 'value', inverse: true, min: 0, max: days[0], name: 'days before'},
    tooltip: {
      formatter: (/** @type {{axisValue: number}[]} */ [{axisValue}]) =>
        columns.map(column => `${column.title}: ${column.cell(axisValue)}`).filter(text => !text.endsWith('–')).join('\n'),
    },
    series: [
      band(usual, colour('muted'), 0.12),
      band(forecast, colour('accent'), 0.18),
      line(usual, {color: colour('muted'), width: 1.5}),
      line(earlier, {color: colour('earlier'), width: 2, type: 'dotted'}),
      line(forecast, {color: colour('accent'), width: 2, type: 'dashed'}),
      // Where nobody was refused the two coincide, and the wider one shows on both sides of the other.
      line(actual, {color: colour('accent'), width: 5, opacity: 0.55}),
      line(actual.map(point => ({...point, demand: point.sold})), {color: colour('good'), width: 2}),
    ],
  });
  return html`
    <${Chart} label="Demand and sales by the days left. The figures follow." legend=${legend} option=${option} />
    <details><summary>The figures</summary><${Table} rows=${days} columns=${columns} id=${String} /></details>`;
}

/** @param {{daysBefore: number, demand: number}[]} points @param {object} lineStyle */
const line = (points, lineStyle) => ({type: 'line', symbol: 'none', lineStyle, data: points.map(point => [point.daysBefore, point.demand])});

/** The area of a range: along its top, and back along its bottom. @param {ExpectedPoint[]} points @param {string} fill @param {number} opacity */
function band(points, fill, opacity) {
  const outline = [...points.map(point => [point.daysBefore, point.range[1]]), ...points.map(point => [point.daysBefore, point.range[0]]).reverse()];
  return {
    type: 'custom',
    silent: true,
    data: outline,
    /** @param {{dataIndex: number}} item @param {{coord: (point: number[]) => number[]}} chart */
    renderItem: (item, chart) => (item.dataIndex === 0 ? {type: 'polygon', shape: {points: outline.map(point => chart.coord(point))}, style: {fill, opacity}} : undefined),
  };
}
