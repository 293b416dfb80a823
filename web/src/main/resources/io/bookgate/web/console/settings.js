// Overrides as lists of single settings: in words, as a merge patch, and as the patch that undoes one.

import {amount, count, space} from './format.js';

/** @param {Overrides | null} overrides @returns {Setting[]} */
export function settingsOf(overrides) {
  const {resources = {}, limits = {}, fares = {}, demandFactor, learn, stopSale} = overrides ?? {};
  return [
    {path: ['stopSale'], value: stopSale ?? null},
    ...Object.entries(resources).flatMap(([id, own]) => Object.entries(own).map(([name, value]) => ({path: ['resources', id, name], value}))),
    ...Object.entries(limits).map(([id, limit]) => ({path: ['limits', id], value: limit ?? 'unlimited'})),
    ...Object.entries(fares).map(([id, value]) => ({path: ['fares', id], value})),
    {path: ['demandFactor'], value: demandFactor ?? null},
    {path: ['learn'], value: learn ?? null},
  ].filter(setting => setting.value !== null);
}

/** @param {Setting} setting */
export const nameOf = setting => setting.path.join('/');

/** An id may itself hold a slash. @param {string} name */
export function pathOf(name) {
  const [kind, ...rest] = name.split('/');
  return kind === 'resources' || kind === 'nights' ? [kind, rest.slice(0, -1).join('/'), ...rest.slice(-1)] : [kind, rest.join('/')];
}

/** @param {Setting} setting @returns {string} */
export function inWords({path: [kind, id, part], value}) {
  switch (kind) {
    case 'limits':
      return value === 0 ? `${id} closed` : value === 'unlimited' ? `${id} without a limit` : `${id} limited to ${amount(Number(value))}`;
    case 'resources':
      return `${id} with a ${part} of ${space(/** @type {Space} */ (value))}`;
    case 'fares':
      return `${id} at a fare of ${amount(Number(value))}`;
    case 'demandFactor':
      return `${Number(value).toLocaleString()} times the usual demand`;
    case 'stopSale':
      return value ? 'sales stopped' : 'sales not stopped';
    case 'nights':
      return `${id}: ${inWords({path: [part], value})}`;
    case 'rooms':
      return count(Number(value), 'room');
    case 'ceiling':
      return `a ceiling of ${amount(Number(value))}`;
    case 'rate':
      return `a rate of ${amount(Number(value))}`;
    case 'minRate':
      return `a rate of at least ${amount(Number(value))}`;
    case 'maxRate':
      return `a rate of at most ${amount(Number(value))}`;
    case 'name':
      return `named “${value}”`;
    case 'closedToArrival':
      return value ? 'closed to arrivals' : 'open to arrivals';
    case 'minNights':
      return `stays of at least ${count(Number(value), 'night')}`;
    case 'learn':
      return value ? 'learned from' : 'left out of learning';
    default:
      return `${kind}: ${JSON.stringify(value)}`;
  }
}

/** @param {Setting[]} settings */
export function patchOf(settings) {
  // With no prototype, a class called __proto__ is a class like any other.
  const patch = Object.create(null);
  for (const {path, value} of settings) {
    const parent = path.slice(0, -1).reduce((object, name) => (object[name] ??= Object.create(null)), patch);
    parent[path[path.length - 1]] = value;
  }
  return patch;
}

/** The settings that put back what some others replace. @param {Setting[]} settings @param {Overrides | null} before */
export function inverse(settings, before) {
  const had = new Map(settingsOf(before).map(setting => [nameOf(setting), setting.value]));
  return settings.map(setting => ({path: setting.path, value: had.get(nameOf(setting)) ?? null}));
}
