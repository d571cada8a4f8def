/** @import { Card, Named } from '../shell/types.js' */
import { el, patch, setText } from '../shell/dom.js';
import { sourceLabel, stateBadge } from '../shell/format.js';

const [COLUMNS, ROWS] = [32, 16];
const NAMES_SHOWN = 2;

/** From dark to lamplight, on a curve that lets a level of 1 be told from 0. */
const SHADES = new Uint32Array(
  Uint8ClampedArray.from({ length: 1024 }, (_, i) => {
    const level = i >> 2;
    const share = level === 0 ? 0 : 0.1 + 0.9 * (level / 255);
    const [dark, lit] = [[14, 17, 22, 255][i & 3], [232, 182, 96, 255][i & 3]];
    return dark + (lit - dark) * share;
  }).buffer,
);

/** One universe in the overview, with its 512 levels laid out as in the grid. */
export class UniverseCard {
  #canvas = el('canvas', { width: COLUMNS, height: ROWS, 'aria-hidden': 'true' });
  // A canvas this small is quicker in memory than on the graphics card.
  #context = this.#canvas.getContext('2d', { willReadFrequently: true });
  #image = new ImageData(COLUMNS, ROWS);
  #pixels = new Uint32Array(this.#image.data.buffer);
  #head = el('div', { class: 'card-head' });
  #problem = el('span', { class: 'badge warn' });
  #names = el('div', { class: 'card-names' });
  /** @type {Uint8Array | undefined} */
  #painted;

  /** @param {number} universe */
  constructor(universe) {
    const thumbnail = el('div', { class: 'thumbnail' }, this.#canvas, this.#problem);
    this.root = el('a', { class: 'card', href: `#/universe/${universe}` }, this.#head, thumbnail, this.#names);
  }

  /** @param {Card} card @param {Named[]} names */
  describe([universe, state, rate, sources, problem], names) {
    this.root.dataset.state = state;
    this.root.classList.toggle('troubled', problem !== '');
    this.#problem.hidden = !problem;
    setText(this.#problem, `▲ ${problem.replaceAll('-', ' ')}`);
    patch(this.#head, [
      el('b', {}, String(universe)),
      el('span', { class: 'rate' }, rate || state === 'live' ? `${rate} fps` : ''),
      stateBadge(state),
    ]);
    const labels = sources.slice(0, NAMES_SHOWN).map((index) => sourceLabel(names[index]));
    if (sources.length > NAMES_SHOWN) labels.at(-1)?.append(el('em', {}, `+${sources.length - NAMES_SHOWN} more`));
    patch(this.#names, labels.length ? labels : [el('span', { class: 'muted' }, 'The last look that was heard')]);
  }

  /** @param {Uint8Array | undefined} levels */
  paint(levels) {
    if (levels === this.#painted) return;
    this.#painted = levels;
    for (let slot = 0; slot < this.#pixels.length; slot++) this.#pixels[slot] = SHADES[levels?.[slot] ?? 0];
    this.#context?.putImageData(this.#image, 0, 0);
  }
}
