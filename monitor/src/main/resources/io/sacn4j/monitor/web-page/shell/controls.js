/** @import { App } from './app.js' */
/** @import { Named } from './types.js' */
import { button, el, field, follow, numberInput, segments } from './dom.js';
import { FORMATS } from './format.js';
import { MAX_UNIVERSE } from './limits.js';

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

/** A source's label as a button, for a container that has {@link highlightAction}. @param {App} app @param {Named} source */
export function highlightButton(app, source) {
  const pressed = String(source.tag === app.highlighted?.tag);
  const attributes = { class: 'plain', 'data-action': 'highlight', 'data-name': source.name, 'aria-pressed': pressed };
  return el('button', { ...attributes, value: source.tag }, app.label(source));
}

/** @param {App} app */
export function highlightAction(app) {
  return {
    /** @param {string} value @param {HTMLElement} button */
    highlight(value, { dataset: { name = '' } }) {
      const tag = Number(value);
      app.choose({ highlighted: tag === app.highlighted?.tag ? undefined : { tag, name } });
    },
  };
}

/** The controls above a view: some at the start, and some at the end. @param {Node[]} start @param {Node[]} end */
export function toolbar(start, end) {
  return el('div', { class: 'toolbar' }, ...start, el('div', { class: 'toolbar-end' }, ...end));
}
