// A group's quote: the price to ask for some rooms, and the least to accept. It books and holds nothing.

import {useLayoutEffect, useRef, useState} from 'preact/hooks';
import {query, usePolled} from './api.js';
import {addDays, amount, count, dayName, isDay} from './format.js';
import {typesOf} from './night-table.js';
import {Figure, Loaded} from './parts.js';
import {html, typed, useWorkbench} from './view.js';

/** @typedef {{arrival: string, nights: string, rooms: string, roomType: string}} Asked */

/** @param {Asked} asked */
function faultOf({arrival, nights, rooms}) {
  const [name, text] = Object.entries({Nights: nights, Rooms: rooms}).find(([, given]) => !/^0*[1-9]\d*$/.test(given.trim())) ?? [];
  if (name) {
    return `${name} is ${text ? `“${text}”` : 'empty'}. Give a whole number from 1 up.`;
  }
  return isDay(arrival) ? '' : 'Give the date of arrival.';
}

/** @param {{asked: Asked, price: StayPrice, askFor: (rooms: number) => void}} props */
function Answer({asked, price: {roomType, total, minTotal, rates, detail, roomsThatFit}, askFor}) {
  const [rooms, nights] = [Number(asked.rooms), Number(asked.nights)];
  const stay = html`<p><b>${count(rooms, 'room')} of ${roomType} for ${count(nights, 'night')}, from ${dayName(asked.arrival)}</b></p>`;
  if (total === null || minTotal === null) {
    return html`
      ${stay}<p class="warning">This stay cannot be had. ${detail}</p>
      ${roomsThatFit ? html`<button type="button" class="more" onClick=${() => askFor(roomsThatFit)}>Quote ${count(roomsThatFit, 'room')}</button>` : null}`;
  }
  // Rounded up, so that a rate that is read off here is accepted.
  const each = (/** @type {number} */ sum) => `${amount(Math.ceil(Math.round(100 * sum) / rooms / nights) / 100)} per room and night`;
  return html`
    ${stay}
    <dl class="figures">
      <${Figure} title="Price to ask" value=${amount(total)} note=${each(total)} />
      <${Figure} title="Least to accept" value=${amount(minTotal)} note=${each(minTotal)} />
    </dl>
    <ul class="by-night" aria-label="The rates to ask, by night">${rates.map((rate, night) => html`
      <li><small>${dayName(addDays(asked.arrival, night), {weekday: 'short', day: 'numeric', month: 'short'})}</small> ${amount(rate)}</li>`)}
    </ul>
    <p class="key">${minTotal > 0 ? 'The least to accept is what these rooms cost you, including the revenue of the guests whom they would displace.' : 'These rooms are expected to stay empty, so any price is a gain.'} Nothing is held.</p>`;
}

/** @param {{arrival: string, type?: string, onClose: () => void}} props */
export function QuoteDialog({arrival, type = '', onClose}) {
  const {network, path} = useWorkbench();
  const [form, setForm] = useState({arrival, nights: '1', rooms: '', roomType: type});
  const [asked, setAsked] = useState(/** @type {Asked | null} */ (null));
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const fault = asked === form ? faultOf(form) : '';
  const wanted = asked === form && !fault;
  /** @type {Polled<StayPrice>} */
  const price = usePolled(wanted ? `${path}/quote${query({...form, nights: form.nights.trim(), rooms: form.rooms.trim()})}` : null, {every: 5000});
  useLayoutEffect(() => dialog.current?.showModal(), []);
  /** @param {keyof Asked} name */
  const bound = name => ({id: `quote-${name}`, value: form[name], onInput: (/** @type {Event} */ event) => setForm({...form, [name]: typed(event)})});
  /** @param {number} rooms */
  const askFor = rooms => {
    const fewer = {...form, rooms: String(rooms)};
    setForm(fewer);
    setAsked(fewer);
    document.getElementById('quote-rooms')?.focus();
  };
  return html`
    <dialog id="quote" ref=${dialog} onClose=${onClose} aria-labelledby="quote-title">
      <form noValidate onSubmit=${(/** @type {Event} */ event) => { event.preventDefault(); setAsked(form); }}>
        <h2 id="quote-title">Quote a group <small>in ${network.id}</small></h2>
        <div class="fields">
          <label>Arrival <input type="date" max="2999-12-31" ...${bound('arrival')} /></label>
          <label class="short">Nights <input inputmode="numeric" autocomplete="off" ...${bound('nights')} /></label>
          <label class="short">Rooms <input inputmode="numeric" autocomplete="off" ...${bound('rooms')} /></label>
          <label>Room type <select ...${bound('roomType')} onChange=${bound('roomType').onInput}>
            <option value="">The lowest</option>
            ${typesOf(network).map(each => html`<option key=${each} value=${each}>${each}</option>`)}
          </select></label>
        </div>
        <div id="quoted" aria-live="polite">
          ${fault && html`<p class="error">${fault}</p>`}
          ${wanted && html`
            <div class="quoted"><${Loaded} from=${price}>${(/** @type {StayPrice} */ data) => html`<${Answer} asked=${form} price=${data} askFor=${askFor} />`}<//></div>`}
        </div>
        <div class="buttons">
          <button class="main">Quote</button>
          <button type="button" onClick=${() => dialog.current?.close()}>Close</button>
        </div>
      </form>
    </dialog>`;
}
