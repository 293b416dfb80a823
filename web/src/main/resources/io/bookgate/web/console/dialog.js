// The dialog in which a change is made, undone or removed. What it is for is fixed when it opens, no refresh touches
// it, and only the change that was last previewed can be applied.

import {useEffect, useLayoutEffect, useRef, useState} from 'preact/hooks';
import {asFailure, refresh, usePolled} from './api.js';
import {Conflicts, Effect, Remaining} from './effect.js';
import {NewChangeFields, ReversalFields, chosen, formOf, orderOf, titleOf} from './form.js';
import {Loaded} from './parts.js';
import {apply, changePath, lacksCeiling, propose, stands} from './proposal.js';
import {html, typed, useWorkbench} from './view.js';

const NAME = 'bookgate-name';
const SETTLING = {every: 1000, patience: 3500};

/**
 * @typedef {object} Progress
 * @property {Proposal} [proposal]
 * @property {import('./api.js').Failure} [error]
 * @property {'previewing' | 'applying'} [busy]
 * @property {boolean} [unsure] the change was sent, and nothing has said whether it was made
 */

/** @param {{onClose: () => void, children: View}} props */
function Modal({onClose, children}) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return html`<dialog id="change" ref=${dialog} onClose=${onClose} aria-labelledby="change-title">${children}</dialog>`;
}

/** @param {{draft: Draft, outage: View, onClose: () => void, onDone: (outcome: Outcome) => void}} props */
export function ChangeDialog({draft, outage, onClose, onDone}) {
  const workbench = useWorkbench();
  const {network, path, named, mayChange} = workbench;
  const [form, setForm] = useState(() => formOf(draft));
  const [by, setBy] = useState(sessionStorage.getItem(NAME) ?? '');
  const [{proposal, error, busy, unsure}, setProgress] = useState(/** @type {Progress} */ ({}));
  const element = useRef(/** @type {HTMLFormElement | null} */ (null));
  /** Counts edits and requests, so that an answer that has been overtaken is dropped. */
  const turn = useRef(0);
  /** The change that has been sent, until it is known to be made or refused. */
  const pending = useRef(/** @type {RecordedChange | null} */ (null));
  const how = 'how' in draft ? draft.how : 'apply';
  const locked = unsure || busy === 'applying';
  const ready = proposal !== undefined && proposal.change !== null && !lacksCeiling(proposal);

  /** Closing gives the focus back to the button that began the change. */
  const close = () => element.current?.closest('dialog')?.close();
  /** @param {RecordedChange | null} change */
  const finish = change => {
    turn.current++;
    pending.current = null;
    close();
    onDone({how, change});
  };
  /** @param {import('./form.js').Form} answers */
  const preview = async answers => {
    const own = ++turn.current;
    setProgress({busy: 'previewing'});
    /** @type {Progress} */
    const next = await Promise.resolve().then(() => propose(path, orderOf(draft, answers, network)))
      .then(proposed => ({proposal: proposed}), thrown => ({error: asFailure(thrown)}));
    if (own === turn.current) {
      show(next);
    }
  };
  /** @param {Proposal} previewed */
  const send = async previewed => {
    const own = ++turn.current;
    sessionStorage.setItem(NAME, by);
    pending.current = previewed.change;
    setProgress({proposal, unsure, busy: 'applying'});
    try {
      const change = await apply(path, previewed, named ? '' : by.trim());
      if (own === turn.current) {
        finish(change);
      }
    } catch (thrown) {
      const failure = asFailure(thrown);
      const lost = failure.status === 0 || failure.status >= 500;
      if (own === turn.current) {
        // A 401, 403 or 429 says nothing about an earlier attempt, and the same change can be sent again.
        show(lost || [401, 403, 429].includes(failure.status) ? {proposal, error: failure, unsure: unsure || lost} : {error: failure});
      }
    }
  };
  /**
   * Shows a result. A refused token is not shown here, since the page's frame asks the user to sign in again.
   * @param {Progress} next
   */
  function show(next) {
    const signedOut = next.error?.status === 401;
    pending.current = next.unsure ? pending.current : null;
    setProgress(signedOut ? {...next, error: undefined} : next);
    if (signedOut || next.error?.conflicts) {
      refresh();
    }
  }
  /** @param {Partial<import('./form.js').Form>} edits */
  const edit = edits => {
    turn.current++;
    setForm({...form, ...edits});
    setProgress({});
    if ('how' in draft) {
      preview({...form, ...edits});
    }
  };

  useLayoutEffect(() => {
    if ('how' in draft) {
      preview(form);
    }
    // However the dialog is closed, tell the user about a change that may have been made.
    return () => {
      if (pending.current) {
        onDone({how, change: pending.current, unconfirmed: true});
      }
    };
  }, []);
  /** @type {Polled<RecordedChange>} */
  const recorded = usePolled(unsure && proposal && mayChange ? changePath(path, proposal.id) : null, SETTLING);
  useEffect(() => {
    if (recorded.data && stands(recorded.data)) {
      finish(recorded.data);
    }
  }, [recorded.data]);
  useLayoutEffect(() => {
    if (proposal || error) {
      element.current?.querySelector('#preview')?.scrollIntoView({block: 'nearest'});
    }
    // A refusal disables the button that was just pressed, so move the keyboard focus to Preview.
    if (error && !ready && document.activeElement?.matches('body, #change-apply')) {
      document.getElementById('change-preview')?.focus({preventScroll: true});
    }
  }, [proposal, error]);

  // The answers are kept while the analyst signs in again.
  if (!mayChange) {
    return null;
  }
  const choice = 'scope' in draft ? chosen(draft, form, network) : null;
  const verb = {apply: 'Apply', undo: 'Undo', remove: 'Remove'}[how];
  return html`
    <${Modal} onClose=${onClose}>
      ${outage}
      <form ref=${element} noValidate onSubmit=${(/** @type {Event} */ event) => { event.preventDefault(); return busy || locked || preview(form); }}>
        <h2 id="change-title">${titleOf(draft, workbench)} <small>in ${network.id}</small></h2>
        <fieldset class="answers" disabled=${locked}>
          <${'how' in draft ? ReversalFields : NewChangeFields} draft=${draft} form=${form} edit=${edit} />
          ${!named && html`
            <div class="fields"><label>Your name, for the record
              <input id="change-by" maxlength="64" placeholder="anonymous" value=${by} onInput=${(/** @type {Event} */ event) => setBy(typed(event))} />
            </label></div>`}
        </fieldset>
        <div id="preview" class="proposal" aria-live="polite">
          ${proposal && html`<${Loaded} from=${{data: proposal}}>${() => html`<${Effect} proposal=${proposal} />`}<//>`}
          ${proposal && choice?.action.name === 'clear' && html`<${Remaining} where=${proposal.order.where} roomType=${choice.choices.length > 1 ? choice.id : ''} />`}
          ${error?.conflicts ? html`<${Conflicts} conflicts=${error.conflicts} undoing=${how === 'undo'} />` : error && !unsure && html`<p class="error">${error.message}</p>`}
          ${unsure && !busy && html`
            <p class="warning">${error?.message} It is not known yet whether this took effect. The console keeps checking, and it is safe to press ${verb} again: the change is made only once.</p>`}
          ${busy && html`<p class="muted">${busy === 'applying' ? 'Waiting for the controller…' : 'Working it out…'}</p>`}
        </div>
        <div class="buttons">
          <button id="change-preview" class=${ready ? '' : 'main'} disabled=${locked}>Preview</button>
          <button id="change-apply" type="button" class=${ready ? 'main' : ''} disabled=${!ready} onClick=${() => busy || (proposal && send(proposal))}>${verb}</button>
          <button id="change-cancel" type="button" onClick=${close}>${locked ? 'Close' : 'Cancel'}</button>
        </div>
      </form>
    <//>`;
}
