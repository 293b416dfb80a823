// What an analyst can change, and the settings that each choice makes.

import {Failure} from './api.js';

/**
 * @typedef {{id: string, value: string, volume: string, cheaper: boolean}} Answers
 * @typedef {object} Action
 * @property {string} name
 * @property {string} title
 * @property {Draft['scope'][]} scopes
 * @property {'class' | 'resource' | 'room type'} [of]
 * @property {string} [asks] the name of its figure
 * @property {(answers: Answers, network: Network) => Setting[]} settings
 */

/** @type {Draft['scope'][]} */
const PERIODS = ['period', 'dates'];

/** @type {Draft['scope'][]} */
const ANY = [...PERIODS, 'network'];

/** An empty box means nothing: least of all "no limit". @param {string} text @param {string} name @param {{whole?: boolean, least?: number}} [rules] */
function figure(text, name, {whole = false, least = 0} = {}) {
  const value = (whole ? /^\d+$/ : /^\d+(\.\d+)?$/).test(text.trim()) ? Number(text) : NaN;
  if (!(value >= least)) {
    throw new Failure(`The ${name} is ${text.trim() === '' ? 'empty' : `“${text}”`}. Give a ${whole ? 'whole ' : ''}number, ${least} or more.`, 400);
  }
  return value;
}

/** @param {Network} network */
export const isCargo = network => typeof network.resources?.[0].capacity === 'object';

/** @param {string} name @returns {Action['settings']} */
const room = name => ({id, value, volume}, network) => [{
  path: ['resources', id, name],
  value: isCargo(network) ? {weight: figure(value, 'weight'), volume: figure(volume, 'volume')} : figure(value, name, {whole: true}),
}];

/** @type {Action['settings']} */
function close({id, cheaper}, {classes = []}) {
  const fare = (/** @type {typeof classes[0] | undefined} */ sold) => sold?.fare ?? sold?.rate ?? 0;
  const chosen = fare(classes.find(sold => sold.id === id));
  return classes.filter(sold => sold.id === id || (cheaper && fare(sold) < chosen)).map(sold => ({path: ['limits', sold.id], value: 0}));
}

/** @param {string} name @param {string} title @param {string} field @param {SettingValue} value @returns {Action} */
const nightly = (name, title, field, value) => ({name, title, scopes: ['nights'], of: 'room type', settings: () => [{path: [field], value}]});

/** @type {Action[]} */
export const ACTIONS = [
  {name: 'close', title: 'Close a class', scopes: ANY, of: 'class', settings: close},
  {name: 'limit', title: 'Limit a class', scopes: ANY, of: 'class', asks: 'Limit', settings: ({id, value}) => [{path: ['limits', id], value: figure(value, 'limit', {whole: true})}]},
  {name: 'unlimited', title: 'Sell a class with no limit', scopes: ANY, of: 'class', settings: ({id}) => [{path: ['limits', id], value: 'unlimited'}]},
  {name: 'fare', title: 'Change a fare', scopes: PERIODS, of: 'class', asks: 'Fare', settings: ({id, value}) => [{path: ['fares', id], value: figure(value, 'fare')}]},
  {name: 'capacity', title: 'Change a capacity', scopes: PERIODS, of: 'resource', asks: 'Capacity', settings: room('capacity')},
  {name: 'ceiling', title: 'Change an overbooking ceiling', scopes: PERIODS, of: 'resource', asks: 'Ceiling', settings: room('ceiling')},
  {
    name: 'demand', title: 'Expect more or less demand', scopes: PERIODS, asks: 'Times the usual',
    settings: ({value}) => [{path: ['demandFactor'], value: figure(value, 'multiple', {least: 0.01})}],
  },
  {name: 'stop', title: 'Stop all sales', scopes: ANY, settings: () => [{path: ['stopSale'], value: true}]},
  {name: 'learn', title: 'Leave out of learning', scopes: PERIODS, settings: () => [{path: ['learn'], value: false}]},
  {
    name: 'minNights', title: 'Require a minimum stay', scopes: ['nights'], of: 'room type', asks: 'Nights',
    settings: ({value}) => [{path: ['minNights'], value: figure(value, 'minimum', {whole: true, least: 1})}],
  },
  nightly('closedToArrival', 'Close to arrivals', 'closedToArrival', true),
  nightly('stopSale', 'Stop sales', 'stopSale', true),
  {name: 'rooms', title: 'Change the number of rooms', scopes: ['nights'], of: 'room type', asks: 'Rooms', settings: ({value}) => [{path: ['rooms'], value: figure(value, 'number of rooms', {whole: true})}]},
  {
    name: 'clear', title: 'Remove all overrides', scopes: ['nights'], of: 'room type',
    settings: () => ['rooms', 'ceiling', 'closedToArrival', 'minNights', 'stopSale', 'rate', 'minRate', 'maxRate'].map(field => ({path: [field], value: null})),
  },
];
