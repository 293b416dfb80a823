// Says how the latest change ended, and offers to undo it.

import {useLayoutEffect, useRef} from 'preact/hooks';
import {link} from './address.js';
import {stands} from './proposal.js';
import {changeInWords} from './settings.js';
import {html, useWorkbench} from './view.js';

const DONE = {apply: 'Applied', undo: 'Undone', remove: 'Removed'};

/** Only a change that was read back in force is called done. @param {Outcome} outcome @param {Workbench} workbench */
function verdict({how, change, unconfirmed}, workbench) {
  if (change === null) {
    return html`<b>Nothing changed.</b> Everything was set so already.`;
  }
  const what = changeInWords(change, workbench);
  if (!unconfirmed && stands(change)) {
    return html`<b>${DONE[how]}.</b> ${what}.`;
  }
  return html`
    <b class="bad">${unconfirmed ? 'Not confirmed.' : 'Recorded, but changed again since.'}</b> ${what}.${' '}
    <a href=${link(workbench.network.id, {view: 'overrides'})}>See what is in force.</a>`;
}

/**
 * The notice. It takes the focus when it appears, and gives it back when it is dismissed.
 * @param {{outcome: Outcome, onDismiss: () => void}} props
 */
export function Notice({outcome, onDismiss}) {
  const workbench = useWorkbench();
  const own = useRef(/** @type {HTMLElement | null} */ (null));
  const opener = useRef(/** @type {Element | null} */ (null));
  useLayoutEffect(() => {
    // After an undo from here, the button that had the focus is gone, and the earlier opener is still the way back.
    if (document.activeElement !== document.body && !own.current?.contains(document.activeElement)) {
      opener.current = document.activeElement;
    }
    own.current?.focus({preventScroll: true});
  }, [outcome]);
  const dismiss = () => {
    const back = opener.current?.isConnected ? opener.current : document.querySelector('h1');
    /** @type {HTMLElement | null} */ (back)?.focus();
    onDismiss();
  };
  const {how, change, unconfirmed} = outcome;
  return html`
    <div id="notice" role="status" tabindex="-1" ref=${own} onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === 'Escape' && dismiss()}>
      <p>${verdict(outcome, workbench)}</p>
      ${how !== 'undo' && !unconfirmed && change?.undoable && html`<button type="button" id="undo" onClick=${() => workbench.begin({how: 'undo', change})}>Undo…</button>`}
      <button type="button" onClick=${dismiss}>Dismiss</button>
    </div>`;
}
