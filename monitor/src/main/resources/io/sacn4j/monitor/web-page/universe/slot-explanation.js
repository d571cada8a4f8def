/** @import { App } from '../shell/app.js' */
/** @import { Detail } from '../shell/types.js' */
import { SLOTS } from '../shell/limits.js';
import { button, el, patch, setText } from '../shell/dom.js';
import { levelWithUnit } from '../shell/format.js';

/** The chosen slot: every contender, and why the winner won. @param {App} app */
export function slotExplanationPanel(app) {
  const [title, level, reason] = [el('h2'), el('b', { class: 'big' }), el('p', { class: 'reason' })];
  const list = el('ol', { class: 'contenders' });
  /** @param {string} label @param {boolean} wide */
  const scope = (label, wide) =>
    button(label, () => app.addToScope({ universe: app.universe, address: app.address, wide }));
  const wide = scope('Scope 16-bit', true);
  const head = el('div', { class: 'panel-head' }, title, level);
  const actions = el('div', { class: 'row' }, scope('Scope', false), wide);

  return {
    root: el('div', { class: 'panel', role: 'group', 'aria-label': 'The chosen slot' }, head, reason, list, actions),
    /** @param {Detail} detail */
    draw({ address, level: output, sources, verdict }) {
      const { winner, offers } = verdict;
      setText(title, `Slot ${address}`);
      setText(level, levelWithUnit(offers[winner]?.level ?? output, app.format));
      const heard = (winner < 0 ? '' : `${sources[winner].name || '(no name)'} wins. `) + verdict.reason;
      const partly = offers.length
        ? `Of the sources that the monitor can still hear: ${heard}`
        : 'The monitor cannot see whether anything is sent. This is the last level that was heard.';
      setText(reason, app.state.blind ? partly : heard);
      wide.disabled = address === SLOTS;
      const rows = offers.map((offer, index) =>
        el(
          'li',
          { class: index === winner ? 'winner' : '' },
          app.label(sources[index]),
          el('b', {}, offer.priority < 0 ? '–' : levelWithUnit(offer.level, app.format)),
          el('span', {}, (index === winner ? '✓ ' : '') + offer.outcome),
          el('span', {}, offer.priority < 0 ? '' : `priority ${offer.priority}`),
        ),
      );
      patch(list, rows);
    },
  };
}
