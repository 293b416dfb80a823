// Keeps the page current. The address holds the choice: #network or #network/period.

import {call, forgetToken, hasToken, networkPath, periodPath, setToken} from './api.js';
import {showLimits, showRevenue} from './charts.js';
import {byId, link, offer, show} from './dom.js';
import * as overrides from './overrides.js';
import {showDecisions, showFacts, showNetworks, showPeriod, showPeriods} from './tables.js';

const REFRESH_MILLIS = 2000;

let round = 0, timer, state;
/** For each page of periods up to the one shown, the period that it comes after. */
let pages = [];

function chosen() {
  try {
    return location.hash.slice(1).split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    return [];
  }
}

async function load() {
  const [caller, {networks, complete}] = await Promise.all([call('caller'), call('networks')]);
  const [networkId, periodId] = chosen();
  const summary = networks.find(network => network.id === networkId) ?? networks[0];
  if (!summary) {
    return {caller, networks, complete};
  }
  const path = networkPath(summary.id);
  const status = byId('period-status').value;
  const page = new URLSearchParams({status, order: status === 'open' ? 'asc' : 'desc', limit: 50});
  if (pages.length > 0) {
    page.set('after', pages.at(-1));
  }
  const [network, controls, manual, listed, closed, open, {history}, {decisions}] = await Promise.all([
    '', '/limits', '/overrides', `/periods?${page}`, '/periods?status=closed&order=desc&limit=60',
    '/periods?status=open&limit=30', '/limits/history', '/decisions',
  ].map(route => call(path + route)));
  const shown = (summary.id === networkId ? periodId : undefined) ?? (listed.periods[0] ?? closed.periods[0])?.period;
  const [period, own] = shown === undefined ? []
    : await Promise.all(['', '/overrides'].map(route => call(periodPath(summary.id, shown) + route)));
  const sales = closed.periods.reverse().concat(open.periods);
  return {caller, networks, complete, summary, network, controls, listed, sales, history, decisions, period,
    inForce: own ? [own, manual] : [manual]};
}

function render() {
  const {caller, networks, summary, network, controls, listed, period} = state;
  byId('sign-in').hidden = true;
  byId('console').hidden = false;
  byId('sign-out').hidden = caller.name === null;
  byId('no-networks').hidden = Boolean(summary) || !state.complete;
  byId('network').hidden = !summary;
  show('caller', caller.name !== null && `${caller.name} (${caller.role})`);
  showNetworks(networks, summary?.id);
  if (!summary) {
    return;
  }
  document.title = `${summary.id} · Bookgate`;
  showFacts(summary, controls);
  showRevenue(state.sales, controls.expectedRevenue);
  offer('limit-class', [['', 'Most often limited'], ...network.classes.map(({id}) => [id, id])]);
  showLimits(state.history, byId('limit-class').value);
  showPeriods(summary.id, listed.periods, period?.period);
  byId('periods-back').disabled = pages.length === 0;
  byId('periods-on').disabled = listed.next === null;
  byId('period-pages').hidden = pages.length === 0 && listed.next === null;
  showPeriod(period);
  overrides.showOverrides(network, caller, period?.period, state.inForce);
  showDecisions(state.decisions);
}

function askForToken() {
  show('sign-in-result', hasToken() && 'That token is not known here.');
  forgetToken();
  state = undefined;
  byId('console').hidden = byId('sign-out').hidden = true;
  byId('sign-in').hidden = false;
  show('caller');
  byId('token').focus();
}

/** Only the latest round is shown, so that a slow answer cannot undo a newer choice. */
async function refresh() {
  clearTimeout(timer);
  const mine = ++round;
  const loaded = await load().catch(error => error);
  if (mine !== round) {
    return;
  }
  if (loaded.status === 401) {
    show('trouble');
    return askForToken();
  }
  timer = setTimeout(() => document.hidden || refresh(), REFRESH_MILLIS);
  if (loaded instanceof Error) {
    return show('trouble', `${loaded.message} What is shown may be out of date.`);
  }
  state = loaded;
  show('trouble', !state.complete && 'An instance is starting or does not answer, so networks may be missing.');
  render();
}

function on(id, event, action) {
  byId(id).addEventListener(event, action);
}

function turnTo(newPages) {
  pages = newPages;
  refresh();
}

on('sign-in', 'submit', event => {
  event.preventDefault();
  setToken(byId('token').value.trim());
  byId('token').value = '';
  refresh();
});
on('sign-out', 'click', () => {
  forgetToken();
  location.reload();
});
on('period-status', 'change', () => turnTo([]));
on('periods-back', 'click', () => turnTo(pages.slice(0, -1)));
on('periods-on', 'click', () => turnTo([...pages, state.listed.next]));
on('limit-class', 'change', render);
on('row-filter', 'input', render);
on('network-filter', 'input', render);
addEventListener('resize', () => state && render());
addEventListener('hashchange', () => turnTo(chosen()[0] === state?.summary?.id ? pages : []));
document.addEventListener('visibilitychange', () => document.hidden || refresh());
overrides.start(period => {
  if (period !== undefined) {
    location.hash = link(state.summary.id, period);
  }
  refresh();
});
refresh();
