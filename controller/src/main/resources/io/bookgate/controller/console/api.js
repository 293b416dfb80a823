// Calls the controller that served the page, with this tab's token.

const TOKEN = 'bookgate-token';

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

export const setToken = token => sessionStorage.setItem(TOKEN, token);

export const forgetToken = () => sessionStorage.removeItem(TOKEN);

export const networkPath = network => `networks/${encodeURIComponent(network)}`;

export const periodPath = (network, period) => `${networkPath(network)}/periods/${encodeURIComponent(period)}`;

/** The answer's JSON. An error has the problem's detail as its message, and its status. */
export async function call(path, method = 'GET', body = undefined) {
  const headers = hasToken() ? {Authorization: `Bearer ${encodeURI(sessionStorage.getItem(TOKEN))}`} : {};
  let response;
  try {
    response = await fetch(`v1/${path}`, {method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(30000)});
  } catch {
    throw new Error('The controller does not answer.');
  }
  const answer = await response.json().catch(() => null);
  if (!response.ok) {
    throw Object.assign(new Error(answer?.detail ?? `The answer was ${response.status}.`), {status: response.status});
  }
  return answer;
}
