/** @import { App } from './app.js' */
import { MAX_UNIVERSE } from './app.js';
import { button, el, field, follow, numberInput, segments } from './dom.js';
import { FORMATS } from './format.js';

/** Chooses the universe, which all views share. @param {App} app @param {string} [label] */
export function universePicker(app, label = 'Universe') {
  const input = numberInput(1, MAX_UNIVERSE, app.universe, (universe) => app.choose({ universe }));
  input.classList.add('universe-number');
  const root = el(
    'div',
    { class: 'stepper' },
    field(label, input),
    button('‹', () => app.stepUniverse(-1), { 'aria-label': 'Previous universe' }),
    button('›', () => app.stepUniverse(1), { 'aria-label': 'Next universe' }),
  );
  return { root, input, draw: () => follow(input, app.universe) };
}

/** @param {App} app */
export function formatPicker(app) {
  const picker = segments('Show levels as', FORMATS, (format) => app.choose({ format }));
  return { root: picker.root, draw: () => picker.show(app.format) };
}

/** Saves the present output as CSV, of every universe or of one. @param {App} app @param {boolean} oneUniverse */
export function downloadButton(app, oneUniverse) {
  return button(oneUniverse ? 'Download' : 'Download look', async () => {
    const query = oneUniverse ? `?universes=${app.universe}` : '';
    const response = await fetch(`/api/look.csv${query}`).catch(() => undefined);
    if (!response) return app.toast('There is no connection to the monitor.');
    if (!response.ok) return app.toast((await response.json()).error);
    const href = URL.createObjectURL(await response.blob());
    el('a', { href, download: oneUniverse ? `look-universe-${app.universe}.csv` : 'look.csv' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/** The controls above a view: some at the start, and some at the end. @param {Node[]} start @param {Node[]} end */
export function toolbar(start, end) {
  return el('div', { class: 'toolbar' }, ...start, el('div', { class: 'toolbar-end' }, ...end));
}
