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
 * Makes a dry run and a preview of a change. A failed preview does not block the change, which may be urgent.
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
 * Applies a proposal. Calling it again makes no second change, since the id stays the same.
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

/**
 * Whether all of a change is still in force. A setting about learning stays in force after its period has ended.
 * @param {RecordedChange} change
 */
export const stands = ({state, settings}) => state === 'in-force' || (state === 'ended' && settings.every(changed => changed.inForce === changed.periods));

/**
 * Whether a change leaves a ceiling below the capacity. That is always a mistake, except in an undo or a removal.
 * @param {Proposal} proposal
 */
export const lacksCeiling = ({order, effect}) =>
  !order.reverse && effect.data?.periods.some(row => row.warnings.some(warning => warning.kind === 'ceiling')) === true;
