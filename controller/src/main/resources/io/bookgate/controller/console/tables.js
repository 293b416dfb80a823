// Networks, periods and decisions as lists and tables.

import {bar, byId, empty, html, link, number, percent, show, space, table, tag, time, whole} from './dom.js';

const ROWS = 60;

const REASONS = new Map([
  ['invalid', 'The request could not be read.'],
  ['unknown-network', 'There was no such network.'],
  ['id-conflict', 'The id was used before, for something else.'],
  ['period-closed', 'Sales had ended.'],
  ['too-many-periods', 'Too many periods were open.'],
  ['unknown-class', 'There was no such class.'],
  ['unknown-booking', 'No such booking was on the books.'],
  ['cancelled-first', 'Its cancellation came first.'],
  ['override', 'A manual limit was reached.'],
  ['ceiling', 'A resource was full.'],
  ['limit', 'The class had reached its learned limit.'],
  ['unknown-period', 'The schedule has no such period.'],
  ['not-on-sale', 'The period is further off than the horizon.'],
  ['hold-expired', 'The hold had run out or been released.'],
  ['hold-confirmed', 'The hold is a booking now.'],
  ['elsewhere', 'The old system refused it.'],
  ['bid-price', 'The fare was less than the space is expected to earn.'],
]);

const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;

/** The first rows whose id holds what was typed in a search box, and a note if there are more. */
function matching(rows, box) {
  const typed = byId(box).value.toLowerCase();
  const found = rows.filter(row => row.id.toLowerCase().includes(typed));
  return [found.slice(0, ROWS), found.length > ROWS && empty(`${number(found.length - ROWS)} more. Search to see them.`)];
}

export function showNetworks(networks, chosen) {
  byId('network-filter').hidden = networks.length <= 12;
  const [rows, more] = matching(networks, 'network-filter');
  show('networks', rows.map(network => html('li', {},
    html('a', {href: link(network.id), 'aria-current': network.id === chosen && 'page'},
      html('b', {}, network.id), html('small', {}, count(network.openPeriods, 'open period'))))),
    more && html('li', {}, more));
}

export function showFacts(network, controls) {
  const facts = [
    ['Policy', network.policy],
    ['Controls', controls.version === 0 ? 'none yet' : `version ${number(controls.version)}`],
    ['Learned from', count(controls.aggregates, 'period')],
    ['Expected revenue per period', controls.expectedRevenue == null ? '–' : whole(controls.expectedRevenue)],
    ['On sale', count(network.openPeriods, 'period')],
  ];
  show('network-name', network.id);
  show('facts', facts.map(([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value))));
}

function share(sold, room) {
  if (typeof sold !== 'number') {
    return Math.max(share(sold.weight, room.weight), share(sold.volume, room.volume));
  }
  return sold === 0 ? 0 : sold / room;
}

export function showPeriods(network, periods, chosen) {
  const load = period => share(period.fullest.sold, period.fullest.capacity);
  show('periods', periods.length === 0 ? empty(`No period is ${byId('period-status').value}.`) : table([
    ['Period', period => [html('a', {href: link(network, period.period)}, period.period), period.overridden && tag('override')]],
    ['Fullest resource', period => period.fullest.id],
    ['Load', period => bar(load(period)), 'gauge'],
    ['', period => percent(load(period)), 'number'],
    ['Revenue', period => whole(period.revenue), 'number'],
  ], periods, period => period.period === chosen && 'chosen'));
}

export function showPeriod(period) {
  byId('row-filter').hidden = !period;
  if (!period) {
    show('period-name', 'Period');
    show('resources', empty('A period opens with its first request.'));
    return show('classes');
  }
  show('period-name', period.period, tag(period.status));
  const [resources, moreResources] = matching(period.resources, 'row-filter');
  const unit = typeof period.resources[0].sold === 'number' ? '' : ', weight / volume';
  const over = resource => share(resource.sold, resource.capacity) > 1;
  show('resources', table([
    [`Resource${unit}`, resource => resource.id],
    ['Load', resource => bar(share(resource.sold, resource.capacity)), 'gauge'],
    ['Sold', resource => space(resource.sold), 'number'],
    ['Capacity', resource => space(resource.capacity), 'number'],
    ['Ceiling', resource => space(resource.ceiling), 'number'],
    ['Oversold', resource => over(resource) ? html('b', {class: 'bad'}, space(resource.oversoldBy)) : '–', 'number'],
  ], resources), moreResources);
  const [classes, moreClasses] = matching(period.classes, 'row-filter');
  const [ladders, moreLadders] = matching(Object.entries(period.ladders ?? {}).map(([id, offer]) => ({id, ...offer})), 'row-filter');
  show('classes', ladders.length > 0 && table([
    ['Ladder', ladder => ladder.id],
    ['On offer', ladder => ladder.class ?? 'nothing'],
    ['Fare', ladder => ladder.fare === null ? '–' : number(ladder.fare), 'number'],
    ['Available', ladder => number(ladder.available), 'number'],
  ], ladders), moreLadders, table([
    ['Class', each => each.id],
    ['Sold against limit', each => each.limit !== null && bar(each.limit === 0 && each.sold === 0 ? 1 : each.used / each.limit), 'gauge'],
    ['Sold', each => number(each.sold), 'number'],
    ['Limit', each => [each.manual && tag('manual'), ' ', each.limit === null ? 'none' : number(each.limit)], 'number'],
    ['Asked', each => number(each.demand), 'number'],
    ['Available', each => number(each.available), 'number'],
  ], classes), moreClasses);
}

export function showDecisions(decisions) {
  const parts = decision => decision.parts ?? (decision.quantity === undefined ? [] : [decision]);
  const asked = decision => (decision.type === 'book' ? '' : `${decision.type} `)
    + parts(decision).map(part => `${number(part.quantity)} × ${part.class ?? part.ladder}`).join(', ');
  const outcome = ({outcome, reason, repeat, detail}) => [
    html('span', {class: {accepted: 'good', rejected: 'warn'}[outcome], title: detail ?? REASONS.get(reason)},
      reason ? `${outcome}: ${reason}` : outcome),
    repeat && tag('repeat')];
  show('decisions', decisions.length === 0 ? empty('No request has been decided lately.') : table([
    ['Time', decision => time(decision.at)],
    ['Outcome', outcome],
    ['Request', asked],
    ['Period', decision => decision.period],
    ['Id', decision => decision.id ?? ''],
  ], decisions));
}
