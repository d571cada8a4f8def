import { SLOTS } from '../shell/app.js';
import { cssValue, el } from '../shell/dom.js';
import { COLOURS, formatLevel, letter } from '../shell/format.js';

/**
 * Paints the grid. As 512 elements it costs a browser five times as much when every slot moves. Addresses and owners
 * seldom change, so they have a canvas of their own above the levels.
 */
export class GridPainter {
  levels = el('canvas');
  labels = el('canvas');
  #below = /** @type {CanvasRenderingContext2D} */ (this.levels.getContext('2d'));
  #above = /** @type {CanvasRenderingContext2D} */ (this.labels.getContext('2d'));
  #colours = Array.from({ length: COLOURS }, (_, index) => cssValue(`--c${index}`));
  #muted = cssValue('--muted');
  #fills = [this.#muted, ...this.#colours].map((colour) => ({ cell: dim(colour, 0.09), bar: dim(colour, 0.34) }));
  #painted = Array.from({ length: SLOTS }, () => ({ level: NaN, tag: NaN }));
  #layout = '';
  #format = '';
  #columns = 1;
  #scale = 1;

  /** Sets the size in CSS pixels, and starts afresh if anything differs. */
  prepare(/** @type {{width: number, height: number, columns: number, format: string}} */ layout) {
    // Finer than this, a phone's tall canvas would take tens of megabytes.
    const scale = Math.min(2, devicePixelRatio);
    if (this.#layout === JSON.stringify([layout, scale])) return;
    this.#layout = JSON.stringify([layout, scale]);
    this.#format = layout.format;
    this.#columns = layout.columns;
    this.#scale = scale;
    for (const canvas of [this.levels, this.labels]) {
      canvas.width = Math.round(layout.width * scale);
      canvas.height = Math.round(layout.height * scale);
    }
    this.#below.font = `${(layout.width / layout.columns < 40 ? 13 : 15) * scale}px system-ui, sans-serif`;
    this.#below.textAlign = 'center';
    for (const slot of this.#painted) slot.level = slot.tag = NaN;
  }

  /** @param {number} slot from 0 @param {number} level or -1 while it is not known @param {number} tag or -1 */
  paint(slot, level, tag) {
    const painted = this.#painted[slot];
    if (level === painted.level && tag === painted.tag) return;
    const { x, y, width, height } = this.#box(slot);
    const [below, above, scale] = [this.#below, this.#above, this.#scale];
    const fill = this.#fills[tag < 0 ? 0 : 1 + (tag % COLOURS)];
    below.fillStyle = tag < 0 ? '#11151a' : fill.cell;
    below.fillRect(x, y, width, height);
    if (level > 0) {
      const bar = Math.ceil((height * level) / 255);
      below.fillStyle = fill.bar;
      below.fillRect(x, y + height - bar, width, bar);
    }
    if (level >= 0) {
      below.fillStyle = level ? '#f1f4f8' : tag < 0 ? '#56606f' : this.#muted;
      below.fillText(formatLevel(level, this.#format), Math.round(x + width / 2), y + Math.round(height * 0.8), width);
    }
    if (tag !== painted.tag) {
      above.clearRect(x, y, width, height);
      above.font = `${9 * scale}px system-ui, sans-serif`;
      above.textAlign = 'left';
      above.fillStyle = tag < 0 ? '#788394' : '#b4bdca';
      above.fillText(String(slot + 1), x + 2 * scale, y + 10 * scale);
      above.font = `bold ${above.font}`;
      above.textAlign = 'right';
      above.fillStyle = this.#colours[Math.abs(tag) % COLOURS];
      above.fillText(tag < 0 ? '' : letter(tag), x + width - 2 * scale, y + 10 * scale, width / 2.5);
    }
    painted.level = level;
    painted.tag = tag;
  }

  /** A cell in whole pixels of the canvas, less the line between cells. @param {number} slot */
  #box(slot) {
    const [column, row] = [slot % this.#columns, Math.floor(slot / this.#columns)];
    const [across, down] = [this.levels.width / this.#columns, (this.levels.height * this.#columns) / SLOTS];
    const [x, y, gap] = [Math.round(column * across), Math.round(row * down), Math.round(this.#scale)];
    return { x, y, width: Math.round((column + 1) * across) - x - gap, height: Math.round((row + 1) * down) - y - gap };
  }
}

/** Mixes a share of a colour into that of a panel. @param {string} colour as #rrggbb @param {number} share */
function dim(colour, share) {
  const channels = (/** @type {string} */ hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const lit = channels(colour);
  return `rgb(${channels(cssValue('--panel')).map((dark, i) => Math.round(dark + (lit[i] - dark) * share))})`;
}
