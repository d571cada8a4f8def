/** @import { App } from '../shell/app.js' */
/** @import { Card, Named } from '../shell/types.js' */
import { el, patch, setText } from '../shell/dom.js';
import { stateBadge } from '../shell/format.js';

const [COLUMNS, ROWS] = [32, 16];
const NAMES_SHOWN = 2;

/** One calm blue that shows on either theme, more opaque on a curve that lets a level of 1 be told from 0. */
const SHADES = new Uint32Array(
  Uint8ClampedArray.from({ length: 1024 }, (_, i) => [112, 140, 178, i >> 2 === 0 ? 0 : 36 + (i >> 2) * 0.86][i & 3]).buffer,
);

/** One universe in the overview, with its 512 levels laid out as in the grid. */
export class UniverseCard {
  #canvas = el('canvas', { width: COLUMNS, height: ROWS, 'aria-hidden': 'true' });
  // A canvas this small is quicker in memory than on the graphics card.
  #context = this.#canvas.getContext('2d', { willReadFrequently: true });
  #image = new ImageData(COLUMNS, ROWS);
  #pixels = new Uint32Array(this.#image.data.buffer);
  #head = el('div', { class: 'card-head' });
  #problem = el('span');
  #names = el('div', { class: 'card-names' });
  /** @type {Uint8Array | undefined} */
  #painted;

  /** @param {number} universe */
  constructor(universe) {
    const thumbnail = el('div', { class: 'thumbnail' }, this.#canvas, this.#problem);
    this.root = el('a', { class: 'card', href: `#/universe/${universe}` }, this.#head, thumbnail, this.#names);
  }

  /** A healthy card has no badge and no colour but its sources'. @param {Card} card @param {Named[]} names @param {App} app */
  describe([universe, state, rate, sources, problem, lost], names, app) {
    const tone = lost.length ? 'bad' : problem ? 'warn' : '';
    const highlighted = [...sources, ...lost].some((index) => names[index].tag === app.highlighted?.tag);
    Object.assign(this.root.dataset, { state, tone, highlight: !app.highlighted ? '' : highlighted ? 'yes' : 'no' });
    this.#problem.hidden = !tone;
    this.#problem.className = `badge ${tone}`;
    const missing = lost.length > 1 ? `${lost.length} sources` : names[lost[0]]?.name;
    setText(this.#problem, lost.length ? `■ Lost: ${missing}` : `▲ ${problem.replaceAll('-', ' ')}`);
    patch(this.#head, [
      el('b', {}, String(universe)),
      state === 'live' ? el('span', { class: 'rate' }, `${rate} fps`) : stateBadge(state, app.state.blind),
    ]);
    const labels = sources.slice(0, NAMES_SHOWN).map((index) => app.label(names[index]));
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
