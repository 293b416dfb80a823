// What an analyst can change, and the patch that each choice makes.

import {Failure} from './api.js';
import {figure} from './figure.js';

/**
 * @typedef {{id: string, value: string, volume: string, event: string, cheaper: boolean}} Answers
 *   `id` is empty for all of a hotel's room types
 * @typedef {object} Action
 * @property {string} name
 * @property {string} title
 * @property {Scope[]} scopes
 * @property {'class' | 'resource' | 'room type'} [of]
 * @property {boolean} [single] it cannot be made to all room types at once
 * @property {string} [asks] the name of its figure
 * @property {string} [hint]
 * @property {(answers: Answers, network: Network) => Pick<ChangeRequest, 'overrides' | 'nights'>} patch
 */

/** @type {Scope[]} */
const PERIODS = ['period', 'dates'];

/** @type {Scope[]} */
const DEPARTURES = [...PERIODS, 'network'];

/** @type {Scope[]} */
const DATED = [...PERIODS, 'nights'];

/** The fields of overrides that have an entry for each class, resource or room type, and then the remaining fields. */
const BY_ID = ['resources', 'limits', 'open', 'fares', 'nights'];
const OF_THE_WHOLE = ['demandFactor', 'stopSale', 'learn', 'name'];

const ONLY_RECOMMENDED = 'This applies only to the recommended rates. A booking at another rate is still taken if it covers the floor.';
const TO_COME = 'The multiple applies to the demand that is still to come.';

/** @param {Network} network */
export const isCargo = network => typeof network.resources?.[0].capacity === 'object';

/** The cheaper classes of the same ladder or, for a class in no ladder, on the same routes. @param {string} id @param {Network} network */
export function cheaperThan(id, {classes = [], ladders = []}) {
  /** @param {typeof classes[0]} sold */
  const family = sold => ladders.find(ladder => ladder.classes.includes(sold.id)) ?? JSON.stringify(sold.routes.map(route => route.toSorted()).sort());
  /** @param {typeof classes[0]} sold */
  const fare = sold => sold.fare ?? sold.rate ?? 0;
  const chosen = classes.find(sold => sold.id === id);
  return classes.filter(sold => chosen && family(sold) === family(chosen) && fare(sold) < fare(chosen)).map(sold => sold.id);
}

/** @param {string[]} keys @param {unknown} value */
const each = (keys, value) => Object.fromEntries(keys.map(key => [key, value]));

/** @param {string} field @param {(text: string) => SettingValue} read @returns {Action['patch']} */
const ofClass = (field, read) => ({id, value}) => ({overrides: {[field]: {[id]: read(value)}}});

/** @param {string} field @returns {Action['patch']} */
const ofResource = field => ({id, value, volume}, network) => {
  const space = isCargo(network) ? {weight: figure(value, 'weight'), volume: figure(volume, 'volume')} : figure(value, field, {whole: true});
  return {overrides: {resources: {[id]: {[field]: space}}}};
};

/** @param {string} field @param {(text: string) => SettingValue} read @returns {Pick<Action, 'scopes' | 'of' | 'patch'>} */
const nightly = (field, read) => ({scopes: ['nights'], of: 'room type', patch: ({value}) => ({nights: {[field]: read(value)}})});

/** @param {string} text */
const multiple = text => figure(text, 'multiple', {least: 0.01});

/** @type {Action['patch']} */
const close = ({id, cheaper}, network) => ({overrides: {limits: each([id, ...(cheaper ? cheaperThan(id, network) : [])], 0)}});

/** @type {Action['patch']} */
function nameEvent({event, value}) {
  if (event.trim() === '') {
    throw new Failure('The event has no name. Give it one, such as Regatta.', 400);
  }
  return {overrides: {name: event.trim(), demandFactor: value.trim() === '' ? undefined : multiple(value)}};
}

/** @type {Action['patch']} */
const clear = ({id}) => ({overrides: id ? each(BY_ID, {[id]: null}) : each([...BY_ID, ...OF_THE_WHOLE], null)});

/**
 * The actions, by the heading that they are offered under.
 * @type {Record<string, Action[]>}
 */
const ACTIONS = {
  Classes: [
    {name: 'close', title: 'Close a class', scopes: DEPARTURES, of: 'class', patch: close},
    {
      name: 'open', title: 'Open a class', scopes: DEPARTURES, of: 'class', patch: ofClass('open', () => true),
      hint: 'It is sold whatever its limit and its bid price, but not past the ceiling or while sales are stopped.',
    },
    {name: 'limit', title: 'Limit a class', scopes: DEPARTURES, of: 'class', asks: 'Limit', patch: ofClass('limits', text => figure(text, 'limit', {whole: true}))},
    {
      name: 'unlimited', title: 'Lift a class’s limit', scopes: DEPARTURES, of: 'class', patch: ofClass('limits', () => 'unlimited'),
      hint: 'Its bid price can still close it. To sell it in any case, choose “Open a class”.',
    },
    {name: 'fare', title: 'Change a fare', scopes: PERIODS, of: 'class', asks: 'Fare', patch: ofClass('fares', text => figure(text, 'fare'))},
  ],
  Rates: [
    {name: 'rate', title: 'Fix the rate', asks: 'Rate', single: true, hint: ONLY_RECOMMENDED, ...nightly('rate', text => figure(text, 'rate'))},
    {name: 'minRate', title: 'Set a minimum rate', asks: 'Rate', hint: ONLY_RECOMMENDED, ...nightly('minRate', text => figure(text, 'rate'))},
    {name: 'maxRate', title: 'Set a maximum rate', asks: 'Rate', hint: ONLY_RECOMMENDED, ...nightly('maxRate', text => figure(text, 'rate'))},
  ],
  Sales: [
    {name: 'stop', title: 'Stop all sales', scopes: [...DEPARTURES, 'hotel'], patch: () => ({overrides: {stopSale: true}})},
    {name: 'resume', title: 'Resume sales', scopes: [...DEPARTURES, 'hotel'], patch: () => ({overrides: {stopSale: null}})},
    {name: 'minNights', title: 'Require a minimum stay', asks: 'Nights', ...nightly('minNights', text => figure(text, 'minimum stay', {whole: true, least: 1}))},
    {name: 'closedToArrival', title: 'Close to arrivals', ...nightly('closedToArrival', () => true)},
    {name: 'openToArrival', title: 'Open to arrivals again', ...nightly('closedToArrival', () => false)},
    {name: 'stopSale', title: 'Stop sales', ...nightly('stopSale', () => true)},
    {name: 'resumeSale', title: 'Resume sales', ...nightly('stopSale', () => false)},
  ],
  Capacity: [
    {name: 'capacity', title: 'Change a capacity', scopes: PERIODS, of: 'resource', asks: 'Capacity', patch: ofResource('capacity')},
    {name: 'ceiling', title: 'Change an overbooking ceiling', scopes: PERIODS, of: 'resource', asks: 'Ceiling', patch: ofResource('ceiling')},
    {name: 'rooms', title: 'Change the number of rooms', asks: 'Rooms', single: true, ...nightly('rooms', text => figure(text, 'number of rooms', {whole: true}))},
    {name: 'ceiling', title: 'Change an overbooking ceiling', asks: 'Ceiling', single: true, ...nightly('ceiling', text => figure(text, 'ceiling', {whole: true}))},
  ],
  Demand: [
    {name: 'event', title: 'Name an event', scopes: DATED, asks: 'Times the usual demand', hint: `${TO_COME} Leave it empty to give only a name.`, patch: nameEvent},
    {
      name: 'demand', title: 'Expect more or less demand', scopes: DATED, asks: 'Times the usual demand', hint: TO_COME,
      patch: ({value}) => ({overrides: {demandFactor: multiple(value)}}),
    },
    {name: 'learn', title: 'Leave out of learning', scopes: DATED, patch: () => ({overrides: {learn: false}})},
  ],
  'Exceptions to the whole network’s overrides': [
    {name: 'exempt', title: 'Sell although all sales are stopped', scopes: DATED, patch: () => ({overrides: {stopSale: false}})},
    {name: 'unopen', title: 'Leave a class to its limit and bid price', scopes: PERIODS, of: 'class', patch: ofClass('open', () => false)},
  ],
  'Starting afresh': [
    {name: 'clear', title: 'Remove all overrides', scopes: PERIODS, patch: clear},
    {name: 'clear', title: 'Remove all overrides', scopes: ['nights'], of: 'room type', patch: clear},
  ],
};

/** @param {Scope} scope */
export const actionGroups = scope => Object.entries(ACTIONS)
  .map(([heading, all]) => ({heading, actions: all.filter(action => action.scopes.includes(scope))}))
  .filter(group => group.actions.length > 0);

/**
 * The ids that an action can be applied to. An empty id means all room types.
 * @param {Action} action @param {Network} network
 */
export function choicesOf({of, single}, network) {
  const ids = (of && {class: network.classes, resource: network.resources, 'room type': network.stays?.roomTypes}[of])?.map(choice => choice.id) ?? [];
  return of === 'room type' && !single && ids.length > 1 ? ['', ...ids] : ids;
}
