/** @import { App } from '../shell/app.js' */
/** @import { Mark } from '../shell/types.js' */
import { dialog, el, onAction, patch, setText } from '../shell/dom.js';
import { universesIn } from '../shell/format.js';
import { SECOND } from './axis.js';
import { showMoment } from './moves.js';

/** Marks that are closer than a button's width share one. */
const BUTTON_PIXELS = 28;

/** From the most telling to the least. Each has a shape of its own, so colour is never the only sign. */
const LOOKS = [
  { kind: 'takeover', alarming: true, sign: '◆', tone: 'warn' },
  { kind: 'lost', alarming: true, sign: '■', tone: 'bad' },
  { kind: 'sync-lost', alarming: true, sign: '≠', tone: 'warn' },
  { kind: '', alarming: true, sign: '▲', tone: 'warn' },
  { kind: 'source', alarming: false, sign: '+', tone: 'quiet' },
  { kind: 'lost', alarming: false, sign: '−', tone: 'quiet' },
  { kind: '', alarming: false, sign: '○', tone: 'quiet' },
];

/** @param {Mark} mark */
const rank = (mark) => LOOKS.findIndex(({ kind, alarming }) => alarming === mark.alarming && (!kind || kind === mark.kind));

/** A mark's sign, source and words. @param {App} app @param {Mark} mark */
export function markWords(app, mark) {
  const { sign, tone } = LOOKS[rank(mark)];
  const where = mark.universes && mark.kind !== 'finding' ? ` · ${universesIn(mark.universes)}` : '';
  return [el('b', { class: tone }, `${sign} `), ...(mark.source ? [app.label(mark.source), ' '] : []), mark.text + where];
}

/** The row of marks above the slider. A button goes to its one mark, or lists its many. @param {App} app */
export function markRow(app) {
  const root = el('div', { class: 'marks' });
  const [list, note] = [el('ol'), el('p', { class: 'muted' })];
  const chooser = dialog('mark-list', 'Choose a moment', note, list);
  /** @type {Mark[][]} */
  let groups = [];
  /** @type {Mark[]} */
  let listed = [];

  onAction(root, {
    group(index) {
      listed = groups[Number(index)];
      if (listed.length === 1) return showMoment(app, listed[0]);
      const { marks = [], span } = app.state;
      setText(note, marks.length === span?.maxMarks ? 'These are the most telling. Zoom in for the rest.' : '');
      patch(list, listed.map(item));
      chooser.showModal();
    },
  });
  onAction(list, {
    mark(index) {
      chooser.close();
      showMoment(app, listed[Number(index)]);
    },
  });

  /** @param {Mark} mark @param {number} index */
  function item(mark, index) {
    const time = el('time', {}, app.time(mark.nanos / SECOND, true));
    return el('li', {}, el('button', { 'data-action': 'mark', value: index }, time, el('span', {}, ...markWords(app, mark))));
  }

  /** @param {Mark[]} group @param {number} index */
  function groupButton(group, index) {
    const first = group.reduce((best, mark) => (rank(mark) < rank(best) ? mark : best));
    const { sign, tone } = LOOKS[rank(first)];
    const count = group.length > 99 ? '99+' : group.length > 1 ? String(group.length) : '';
    const words = `${app.time(first.nanos / SECOND)} ${first.source ? `${first.source.name}: ` : ''}${first.text}`;
    const label = count ? `${count} marks, among them ${words}` : words;
    const highlighted = app.highlighted && group.some(({ source }) => source?.tag === app.highlighted?.tag);
    const attributes = { 'data-action': 'group', 'data-kind': first.kind, value: index, 'aria-label': label, title: label };
    return el(
      'button',
      // The keys for the previous and next mark reach each one, without a stop of the Tab key for every button.
      { ...attributes, class: `mark ${tone}${highlighted ? ' highlighted' : ''}`, tabindex: -1 },
      sign,
      el('sup', {}, count),
    );
  }

  return {
    root,
    draw() {
      const { axis } = app;
      const width = root.clientWidth;
      /** @type {number[]} */
      const places = [];
      groups = [];
      for (const mark of app.state.marks ?? []) {
        if (mark.nanos < axis.from || mark.nanos > axis.to) continue;
        const x = Math.round(axis.share(mark.nanos) * width);
        if (x - (places.at(-1) ?? -Infinity) >= BUTTON_PIXELS) {
          places.push(x);
          groups.push([]);
        }
        groups.at(-1)?.push(mark);
      }
      patch(root, groups.map(groupButton));
      places.forEach((x, index) => /** @type {HTMLElement} */ (root.children[index]).style.setProperty('left', `${x}px`));
    },
  };
}
