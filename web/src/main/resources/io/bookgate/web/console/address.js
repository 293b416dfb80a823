// The URL's hash says what is on screen: #network, #network/period, or #network?view=list&from=…

import {useEffect, useState} from 'preact/hooks';
import {query} from './api.js';

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function read() {
  const [place, parameters] = location.hash.slice(1).split('?');
  const [network, ...period] = place.split('/').map(decoded);
  return {network, period: period.join('/'), parameters: new URLSearchParams(parameters)};
}

export function useAddress() {
  const [address, setAddress] = useState(read);
  useEffect(() => {
    const follow = () => setAddress(read());
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return address;
}

/** @param {string} network @param {Record<string, string | undefined | null>} [parameters] */
export const link = (network, parameters = {}) => `#${encodeURIComponent(network)}${query(parameters)}`;

/** @param {string} network @param {string} period */
export const periodLink = (network, period) => `${link(network)}/${encodeURIComponent(period).replaceAll('%3A', ':')}`;

/** Whether it can be the id of a network or a period. @param {string} id */
export const isKey = id => /^[A-Za-z0-9][\w.:+-]{0,127}$/.test(id);
