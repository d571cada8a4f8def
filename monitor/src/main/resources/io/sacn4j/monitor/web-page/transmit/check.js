/** @import { App } from '../shell/app.js' */
import { SLOTS } from '../shell/limits.js';
import { button, el, field, follow, numberInput, setText } from '../shell/dom.js';
import { isWhole, Preference } from '../shell/preferences.js';

/** The channel check: one slot lit alone, stepped through the rig. @param {App} app */
export function checkPanel(app) {
  let running = false;
  /** @param {number} slot 0 ends the check */
  const light = (slot) => {
    if (slot && !level.reportValidity()) return;
    if (app.send({ type: 'check', universe: app.universe, address: slot, level: slot ? level.valueAsNumber : 0 })) show(slot);
  };
  /** @param {number} by */
  const step = (by) => () => {
    if (!address.reportValidity()) return;
    address.valueAsNumber = ((address.valueAsNumber - 1 + by + SLOTS) % SLOTS) + 1;
    if (running) light(address.valueAsNumber);
  };
  const address = numberInput(1, SLOTS, 1, (slot) => running && light(slot));
  const savedLevel = new Preference('checkLevel', 255, (stored) => isWhole(stored, 0, 255));
  const level = numberInput(0, 255, savedLevel.value, (value) => {
    savedLevel.value = value;
    step(0)();
  });
  const toggle = button('Start check', () => (running ? light(0) : address.reportValidity() && light(address.valueAsNumber)));
  const lit = el('b', { role: 'status' });
  const steps = el('div', { class: 'check-steps' }, button('‹ Previous', step(-1)), lit, button('Next ›', step(1)));
  let chosen = 0;
  const root = el(
    'div',
    { class: 'panel channel-check' },
    el('h2', {}, 'Channel check'),
    el('p', { class: 'muted' }, 'Lights one slot alone. The faders come back afterwards.'),
    el('div', { class: 'row' }, field('Slot', address), field('Level', level), toggle),
    steps,
  );

  /** @param {number} slot the one being checked, or 0 */
  function show(slot) {
    running = slot > 0;
    if (running) follow(address, slot);
    steps.classList.toggle('running', running);
    setText(lit, running ? String(slot) : '');
    setText(toggle, running ? 'End check' : 'Start check');
    toggle.classList.toggle('on', running);
  }

  return {
    root,
    /** @param {number} slot the one that the server checks, or 0 */
    draw(slot) {
      if (!app.behind) show(slot);
      if (!running && chosen !== app.address) follow(address, app.address);
      chosen = app.address;
    },
  };
}
