// The overrides in force, and the form that changes them one entry at a time.

import {call, networkPath, periodPath} from './api.js';
import {byId, empty, entry, html, number, offer, show, space, table, time} from './dom.js';

const field = name => byId(`override-${name}`);

let network, caller, shownPeriod, changed;

export function start(onChange) {
  changed = onChange;
  field('kind').addEventListener('change', arrange);
  field('form').addEventListener('submit', event => {
    event.preventDefault();
    apply();
  });
}

const isCargo = () => typeof network.resources[0].capacity !== 'number';

/** Shows the fields that the chosen kind of override needs. */
function arrange() {
  const kind = field('kind').value;
  const limit = kind.endsWith('limit');
  const needs = {period: kind !== 'network-limit', volume: !limit && isCargo(), by: caller.name === null};
  for (const [name, needed] of Object.entries(needs)) {
    field(`${name}-label`).hidden = field(name).disabled = !needed;
  }
  offer('override-target', (limit ? network.classes : network.resources).map(({id}) => [id, id]));
  show('override-value-name', needs.volume ? 'to weight' : 'to');
  Object.assign(field('value'), {required: !limit, placeholder: limit ? 'no limit' : '', step: needs.volume ? 'any' : '1'});
  field('fields').disabled = caller.role !== 'admin';
}

function apply() {
  const kind = field('kind').value;
  const id = field('target').value;
  const value = field('value').value === '' ? null : field('value').valueAsNumber;
  const period = kind === 'network-limit' ? undefined : field('period').value.trim();
  edit(period, kind.endsWith('limit')
    ? {limits: {[id]: value ?? 'unlimited'}}
    : {resources: {[id]: {[kind]: isCargo() ? {weight: value, volume: field('volume').valueAsNumber} : value}}});
}

/** Sends a merge patch, which leaves everybody else's settings alone. */
async function edit(period, patch) {
  const path = `${period === undefined ? networkPath(network.id) : periodPath(network.id, period)}/overrides`;
  report('muted', 'Applying…');
  try {
    await call(path, 'PATCH', {...patch, by: field('by').value.trim() || undefined});
    report('good', `Applied to ${period ?? 'every period'}.`);
    changed(period);
  } catch (error) {
    report('bad', error.message);
  }
}

const report = (kind, text) => show('override-result', html('span', {class: kind}, text));

const WHOLE = {
  demandFactor: factor => `demand × ${factor}`,
  stopSale: stopped => (stopped ? 'sales stopped' : 'sales not stopped'),
  learn: learned => (learned ? 'learned from' : 'not learned from'),
};

function rows(overrides) {
  const row = (id, setting, path, remove) => ({overrides, id, setting, remove, signed: overrides.setBy?.[path] ?? overrides});
  return [
    ...Object.entries(overrides.resources).map(([id, given]) => {
      const kinds = ['capacity', 'ceiling'].filter(kind => entry(given, kind) !== undefined);
      const setting = kinds.map(kind => `${kind} ${space(given[kind])}`).join(', ');
      return row(id, setting, `resources/${id}/${kinds[0]}`, {resources: {[id]: null}});
    }),
    ...Object.entries(overrides.limits).map(([id, limit]) =>
      row(id, limit === null ? 'no limit' : `limit ${number(limit)}`, `limits/${id}`, {limits: {[id]: null}})),
    ...Object.entries(overrides.fares ?? {}).map(([id, fare]) => row(id, `fare ${fare}`, `fares/${id}`, {fares: {[id]: null}})),
    ...Object.entries(WHOLE).filter(([name]) => name in overrides).map(([name, say]) =>
      row('all', say(overrides[name]), name, {[name]: null})),
  ];
}

export function showOverrides(shownNetwork, shownCaller, period, inForce) {
  if (network?.id !== shownNetwork.id) {
    show('override-result');
  }
  [network, caller] = [shownNetwork, shownCaller];
  if (field('period').value === (shownPeriod ?? '') || field('period').value === '') {
    field('period').value = period ?? '';
  }
  shownPeriod = period;
  arrange();
  const all = inForce.flatMap(rows);
  const admin = caller.role === 'admin';
  show('overrides', all.length === 0 ? empty(`None for ${period ?? 'this network'}.`) : table([
    ['Period', row => row.overrides.period ?? 'every'],
    ['Of', row => row.id],
    ['Setting', row => row.setting],
    ['Last change', ({signed}) => [signed.by, signed.at && time(signed.at)].filter(Boolean).join(', ')],
    ['', row => admin && html('button', {class: 'quiet', click: () => edit(row.overrides.period, row.remove)}, 'Remove'), 'number'],
  ], all), !admin && empty('Changing overrides takes an admin token.'));
}
