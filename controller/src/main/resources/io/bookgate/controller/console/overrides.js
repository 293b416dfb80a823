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
  edit(period, (resources, limits) => {
    if (kind.endsWith('limit')) {
      limits.set(id, value);
    } else {
      resources.set(id, {...resources.get(id), [kind]: isCargo() ? {weight: value, volume: field('volume').valueAsNumber} : value});
    }
  });
}

/** Changes the overrides as they are now, not as the page last saw them. */
async function edit(period, change) {
  const path = `${period === undefined ? networkPath(network.id) : periodPath(network.id, period)}/overrides`;
  report('muted', 'Applying…');
  try {
    const now = await call(path);
    const stillThere = (map, known) => new Map(Object.entries(map).filter(([id]) => known.some(each => each.id === id)));
    const resources = stillThere(now.resources, network.resources);
    const limits = stillThere(now.limits, network.classes);
    change(resources, limits);
    const by = field('by').value.trim() || undefined;
    await (resources.size + limits.size === 0
      ? call(path, 'DELETE')
      : call(path, 'PUT', {resources: Object.fromEntries(resources), limits: Object.fromEntries(limits), by}));
    report('good', `Applied to ${period ?? 'every period'}.`);
    changed(period);
  } catch (error) {
    report('bad', error.message);
  }
}

const report = (kind, text) => show('override-result', html('span', {class: kind}, text));

function rows(overrides) {
  const ofResources = Object.entries(overrides.resources).map(([id, given]) => ({
    overrides, id, remove: resources => resources.delete(id),
    setting: ['capacity', 'ceiling'].filter(kind => entry(given, kind) !== undefined).map(kind => `${kind} ${space(given[kind])}`).join(', '),
  }));
  return ofResources.concat(Object.entries(overrides.limits).map(([id, limit]) => ({
    overrides, id, remove: (_, limits) => limits.delete(id), setting: limit === null ? 'no limit' : `limit ${number(limit)}`,
  })));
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
    ['Last change', ({overrides}) => [overrides.by, overrides.at && time(overrides.at)].filter(Boolean).join(', ')],
    ['', row => admin && html('button', {class: 'quiet', click: () => edit(row.overrides.period, row.remove)}, 'Remove'), 'number'],
  ], all), !admin && empty('Changing overrides takes an admin token.'));
}
