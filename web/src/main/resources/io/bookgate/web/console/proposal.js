// Asks what a change would do, and makes it. Undoing and removing are changes like any other.

import {asFailure, call, query} from './api.js';

/** Unlike randomUUID, this also works on a page that did not come over HTTPS. */
const newId = () => [...crypto.getRandomValues(new Uint8Array(12))].map(byte => byte.toString(16).padStart(2, '0')).join('');

/** @param {string} path the network's route @param {string} id */
export const changePath = (path, id) => `${path}/changes/${encodeURIComponent(id)}`;

/** @param {string} path the network's route @param {Order} order @param {Record<string, string>} [more] */
const routeOf = (path, {reverse, where}, more = {}) =>
  `${reverse ? `${changePath(path, reverse.id)}/${reverse.how}` : `${path}/changes`}${query({...where, ...more})}`;

/**
 * A forecast that fails does not hold up a change, which may be urgent.
 * @param {string} path the network's route @param {Order} order @returns {Promise<Proposal>}
 */
export async function propose(path, order) {
  const {reverse, where, body} = order;
  /** @type {ChangeMade} */
  const {change, skipped, seen} = await call(routeOf(path, order, {dryRun: 'true'}), {method: 'POST', body});
  /** @type {Polled<Preview>} */
  const effect = change === null
    ? {}
    : await call(`${path}/preview${query({...where, ...(reverse && {[reverse.how]: reverse.id})})}`, {method: 'POST', body})
      .then(data => ({data}), thrown => ({error: asFailure(thrown)}));
  return {id: newId(), order, seen, change, skipped, effect};
}

/**
 * However often it is called, it makes one change, since the id stays the same.
 * @param {string} path the network's route @param {Proposal} proposal @param {string} by
 * @returns {Promise<RecordedChange | null>} as it was read back, or null if everything was set so already
 */
export async function apply(path, {id, order, seen}, by) {
  /** @type {ChangeMade} */
  const {change} = await call(routeOf(path, order), {method: 'POST', body: {...order.body, id, seen, by: by || undefined}});
  if (change === undefined) {
    throw new TypeError('The answer names no change.');
  }
  return change;
}

/** Whether all of a change is as it was made. What says how a past period is learned from holds although the period has ended. @param {RecordedChange} change */
export const stands = ({state, settings}) => state === 'in-force' || (state === 'ended' && settings.every(changed => changed.inForce === changed.periods));

/** A ceiling below the capacity is always a slip, unless it is only being put back. @param {Proposal} proposal */
export const lacksCeiling = ({order, effect}) =>
  !order.reverse && effect.data?.periods.some(row => row.warnings.some(warning => warning.kind === 'ceiling')) === true;
