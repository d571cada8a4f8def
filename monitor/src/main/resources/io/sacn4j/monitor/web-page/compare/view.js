/** @import { App } from '../shell/app.js' */
/** @import { Comparison, Named, View } from '../shell/types.js' */
import { slotGrid } from '../grid/grid.js';
import { formatPicker, toolbar } from '../shell/controls.js';
import { el, emptyState, field, onAction, select, setText, table } from '../shell/dom.js';
import { letter, levelWithUnit } from '../shell/format.js';
import { lookLoader } from '../shell/look-loader.js';
import { blindState } from '../shell/notices.js';
import { AUTOMATIC, isOpen, LOOK, OUTPUT } from './sides.js';
import { sideName, verdict } from './verdict.js';

/** @type {[string, string]} */
const NO_PAIR = [
  'Nothing to compare',
  'No two sources share a universe. Choose both sides above, or load a look to compare the output with it.',
];

/** @type {[string, string]} */
const WAITING = ['Comparing…', ''];

/** @type {[string, string]} */
const SILENT = ['Neither side is sending', 'The comparison goes on when one of them returns.'];

/** The name of each side that has been compared, by its tag, for when it is no longer heard. @type {Map<number, Named>} */
const compared = new Map();

/** Two sources, the output or a look, side by side. It opens on the main desk and its backup. @param {App} app @returns {View} */
export function compareView(app) {
  const [left, right] = /** @type {const} */ (['left', 'right']).map((side) =>
    select((value) => app.choose({ compared: { ...shownSides(), [side]: Number(value) } })),
  );
  const look = lookLoader(app, () => app.choose({ compared: { left: OUTPUT, right: LOOK } }));
  const [format, empty, grid] = [formatPicker(app), emptyState(), slotGrid(app)];
  const [headline, facts, title, reading] = [el('h2'), el('p', { class: 'muted' }), el('h3'), el('p', { class: 'muted' })];
  const universes = table('Universes that differ', ['Universe', 'Differences', 'Slots']);
  const answer = el('div', { class: 'panel verdict' }, headline, facts);
  const body = el(
    'div',
    { class: 'comparison' },
    answer,
    universes.root,
    el('div', { class: 'grid-head' }, title, reading),
    grid.root,
  );
  const bar = toolbar([field('Compare', left.root), field('with', right.root), look.button], [format.root]);
  onAction(universes.root, {
    show: (place) => {
      const [universe, address] = place.split('/').map(Number);
      app.choose({ universe, address });
    },
  });

  /** The comparison, unless it is of sides that are no longer chosen. */
  function current() {
    const { comparison } = app.state;
    const { left, right } = app.compared;
    if (!comparison || ![comparison.chosen, comparison.sides].some((each) => each.left === left && each.right === right)) {
      return undefined;
    }
    const sources = new Map(comparison.sources.map((source) => [source.tag, source]));
    for (const tag of [comparison.sides.left, comparison.sides.right]) {
      const source = sources.get(tag) ?? compared.get(tag);
      if (source) for (const map of [compared, sources]) map.set(tag, source);
    }
    return { ...comparison, sources: [...sources.values()] };
  }

  /** A pair that was found becomes the chosen one, so that it stays when one stops, in other views and in the past. */
  function keepPair() {
    const sides = current()?.sides;
    if (sides && !isOpen(sides) && isOpen(app.compared)) app.choose({ compared: sides });
  }

  function shownSides() {
    return current()?.sides ?? app.compared;
  }

  function drawChoices() {
    const sources = (current() ?? app.state.comparison)?.sources ?? [];
    /** @type {[number, string][]} */
    const choices = [[AUTOMATIC, 'Automatic'], [OUTPUT, 'The output']];
    if (app.state.look?.number) choices.push([LOOK, 'The look']);
    for (const { tag, name } of sources) choices.push([tag, `${letter(tag)} · ${name}`]);
    left.show(choices, shownSides().left);
    right.show(choices, shownSides().right);
  }

  /** @param {Comparison} comparison */
  function drawResult(comparison) {
    const { sides, rows, shown } = comparison;
    const names = { left: sideName(comparison, sides.left), right: sideName(comparison, sides.right) };
    const words = verdict(comparison);
    answer.className = `panel verdict ${{ same: 'edge-good', different: 'edge-warn', unknown: '' }[words.outcome]}`;
    setText(headline, words.headline);
    setText(facts, words.facts + (app.inPast && words.outcome === 'different' ? ' In the past, being a frame late counts as a difference.' : ''));
    universes.root.hidden = !rows.length;
    universes.show(
      rows.map(({ universe, missing, count, slots }) => {
        const attributes = { 'data-action': 'show', value: `${universe}/${parseInt(slots) || 1}` };
        return [
          el('button', { ...attributes, 'aria-pressed': String(universe === shown.universe) }, String(universe)),
          missing ? `${names[missing]} does not have it` : String(count),
          missing ? 'All' : slots,
        ];
      }),
    );

    const differing = new Set(shown.differing);
    const level = (/** @type {number} */ value) => (value < 0 ? 'none' : levelWithUnit(value, app.format));
    const slot = app.address - 1;
    const description = `Slot ${app.address}: ${names.left} ${level(shown.left[slot])}, ${names.right} ${level(shown.right[slot])}`;
    setText(title, `Universe ${shown.universe}`);
    setText(reading, description + (differing.size ? `. In a marked slot, the upper level is ${names.left}’s.` : ''));
    grid.draw({
      format: app.format,
      full: 255,
      description,
      cell: (index) =>
        differing.has(index + 1)
          ? { value: shown.left[index], other: shown.right[index], tag: -1, style: 'differs' }
          : { value: shown.right[index] < 0 && sides.right === LOOK ? -1 : shown.left[index], tag: -1, style: 'plain' },
    });
  }

  return {
    root: el('section', { 'aria-label': 'Compare' }, bar, look.status, empty.root, body),
    draw(update) {
      format.draw();
      look.draw();
      if (!update.comparison && !update.look && update !== app.state) return;
      const comparison = current();
      drawChoices();
      body.hidden = !comparison?.universes;
      if (!comparison || comparison.blind) empty.show(blindState(app) ?? WAITING);
      else empty.show(!body.hidden ? undefined : isOpen(comparison.sides) ? NO_PAIR : SILENT);
      if (comparison?.universes) drawResult(comparison);
      keepPair();
    },
  };
}
