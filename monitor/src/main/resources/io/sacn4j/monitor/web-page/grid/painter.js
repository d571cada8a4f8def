import { cssValue, el } from '../shell/dom.js';
import { COLOURS, formatLevel, letter } from '../shell/format.js';
import { SLOTS } from '../shell/limits.js';

/**
 * What one slot shows.
 *
 * @typedef {object} Cell
 * @property {number} value or -1 for none
 * @property {number} tag its source's, or -1
 * @property {'plain' | 'faint' | 'highlighted' | 'differs'} style
 * @property {number} [other] the value from which it differs, or -1 for none
 *
 * @typedef {{width: number, height: number, columns: number, format: string, full: number, theme: string}} Layout
 */

/**
 * Paints the grid. As 512 elements it costs a browser five times as much when every slot moves. Addresses and owners
 * seldom change, so they have a canvas of their own above the levels.
 */
export class GridPainter {
  levels = el('canvas');
  labels = el('canvas');
  #below = /** @type {CanvasRenderingContext2D} */ (this.levels.getContext('2d'));
  #above = /** @type {CanvasRenderingContext2D} */ (this.labels.getContext('2d'));
  #palette = palette();
  /** @type {(Cell | undefined)[]} */
  #painted = [];
  #key = '';
  #layout = { columns: 1, format: '', full: 255 };
  #scale = 1;

  /** Sets the size in CSS pixels, and starts afresh if anything differs. @param {Layout} layout */
  prepare(layout) {
    // Finer than this, a phone's tall canvas would take tens of megabytes.
    const scale = Math.min(2, devicePixelRatio);
    if (this.#key === JSON.stringify([layout, scale])) return;
    this.#key = JSON.stringify([layout, scale]);
    this.#layout = layout;
    this.#scale = scale;
    this.#palette = palette();
    for (const canvas of [this.levels, this.labels]) {
      canvas.width = Math.round(layout.width * scale);
      canvas.height = Math.round(layout.height * scale);
    }
    this.#below.font = `${(layout.width / layout.columns < 40 ? 13 : 15) * scale}px system-ui, sans-serif`;
    this.#below.textAlign = 'center';
    this.#painted = [];
  }

  /** @param {number} slot from 0 @param {Cell} cell */
  paint(slot, cell) {
    const before = this.#painted[slot];
    const sameLabels = cell.tag === before?.tag && cell.style === before.style;
    if (sameLabels && cell.value === before.value && cell.other === before.other) return;
    this.#painted[slot] = cell;
    const box = this.#box(slot);
    if (cell.style === 'differs') this.#paintDifference(box, cell);
    else this.#paintValue(box, cell);
    if (!sameLabels) this.#paintLabels(box, slot, cell);
  }

  /** @typedef {{x: number, y: number, width: number, height: number}} Box */

  /** @param {Box} box @param {Cell} cell */
  #paintValue({ x, y, width, height }, { value, tag, style }) {
    const [below, { sources, nobody, faint, strong, muted }] = [this.#below, this.#palette];
    const fill = style === 'faint' ? faint : tag < 0 ? nobody : sources[tag % COLOURS];
    below.fillStyle = fill.cell;
    below.fillRect(x, y, width, height);
    if (value > 0) {
      const bar = Math.ceil((height * value) / this.#layout.full);
      below.fillStyle = fill.bar;
      below.fillRect(x, y + height - bar, width, bar);
    }
    if (value >= 0) {
      below.fillStyle = value && style !== 'faint' ? strong : muted;
      below.fillText(formatLevel(value, this.#layout.format), Math.round(x + width / 2), y + Math.round(height * 0.8), width);
    }
  }

  /** Both values, one above the other. @param {Box} box @param {Cell} cell */
  #paintDifference({ x, y, width, height }, { value, other = -1 }) {
    const below = this.#below;
    below.fillStyle = this.#palette.differs;
    below.fillRect(x, y, width, height);
    below.fillStyle = this.#palette.strong;
    [value, other].forEach((level, line) => {
      const text = level < 0 ? '–' : formatLevel(level, this.#layout.format);
      below.fillText(text, Math.round(x + width / 2), y + height - (line ? 5 : 20) * this.#scale, width);
    });
  }

  /** @param {Box} box @param {number} slot @param {Cell} cell */
  #paintLabels({ x, y, width, height }, slot, { tag, style }) {
    const [above, scale, { sources, warn, muted, text }] = [this.#above, this.#scale, this.#palette];
    const colour = style === 'differs' ? warn : style === 'faint' || tag < 0 ? muted : sources[tag % COLOURS].colour;
    above.clearRect(x, y, width, height);
    above.font = `${9 * scale}px system-ui, sans-serif`;
    above.textAlign = 'left';
    above.fillStyle = colour === muted ? muted : text;
    above.fillText(String(slot + 1), x + 2 * scale, y + 10 * scale);
    above.font = `bold ${above.font}`;
    above.textAlign = 'right';
    above.fillStyle = above.strokeStyle = colour;
    above.fillText(style === 'differs' ? '≠' : tag < 0 ? '' : letter(tag), x + width - 2 * scale, y + 10 * scale, width / 2.5);
    if (style === 'differs' || style === 'highlighted') {
      above.lineWidth = scale;
      above.strokeRect(x + scale / 2, y + scale / 2, width - scale, height - scale);
    }
  }

  /** A cell in whole pixels of the canvas, less the line between cells. @param {number} slot */
  #box(slot) {
    const { columns } = this.#layout;
    const [column, row] = [slot % columns, Math.floor(slot / columns)];
    const [across, down] = [this.levels.width / columns, (this.levels.height * columns) / SLOTS];
    const [x, y, gap] = [Math.round(column * across), Math.round(row * down), Math.round(this.#scale)];
    return { x, y, width: Math.round((column + 1) * across) - x - gap, height: Math.round((row + 1) * down) - y - gap };
  }
}

/** The colours of the present theme. */
function palette() {
  const [muted, text, strong, warn] = ['--muted', '--text', '--strong', '--warn'].map(cssValue);
  const sources = Array.from({ length: COLOURS }, (_, index) => cssValue(`--c${index}`));
  return {
    muted,
    text,
    strong,
    warn,
    differs: cssValue('--warn-fill'),
    nobody: { cell: dim(muted, 0), bar: dim(muted, 0.24) },
    faint: { cell: dim(muted, 0), bar: dim(muted, 0.08) },
    sources: sources.map((colour) => ({ colour, cell: dim(colour, 0.09), bar: dim(colour, 0.3) })),
  };
}

/** Mixes a share of a colour into that of a panel. @param {string} colour as #rrggbb @param {number} share */
function dim(colour, share) {
  const channels = (/** @type {string} */ hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const lit = channels(colour);
  return `rgb(${channels(cssValue('--panel')).map((panel, i) => Math.round(panel + (lit[i] - panel) * share))})`;
}
