/** @import { App } from '../shell/app.js' */
/** @import { Cell } from './painter.js' */
import { el, moveInGrid, placeCursor } from '../shell/dom.js';
import { SLOTS } from '../shell/limits.js';
import { GridPainter } from './painter.js';

/**
 * @typedef {object} GridContent
 * @property {string} format
 * @property {number} full the value that fills a cell
 * @property {string} description of the chosen slot
 * @property {(slot: number) => Cell} cell counted from 0
 */

/** The 512 slots, of which the one at the chosen address has a cursor. @param {App} app */
export function slotGrid(app) {
  const painter = new GridPainter();
  // A screen reader follows this one option as it moves among the slots.
  const cursor = el('i', { id: 'chosen-slot', role: 'option', 'aria-selected': 'true', 'aria-setsize': SLOTS, 'aria-label': 'Slot' });
  const sheet = el('div', { class: 'sheet' }, painter.levels, painter.labels, cursor);
  const root = el(
    'div',
    { class: 'slots', role: 'listbox', tabindex: 0, 'aria-label': 'Slots', 'aria-activedescendant': cursor.id },
    sheet,
  );
  /** @type {GridContent | undefined} */
  let shown;
  let size = { width: 0, height: 0, columns: 32 };
  let placed = '';

  /** @param {GridContent | undefined} content */
  function draw(content) {
    shown = content;
    if (!size.width || !content) return;
    painter.prepare({ ...size, format: content.format, full: content.full, theme: app.theme });
    for (let slot = 0; slot < SLOTS; slot++) painter.paint(slot, content.cell(slot));

    const chosen = app.address - 1;
    cursor.ariaLabel = content.description;
    if (placed !== `${chosen} ${size.columns}`) {
      placed = `${chosen} ${size.columns}`;
      cursor.ariaPosInSet = String(app.address);
      placeCursor(sheet, chosen, size.columns, SLOTS / size.columns);
      const [top, bottom] = [cursor.offsetTop, cursor.offsetTop + cursor.offsetHeight];
      root.scrollTop = Math.min(top, Math.max(root.scrollTop, bottom - root.clientHeight));
    }
  }

  new ResizeObserver(() => {
    const columns = Number(getComputedStyle(root).getPropertyValue('--across')) || size.columns;
    size = { width: sheet.clientWidth, height: sheet.clientHeight, columns };
    placed = '';
    draw(shown);
  }).observe(sheet);
  painter.labels.addEventListener('click', ({ offsetX, offsetY }) => {
    const row = Math.floor((offsetY / size.height) * (SLOTS / size.columns));
    const slot = row * size.columns + Math.floor((offsetX / size.width) * size.columns);
    app.choose({ universe: app.universe, address: Math.min(SLOTS, Math.max(1, slot + 1)) });
  });
  root.addEventListener('keydown', (event) => {
    const slot = moveInGrid(event, app.address - 1, size.columns, SLOTS);
    if (slot !== undefined) app.choose({ universe: app.universe, address: slot + 1 });
  });

  return { root, draw };
}
