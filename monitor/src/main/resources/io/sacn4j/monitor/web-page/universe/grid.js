/** @import { App } from '../shell/app.js' */
/** @import { Detail } from '../shell/types.js' */
import { SLOTS } from '../shell/app.js';
import { el, moveInGrid, placeCursor } from '../shell/dom.js';
import { decode, formatLevel } from '../shell/format.js';
import { GridPainter } from './painter.js';

/** The 512 slots, each with its level and its owner's letter and colour. @param {App} app */
export function slotGrid(app) {
  const painter = new GridPainter();
  // A screen reader follows this one option as it moves among the slots.
  const cursor = el('i', { id: 'chosen-slot', role: 'option', 'aria-selected': 'true', 'aria-setsize': SLOTS });
  const sheet = el('div', { class: 'sheet' }, painter.levels, painter.labels, cursor);
  const root = el(
    'div',
    { class: 'slots', role: 'listbox', tabindex: 0, 'aria-label': 'Slots', 'aria-activedescendant': cursor.id },
    sheet,
  );
  /** @type {Detail | undefined} */
  let shown;
  let size = { width: 0, height: 0, columns: 32 };
  let placed = '';

  /** @param {Detail | undefined} detail */
  function draw(detail) {
    shown = detail;
    if (!size.width) return;
    const [levels, owners] = [decode(detail?.levels ?? ''), decode(detail?.owners ?? '')];
    const owner = (/** @type {number} */ slot) => detail?.sources[owners[slot] - 1];
    painter.prepare({ ...size, format: app.format });
    for (let slot = 0; slot < SLOTS; slot++) painter.paint(slot, levels[slot] ?? -1, owner(slot)?.tag ?? -1);

    const chosen = app.address - 1;
    const level = detail ? formatLevel(levels[chosen], app.format) : 'unknown';
    cursor.ariaLabel = `Slot ${app.address}: ${level} from ${owner(chosen)?.name ?? 'nobody'}`;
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
