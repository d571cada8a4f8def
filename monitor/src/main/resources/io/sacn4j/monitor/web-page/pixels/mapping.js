import { MAX_UNIVERSE, SLOTS } from '../shell/limits.js';

/** How a string of pixels is patched and hung. No pixel spans two universes. */
export class Mapping {
  /** @param {{universe: number, universes: number, address: number, order: string, columns: number, snake: boolean}} patch */
  constructor(patch) {
    this.patch = patch;
    const count = Math.min(patch.universes, MAX_UNIVERSE + 1 - patch.universe);
    this.universes = Array.from({ length: count }, (_, index) => patch.universe + index);
    this.inFirst = Math.floor((SLOTS + 1 - patch.address) / patch.order.length);
    this.inEach = Math.floor(SLOTS / patch.order.length);
    this.pixels = this.inFirst + (count - 1) * this.inEach;
    this.rows = Math.max(1, Math.ceil(this.pixels / patch.columns));
  }

  /** Finds the pixel in a cell of the picture, if there is one. @param {number} cell counted row by row from 0 */
  locate(cell) {
    const { universe, address, order, columns, snake } = this.patch;
    const row = Math.floor(cell / columns);
    const pixel = snake && row % 2 ? (row + 1) * columns - 1 - (cell % columns) : cell;
    if (pixel >= this.pixels) return undefined;
    if (pixel < this.inFirst) return { pixel, universe, address: address + pixel * order.length };
    const rest = pixel - this.inFirst;
    return {
      pixel,
      universe: universe + 1 + Math.floor(rest / this.inEach),
      address: 1 + (rest % this.inEach) * order.length,
    };
  }
}
