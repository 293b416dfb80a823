// The page's frame: signing in, choosing a network and a view, and whether the controller answers.

import {render} from 'preact';
import {useEffect} from 'preact/hooks';
import {isKey, link, useAddress} from './address.js';
import {hasToken, refresh, setToken, usePolled} from './api.js';
import {html, typed} from './view.js';
import {NetworkViews, networkPath, viewOf, viewsOf} from './workbench.js';

/** The cheapest route is asked often and given little time, so a controller that hangs is noticed in seconds. */
const HEARTBEAT = {every: 1500, patience: 3500};

/** @param {{refusal: string}} props */
function SignIn({refusal}) {
  /** @param {SubmitEvent} event */
  const submit = event => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.currentTarget);
    setToken(String(new FormData(form).get('token')).trim());
    form.reset();
  };
  useEffect(() => document.getElementById('token')?.focus(), []);
  return html`
    <form id="sign-in" class="panel" onSubmit=${submit}>
      <h1>Sign in</h1>
      <div class="fields"><label>Token <input id="token" name="token" type="password" autocomplete="off" required /></label></div>
      ${refusal && html`<p class="error" role="alert">${refusal}</p>`}
      <button class="main">Sign in</button>
    </form>`;
}

/** @param {Event} event */
function skip(event) {
  event.preventDefault();
  document.querySelector('h1')?.focus();
}

function Console() {
  const {network, period, parameters} = useAddress();
  /** @type {Polled<Caller>} */
  const caller = usePolled('caller', HEARTBEAT);
  const signedOut = caller.error?.status === 401;
  const silent = caller.error !== undefined && !signedOut;
  /** @type {Polled<{networks: {id: string}[], complete: boolean}>} */
  const listing = usePolled(caller.data && !signedOut ? 'networks' : null, {every: 5000});
  const ids = listing.data?.networks.map(each => each.id) ?? [];
  /** @type {Polled<Network>} */
  const read = usePolled(caller.data && isKey(network) ? networkPath(network) : null, {every: 5000});
  const view = viewOf(parameters);
  const views = viewsOf(read.data);
  useEffect(() => {
    if (!network && ids.length > 0) {
      location.replace(link(ids[0]));
    }
    document.title = [period || views.get(view), network, 'Bookgate'].filter(Boolean).join(' · ');
  }, [network, period, views.get(view), ids[0]]);
  // Once the controller answers again, no panel need wait out a call that hung.
  useEffect(() => (silent ? () => { refresh(); } : undefined), [silent]);

  const outage = silent && html`<p class="outage" role="alert">${caller.error?.message} What is shown may be out of date. Trying again…</p>`;
  const body = () => {
    if (caller.data && network) {
      return html`
        <${NetworkViews} key=${network} id=${network} read=${read} period=${period} parameters=${parameters} caller=${signedOut ? null : caller.data} outage=${outage} />`;
    }
    if (signedOut) {
      return null;
    }
    return listing.data?.complete && ids.length === 0
      ? html`<h1>There is no network yet</h1><p>Give <code>bookgate serve</code> a network file, or publish one over <a href="openapi.json">the API</a>.</p>`
      : html`<p class=${listing.error ? 'error' : 'muted'}>${listing.error?.message ?? (!silent && 'Loading…')}</p>`;
  };
  return html`
    <a class="skip" href="#" onClick=${skip}>Skip to the content</a>
    <header class="bar">
      <span class="brand"><img src="console/icon.svg" alt="" width="24" height="24" /> Bookgate</span>
      ${!signedOut && ids.length > 0 && html`
        <select id="networks" aria-label="Network" value=${ids.includes(network) ? network : ''} onChange=${(/** @type {Event} */ event) => location.assign(link(typed(event), {view}))}>
          ${!ids.includes(network) && html`<option value="" disabled>Choose a network</option>`}
          ${ids.map(id => html`<option key=${id} value=${id}>${id}</option>`)}
        </select>`}
      ${!signedOut && ids.includes(network) && html`
        <nav aria-label="Views">${[...views].map(([name, title]) => html`
          <a href=${link(network, {view: name})} aria-current=${name === view && !period ? 'page' : undefined}>${title}</a>`)}
        </nav>`}
      ${!signedOut && caller.data?.name && html`
        <span id="caller"><span class="muted">${caller.data.name} (${caller.data.role})</span> <button type="button" onClick=${() => setToken(null)}>Sign out</button></span>`}
    </header>
    ${outage}
    <main>${body()}${signedOut && html`<${SignIn} refusal=${hasToken() ? caller.error?.message : ''} />`}</main>`;
}

render(html`<${Console} />`, /** @type {HTMLElement} */ (document.getElementById('console')));
