// The dialog's fields, and how their values become a request (an `Order`).

import {actionGroups, cheaperThan, choicesOf, isCargo} from './actions.js';
import {Failure} from './api.js';
import {isDay, names, periodName} from './format.js';
import {WEEKDAYS, changeInWords, changedInWords, rangeInWords, signedBy, weekdayName} from './settings.js';
import {html, typed, useWorkbench} from './view.js';

/**
 * @typedef {import('./actions.js').Answers & {action: string, from: string, to: string, weekdays: string[], time: string, kept: string[], everywhere: boolean}} Form
 *   a removal leaves the settings that are `kept`, and is for the period on screen unless it is for `everywhere`
 * @typedef {{form: Form, edit: (edits: Partial<Form>) => void}} Editing
 */

/** @param {Draft} draft @returns {Form} */
export function formOf(draft) {
  const {action = '', id = '', value = '', period, from = period ?? '', to = from} = 'scope' in draft ? draft : {};
  return {action, id, value: String(value), volume: '', event: '', cheaper: false, from, to, weekdays: WEEKDAYS, time: '', kept: [], everywhere: false};
}

/**
 * A change's scope. For a hotel, any scope but the whole network means nights, whichever page began the change.
 * @param {NewChange} draft @param {Network} network @returns {Scope}
 */
const scopeOf = ({scope}, network) => (network.stays ? (scope === 'network' ? 'hotel' : 'nights') : scope);

/** @param {Scope} scope */
const isRanged = scope => scope === 'dates' || scope === 'nights';

/** The action and its subject, as the lists show them. @param {NewChange} draft @param {Form} form @param {Network} network */
export function chosen(draft, form, network) {
  const scope = scopeOf(draft, network);
  const actions = actionGroups(scope).flatMap(group => group.actions);
  const action = actions.find(each => each.name === form.action) ?? actions[0];
  const choices = choicesOf(action, network);
  return {scope, action, choices, id: choices.includes(form.id) ? form.id : choices[0] ?? ''};
}

/** @param {Reversal} draft */
const removable = ({change}) => change.settings.filter(changed => changed.value !== null && changed.inForce > 0);

/**
 * The room types that a removal can be narrowed to.
 * @param {Reversal} draft @param {Network} network
 */
function roomTypesOf(draft, {stays}) {
  const ofTypes = removable(draft).filter(({setting}) => !['name', 'demandFactor', 'learn'].includes(setting));
  return (draft.change.range.scope === 'nights' ? stays?.roomTypes ?? [] : []).map(type => type.id)
    .filter(id => ofTypes.some(({roomTypes}) => roomTypes.length === 0 || roomTypes.includes(id)));
}

/**
 * Builds the request from the form. It throws a `Failure` that says which answer is wrong.
 * @param {Draft} draft @param {Form} form @param {Network} network @returns {Order}
 */
export function orderOf(draft, form, network) {
  if ('how' in draft) {
    const reverse = {how: draft.how, id: draft.change.id};
    if (draft.how === 'undo') {
      return {reverse, where: {}, body: {}};
    }
    const settings = removable(draft).map(({setting}) => setting).filter(setting => !form.kept.includes(setting));
    if (settings.length === 0) {
      throw new Failure('Nothing is ticked. Tick the settings to remove.', 400);
    }
    return {reverse, where: {period: form.everywhere ? undefined : draft.period, roomType: form.id}, body: {settings: [...new Set(settings)]}};
  }
  const {scope, action, id} = chosen(draft, form, network);
  const {from, to, weekdays, time} = form;
  if (isRanged(scope) && !(isDay(from) && isDay(to) && from <= to && weekdays.length > 0)) {
    throw new Failure('Give a first date, a last date that is no earlier, and at least one weekday.', 400);
  }
  const body = action.patch({...form, id}, network);
  const dates = {from, to, weekdays: weekdays.length < WEEKDAYS.length ? weekdays.join() : '', time: time.trim(), roomType: body.nights && id};
  return {where: isRanged(scope) ? dates : {period: draft.period}, body};
}

/** @param {Draft} draft @param {Workbench} workbench */
export function titleOf(draft, {network, zone, noun}) {
  if ('how' in draft) {
    return draft.how === 'undo' ? 'Undo a change' : 'Remove overrides';
  }
  return `Override ${isRanged(scopeOf(draft, network)) ? `a range of ${network.stays ? 'nights' : 'dates'}` : draft.period ? periodName(draft.period, zone) : `every ${noun}`}`;
}

/** @param {Editing} editing @param {keyof Form} name */
const bound = ({form, edit}, name) => ({id: `change-${name}`, value: form[name], autocomplete: 'off', onInput: (/** @type {Event} */ event) => edit({[name]: typed(event)})});

/** @param {{title: string, choices: string[], id: string, edit: Editing['edit']}} props */
const Choice = ({title, choices, id, edit}) => html`
  <label>${title} <select id="change-id" value=${id} onChange=${(/** @type {Event} */ event) => edit({id: typed(event)})}>
    ${choices.map(each => html`<option key=${each} value=${each}>${each || 'All room types'}</option>`)}
  </select></label>`;

/** @param {Editing & {timed: boolean}} props */
function Dates({timed, ...editing}) {
  const {form, edit} = editing;
  /** @param {string} day */
  const toggle = day => edit({weekdays: WEEKDAYS.filter(each => form.weekdays.includes(each) !== (each === day))});
  return html`
    <div class="fields">
      <label>From <input type="date" max="2999-12-31" ...${bound(editing, 'from')} /></label>
      <label>To <input type="date" max="2999-12-31" ...${bound(editing, 'to')} /></label>
      ${timed && html`<label>Only at <input placeholder="any time" ...${bound(editing, 'time')} /></label>`}
    </div>
    <fieldset><legend>On</legend>${WEEKDAYS.map(day => html`
      <label><input type="checkbox" name=${day} checked=${form.weekdays.includes(day)} onChange=${() => toggle(day)} /> ${weekdayName(day)}</label>`)}
    </fieldset>`;
}

/** @param {Editing & {draft: NewChange}} props */
export function NewChangeFields({draft, ...editing}) {
  const {network} = useWorkbench();
  const {form, edit} = editing;
  const {scope, action, choices, id} = chosen(draft, form, network);
  const cargo = action.of === 'resource' && isCargo(network);
  const cheaper = action.name === 'close' ? cheaperThan(id, network) : [];
  return html`
    ${isRanged(scope) && html`<${Dates} timed=${scope === 'dates'} ...${editing} />`}
    <div class="fields">
      <label class="long">Change <select id="change-action" value=${action.name} onChange=${(/** @type {Event} */ event) => edit({action: typed(event), value: '', volume: ''})}>
        ${actionGroups(scope).map(({heading, actions}) => html`
          <optgroup label=${heading}>${actions.map(each => html`<option value=${each.name}>${each.title}</option>`)}</optgroup>`)}
      </select></label>
      ${action.of && html`<${Choice} title=${action.of[0].toUpperCase() + action.of.slice(1)} choices=${choices} id=${id} edit=${edit} />`}
      ${action.name === 'event' && html`<label>Name of the event <input maxlength="128" ...${bound(editing, 'event')} /></label>`}
      ${action.asks && html`<label class="short">${cargo ? 'Weight' : action.asks} <input inputmode="decimal" ...${bound(editing, 'value')} /></label>`}
      ${cargo && html`<label class="short">Volume <input inputmode="decimal" ...${bound(editing, 'volume')} /></label>`}
    </div>
    ${cheaper.length > 0 && html`
      <label><input id="change-cheaper" type="checkbox" checked=${form.cheaper} onChange=${() => edit({cheaper: !form.cheaper})} /> and every cheaper class (${names(cheaper)})</label>`}
    ${action.hint && html`<p class="muted">${action.hint}</p>`}`;
}

/** @param {Editing & {draft: Reversal}} props */
export function ReversalFields({draft, form, edit}) {
  const workbench = useWorkbench();
  const {network, zone, noun} = workbench;
  const {how, change, period} = draft;
  const types = how === 'remove' ? roomTypesOf(draft, network) : [];
  const settings = how === 'remove' ? [...new Set(removable(draft).map(({setting}) => setting))] : [];
  /** @param {string} setting */
  const toggle = setting => edit({kept: settings.filter(each => form.kept.includes(each) !== (each === setting))});
  /** @param {boolean} everywhere @param {string} text */
  const extent = (everywhere, text) => html`
    <label><input type="radio" name="extent" value=${everywhere ? 'all' : 'one'} checked=${form.everywhere === everywhere} onChange=${() => edit({everywhere})} /> ${text}</label>`;
  return html`
    <p class="callout">${changeInWords(change, workbench)}. <span class="muted">Made ${signedBy(change, zone)}.</span></p>
    <p class="muted">${how === 'undo' ? 'Undoing puts back what was set before it.' : 'Removing it does not bring back the earlier settings, and leaves later changes in force.'}</p>
    ${settings.length > 1 && html`
      <fieldset><legend>Remove</legend>${settings.map(setting => html`
        <label><input type="checkbox" name=${setting} checked=${!form.kept.includes(setting)} onChange=${() => toggle(setting)} /> ${
          names(removable(draft).filter(changed => changed.setting === setting).map(changedInWords))}</label>`)}
      </fieldset>`}
    ${types.length > 1 && html`<div class="fields"><${Choice} title="Room type" choices=${['', ...types]} id=${form.id} edit=${edit} /></div>`}
    ${period && html`
      <fieldset><legend>From</legend>
        ${extent(false, `${periodName(period, zone)} alone`)}${extent(true, `every ${noun} of ${rangeInWords(change.range, workbench)}`)}
      </fieldset>`}`;
}
