/** @import { App } from '../shell/app.js' */
/** @import { Detail } from '../shell/types.js' */
import { SLOTS } from '../shell/app.js';
import { columnsOf, el, moveInGrid } from '../shell/dom.js';
import { COLOURS, decode, formatLevel, letter } from '../shell/format.js';

/** The 512 slots, each with its level and its owner's letter and colour. @param {App} app */
export function slotGrid(app) {
  const slots = Array.from({ length: SLOTS }, (_, slot) => {
    const text = document.createTextNode('');
    const bar = el('i');
    const cell = el('div', { id: `slot-${slot + 1}`, role: 'option', 'data-address': slot + 1 }, bar, text);
    return { cell, bar, text, level: -1, tag: NaN };
  });
  const cells = slots.map(({ cell }) => cell);
  const root = el('div', { class: 'slots', role: 'listbox', tabindex: 0, 'aria-label': 'Slots' }, ...cells);
  let format = '';
  let chosen = cells[0];

  root.addEventListener('click', (event) => {
    const slot = cells.findIndex((cell) => cell.contains(/** @type {Node} */ (event.target)));
    if (slot >= 0) app.choose({ universe: app.universe, address: slot + 1 });
  });
  root.addEventListener('keydown', (event) => {
    const slot = moveInGrid(event, app.address - 1, columnsOf(root), SLOTS);
    if (slot === undefined) return;
    app.choose({ universe: app.universe, address: slot + 1 });
    chosen.scrollIntoView({ block: 'nearest' });
  });

  return {
    root,
    /** @param {Detail | undefined} detail */
    draw(detail) {
      const [levels, owners] = [decode(detail?.levels ?? ''), decode(detail?.owners ?? '')];
      const reformat = format !== app.format;
      format = app.format;
      slots.forEach((slot, index) => {
        const level = levels[index] ?? NaN;
        const tag = detail?.sources[owners[index] - 1]?.tag ?? -1;
        if (!Object.is(level, slot.level) || reformat) {
          slot.text.data = detail ? formatLevel(level, format) : '';
          slot.bar.style.scale = `1 ${level / 255 || 0}`;
        }
        if (tag !== slot.tag || !level !== !slot.level) {
          slot.cell.className = (tag < 0 ? 'unowned' : `c${tag % COLOURS}`) + (level ? '' : ' out');
          slot.cell.dataset.owner = tag < 0 ? '' : letter(tag);
        }
        slot.level = level;
        slot.tag = tag;
      });
      if (chosen !== cells[app.address - 1] || !chosen.ariaSelected) {
        chosen.ariaSelected = null;
        chosen = cells[app.address - 1];
        chosen.ariaSelected = 'true';
        root.setAttribute('aria-activedescendant', chosen.id);
        if (root.scrollHeight > root.clientHeight) chosen.scrollIntoView({ block: 'nearest' });
      }
    },
  };
}
