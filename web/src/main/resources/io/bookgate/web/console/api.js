// Calls the controller that served the page, with this tab's token.

import {useEffect, useLayoutEffect, useRef, useState} from 'preact/hooks';

const TOKEN = 'bookgate-token';
const REFRESH_MILLIS = 3000;

/** Longer than the controller waits for Kafka, so that the user sees the controller's own time-out error. */
const PATIENCE_MILLIS = 30000;

const changes = new EventTarget();

export class Failure extends Error {
  /** @param {string} message @param {number} status 0 if no answer came @param {ChangeConflict[]} [conflicts] what others have changed in the meantime */
  constructor(message, status, conflicts) {
    super(message);
    this.status = status;
    this.conflicts = conflicts;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

/** @param {string | null} token */
export function setToken(token) {
  if (token === null) {
    sessionStorage.removeItem(TOKEN);
  } else {
    sessionStorage.setItem(TOKEN, token);
  }
  refresh();
}

/** Makes everything on screen reload its data now. */
export const refresh = () => changes.dispatchEvent(new Event('change'));

/** @param {string} network the network's route @param {string} period */
export const periodPath = (network, period) => `${network}/periods/${encodeURIComponent(period)}`;

/** @param {Record<string, string | undefined | null>} parameters those without a value are left out */
export function query(parameters) {
  const given = new URLSearchParams();
  Object.entries(parameters).forEach(([name, value]) => value && given.set(name, value));
  return given.size > 0 ? `?${given}` : '';
}

/**
 * Sends a request and returns the answer's text. An error's text is shown only if it is one of the controller's problem
 * documents, since anything else may be a proxy's page or a stack trace.
 * @param {string} path @param {{method?: string, body?: unknown, patience?: number}} [options]
 */
export async function send(path, {method = 'GET', body, patience = PATIENCE_MILLIS} = {}) {
  const token = sessionStorage.getItem(TOKEN);
  let response;
  let text;
  try {
    response = await fetch(`v1/${path}`, {
      method,
      headers: token === null ? {} : {Authorization: `Bearer ${encodeURI(token)}`},
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(patience),
    });
    text = await response.text();
  } catch {
    throw new Failure('The controller does not answer.', 0);
  }
  if (!response.ok) {
    const explained = response.headers.get('Content-Type')?.startsWith('application/problem+json');
    const problem = explained ? JSON.parse(text) : {detail: `The controller could not answer (status ${response.status}).`};
    throw new Failure(problem.detail, response.status, problem.conflicts);
  }
  return text;
}

/** @param {string} path @param {Parameters<typeof send>[1]} [options] */
export const call = async (path, options) => JSON.parse(await send(path, options));

/** @param {unknown} thrown */
export const asFailure = thrown => (thrown instanceof Failure ? thrown : new Failure('The answer could not be read.', 0));

/**
 * Polls a route, with a pause after each answer. When the path changes, the old path's answer is never returned.
 * @template T
 * @param {string | null} path @param {{every?: number, patience?: number}} [options]
 * @returns {Polled<T>}
 */
export function usePolled(path, {every = REFRESH_MILLIS, patience} = {}) {
  const [read, setRead] = useState(/** @type {Polled<T> & {path?: string}} */ ({}));
  const focused = useRef(/** @type {Element | null} */ (null));
  useEffect(() => {
    let turn = 0;
    let timer = 0;
    const load = async () => {
      const own = ++turn;
      clearTimeout(timer);
      if (path === null) {
        return;
      }
      const started = performance.now();
      const answer = await call(path, {patience}).then(data => ({data, error: undefined}), thrown => ({error: asFailure(thrown)}));
      if (own === turn) {
        focused.current = document.activeElement;
        setRead(before => ({data: before.path === path ? before.data : undefined, ...answer, path}));
        // A slow route is polled less often, and a hidden tab does not poll at all.
        const pause = answer.error ? every : Math.max(every, 4 * (performance.now() - started));
        timer = setTimeout(() => document.hidden || load(), pause);
      }
    };
    load();
    changes.addEventListener('change', load);
    document.addEventListener('visibilitychange', load);
    return () => {
      turn++;
      clearTimeout(timer);
      changes.removeEventListener('change', load);
      document.removeEventListener('visibilitychange', load);
    };
  }, [path, every, patience]);
  // Restores the focus, which a row loses when it moves to another place in a ranking.
  useLayoutEffect(() => {
    if (document.activeElement === document.body && focused.current instanceof HTMLElement) {
      focused.current.focus({preventScroll: true});
    }
  }, [read]);
  return read.path === path ? read : {};
}
