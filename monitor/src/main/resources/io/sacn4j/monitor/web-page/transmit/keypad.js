/** @import { App } from '../shell/app.js' */
import { button, el } from '../shell/dom.js';
import { ranges } from '../shell/format.js';

const KEYS = ['7', '8', '9', 'thru', '4', '5', '6', '+', '1', '2', '3', 'except', '0', '%', '⌫', '@', 'full', 'out'];
const HINT = '37 selects a slot and @ 50 sets it, or type 1 thru 12 @ 50%. Without %, a level is 0 to 255.';

/** A command line with keys for a finger. The server reads the line, and points at any fault. @param {App} app */
export function keypadPanel(app) {
  const line = el('input', {
    type: 'text',
    maxlength: 1000,
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    'aria-label': 'Command line',
    'aria-describedby': 'keypad-result',
    'data-main': '',
  });
  const result = el('p', { id: 'keypad-result', class: 'muted', role: 'status' }, HINT);
  /** @param {string} key */
  const press = (key) => {
    if (key === '⌫') line.value = line.value.replace(/ ?[a-z@+]+ ?$|.$/i, '');
    else line.value = /[\d%]/.test(key) ? line.value + key : `${line.value.trimEnd()} ${key} `;
  };
  const keys = KEYS.map((key) => button(key, () => press(key), key === '⌫' ? { 'aria-label': 'Delete' } : {}));
  const pad = el('div', { class: 'keys' }, ...keys, el('button', { class: 'primary' }, 'Enter'));
  const root = el('form', { class: 'panel keypad' }, el('h2', {}, 'Keypad'), line, result, pad);
  let sent = '';
  /** @type {number[]} */
  let selection = [];

  root.addEventListener('submit', (event) => {
    event.preventDefault();
    sent = line.value;
    app.send({ type: 'keypad', universe: app.universe, text: sent, selection });
  });

  app.onReply('keypad', (reply) => {
    selection = reply.selection;
    line.ariaInvalid = String(Boolean(reply.error));
    result.className = reply.error ? 'bad' : '';
    const selected = `${selection.length === 1 ? 'Slot' : 'Slots'} ${ranges(selection)} selected`;
    const done = /^\d+$/.test(sent.trim()) ? selected : `✓ ${sent.trim()} · ${selected}`;
    result.textContent = reply.error ? `✕ At ${reply.error}` : done;
    if (!reply.error) app.choose({ universe: app.universe, address: selection[0] });
    if (line.value !== sent) return;
    if (reply.error) line.setSelectionRange(reply.position - 1, sent.length);
    else line.value = '';
  });

  return { root };
}
