/** @import { App } from '../shell/app.js' */
import { button, el } from '../shell/dom.js';
import { lookLoader } from '../shell/look-loader.js';

/** Sends a saved look. @param {App} app */
export function lookPanel(app) {
  const loader = lookLoader(app);
  const send = button('Send look', () => app.send({ type: 'sendLook', number: app.state.look?.number }));
  const hint = el('p', { class: 'muted' }, 'Sends a saved look in place of the faders of its universes.');
  const buttons = el('div', { class: 'row last' }, loader.button, send);
  return {
    root: el('div', { class: 'panel' }, el('h2', {}, 'Look'), hint, loader.status, buttons),
    draw() {
      loader.draw();
      send.disabled = !app.state.look?.number;
    },
  };
}
