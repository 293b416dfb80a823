// Saves a spreadsheet. A plain link would not carry the token.

import {useState} from 'preact/hooks';
import {asFailure} from './api.js';
import {html} from './view.js';

/** @param {{name: string, csv: () => Promise<string>, children?: View}} props */
export function Download({name, csv, children = 'Download CSV'}) {
  const [error, setError] = useState('');
  const save = async () => {
    try {
      // Without a byte order mark, Excel would not read the file as UTF-8.
      const href = URL.createObjectURL(new Blob(['\uFEFF', await csv()], {type: 'text/csv'}));
      Object.assign(document.createElement('a'), {href, download: name.replaceAll(':', '')}).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
      setError('');
    } catch (thrown) {
      setError(asFailure(thrown).message);
    }
  };
  return html`<button type="button" onClick=${save} onBlur=${() => setError('')}>${children}</button>${error && html`<span class="error" role="alert">${error}</span>`}`;
}
