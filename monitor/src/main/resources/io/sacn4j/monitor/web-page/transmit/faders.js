/** @import { App } from '../shell/app.js' */
import { SLOTS } from '../shell/limits.js';
import { button, el, setText } from '../shell/dom.js';
import { formatLevel } from '../shell/format.js';

const BANK = 16;

/** One bank of faders: the one that holds the chosen slot. @param {App} app */
export function faderPanel(app) {
  const first = () => app.address - ((app.address - 1) % BANK);
  const faders = Array.from({ length: BANK }, (_, index) => {
    const input = el('input', { type: 'range', min: 0, max: 255, value: 0, 'aria-orientation': 'vertical' });
    const fader = { input, value: el('b'), label: el('span') };
    input.addEventListener('input', () => {
      setText(fader.value, formatLevel(input.valueAsNumber, app.format));
      app.send({ type: 'fader', universe: app.universe, address: first() + index, level: input.valueAsNumber });
    });
    return fader;
  });
  /** @param {number} step */
  const turn = (step) => () => app.choose({ universe: app.universe, address: ((first() - 1 + step + SLOTS) % SLOTS) + 1 });
  const title = el('h2');
  const head = el(
    'div',
    { class: 'panel-head' },
    title,
    button('‹', turn(-BANK), { 'aria-label': 'Previous faders' }),
    button('›', turn(BANK), { 'aria-label': 'Next faders' }),
  );
  const strips = faders.map(({ input, value, label }) => el('div', { class: 'fader' }, value, input, label));
  let bank = '';

  return {
    root: el('div', { class: 'panel fader-panel' }, head, el('div', { class: 'faders' }, ...strips)),
    /** @param {Uint8Array} levels */
    draw(levels) {
      const turned = bank !== `${app.universe}/${first()}`;
      bank = `${app.universe}/${first()}`;
      setText(title, `Faders ${first()} to ${first() + BANK - 1}`);
      faders.forEach((fader, index) => {
        const address = first() + index;
        if (turned || !app.behind) fader.input.valueAsNumber = levels[address - 1] ?? 0;
        strips[index].classList.toggle('chosen', address === app.address);
        fader.input.ariaLabel = `Slot ${address}`;
        setText(fader.label, String(address));
        setText(fader.value, formatLevel(fader.input.valueAsNumber, app.format));
      });
    },
  };
}
