// The two charts, as SVG drawn at the width that they are shown at.

import {byId, empty, entry, html, number, show, svg, whole} from './dom.js';

const HEIGHT = 190, TOP = 8, BOTTOM = HEIGHT - 22, LEFT = 44, LINES = 6;

/** Axes from zero to a round number, with a slot for each label. */
function frame(id, labels, highest) {
  const width = Math.max(240, byId(id).clientWidth);
  const rough = Math.max(4, highest) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  const steps = Math.max(1, Math.ceil(highest / step));
  const slot = (width - LEFT) / labels.length;
  const x = i => LEFT + slot * (i + 0.5);
  const y = value => BOTTOM - (BOTTOM - TOP) * value / (steps * step);
  const axes = [];
  for (let i = 0; i <= steps; i++) {
    const label = (i * step).toLocaleString(undefined, {notation: 'compact', maximumFractionDigits: 1});
    axes.push(
      svg('line', {class: 'grid', x1: LEFT, x2: width, y1: y(i * step), y2: y(i * step)}),
      svg('text', {x: LEFT - 6, y: y(i * step) + 4, 'text-anchor': 'end'}, label));
  }
  const short = labels.map(label => label.length > 17 ? `${label.slice(0, 16)}…` : label);
  const room = 7 * Math.max(...short.map(label => label.length));
  short.forEach((label, i) => {
    if (i % Math.ceil((room + 20) / slot) === 0 && x(i) + room / 2 <= width) {
      axes.push(svg('text', {x: Math.max(x(i), room / 2), y: HEIGHT - 5, 'text-anchor': 'middle'}, label));
    }
  });
  return {width, slot, x, y, axes};
}

function draw(id, title, shapes, legend) {
  show(id,
    svg('svg', {class: 'chart', role: 'img', 'aria-label': title}, shapes),
    html('ul', {class: 'legend'}, legend.map(([kind, name]) => html('li', {class: kind}, name))));
}

export function showRevenue(periods, expected) {
  if (periods.length === 0) {
    return show('revenue-chart', empty('Nothing has been sold yet.'));
  }
  const highest = Math.max(expected ?? 0, ...periods.map(period => period.revenue));
  const {width, slot, x, y, axes} = frame('revenue-chart', periods.map(period => period.period), highest);
  const thickness = Math.min(48, slot * 0.75);
  // Penalties can exceed fares. Such a period has no bar, and the table gives its figure.
  const top = period => y(Math.max(0, period.revenue));
  const shapes = axes.concat(periods.map((period, i) =>
    svg('rect', {class: period.status, x: x(i) - thickness / 2, width: thickness, y: top(period), height: BOTTOM - top(period)},
      svg('title', {}, `${period.period}: ${whole(period.revenue)}`))));
  const legend = [['closed', 'closed'], ['open', 'on sale']];
  if (expected > 0) {
    shapes.push(svg('line', {class: 'expected', x1: LEFT, x2: width, y1: y(expected), y2: y(expected)}));
    legend.push(['expected', 'expected now']);
  }
  draw('revenue-chart', 'Revenue by period', shapes, legend);
}

/** Charts one class, or else those that were limited most often. A gap in a line is a time without a limit. */
export function showLimits(history, chosen) {
  const times = new Map();
  for (const version of history) {
    for (const [id, limit] of Object.entries(version.limits)) {
      if (limit !== null) {
        times.set(id, (times.get(id) ?? 0) + 1);
      }
    }
  }
  const limited = [...times.keys()].sort((a, b) => times.get(b) - times.get(a));
  const classes = chosen ? limited.filter(id => id === chosen) : limited.slice(0, LINES);
  if (classes.length === 0) {
    const subject = chosen ? 'This class has had no' : 'No class has had a';
    return show('limits-chart', empty(history.length ? `${subject} learned limit lately.` : 'No controls have been published yet.'));
  }
  const series = classes.map(id => history.map(version => entry(version.limits, id) ?? null));
  const {slot, x, y, axes} = frame('limits-chart', history.map(version => `v${version.version}`), Math.max(...series.flat()));
  const steps = limits => limits.map((limit, i) => limit === null ? ''
    : `${i === 0 || limits[i - 1] === null ? 'M' : 'L'}${x(i) - slot / 2},${y(limit)}h${slot}`).join('');
  const lines = series.map((limits, s) => svg('path', {class: `s${s}`, d: steps(limits)}, svg('title', {}, classes[s])));
  const latest = limits => limits.at(-1) === null ? 'none' : number(limits.at(-1));
  draw('limits-chart', 'Booking limits by version of the controls', axes.concat(lines),
    classes.map((id, s) => [`s${s}`, `${id}: ${latest(series[s])}`]));
}
