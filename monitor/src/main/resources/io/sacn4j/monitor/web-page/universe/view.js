/** @import { App } from '../shell/app.js' */
/** @import { GridContent } from '../grid/grid.js' */
/** @import { Detail, View } from '../shell/types.js' */
import { slotGrid } from '../grid/grid.js';
import { formatPicker, toolbar, universePicker } from '../shell/controls.js';
import { button, el, emptyState, field, patch, segments, select } from '../shell/dom.js';
import { saveLook, saveOutput } from '../shell/download.js';
import { decode, formatLevel, letter, stateBadge } from '../shell/format.js';
import { MAX_PRIORITY } from '../shell/limits.js';
import { blindState } from '../shell/notices.js';
import { choicePreference } from '../shell/preferences.js';
import { slotExplanationPanel } from './slot-explanation.js';
import { sourceTable } from './sources.js';

/** @type {[string, string][]} */
const QUANTITIES = [['levels', 'Levels'], ['priorities', 'Priorities']];

/** @type {Record<string, [string, string] | undefined>} */
const UNHEARD = {
  silent: [
    'Nothing on this universe',
    'The monitor is listening, and levels appear as soon as a source sends any. Check that the desk has this ' +
      'universe patched, and that it is not sending it by unicast to another address.',
  ],
  ignored: [
    'Not listening to this universe',
    'The monitor has not joined it. Start it again with this universe in -u, or without -u.',
  ],
};

/** @param {App} app @returns {View} */
export function universeView(app) {
  const [universe, format] = [universePicker(app), formatPicker(app)];
  const [grid, explanation, sources, empty] = [slotGrid(app), slotExplanationPanel(app), sourceTable(app), emptyState()];
  const quantity = choicePreference('quantity', QUANTITIES);
  const quantities = segments('Show', QUANTITIES, (value) => {
    quantity.value = value;
    app.redraw();
  });
  const whose = select((tag) => app.choose({ shownSource: Number(tag) }));
  const state = el('span');
  const body = el('div', { class: 'universe' }, grid.root, explanation.root, sources.root);
  const bar = toolbar(
    [universe.root, state, el('div', { class: 'row shown' }, quantities.root, field('of', whose.root))],
    [format.root, button('Download', download)],
  );

  function current() {
    return app.state.detail?.universe === app.universe ? app.state.detail : undefined;
  }

  function download() {
    const detail = current();
    if (!detail || detail.shownSource < 0) return saveOutput(app, [app.universe]);
    const owners = decode(detail.owners);
    const rows = [...decode(detail.levels)].map((level, slot) => (owners[slot] ? `${app.universe},${slot + 1},${level}\n` : ''));
    saveLook(app, rows.join(''), `look-universe-${app.universe}-source-${letter(detail.shownSource)}.csv`);
  }

  /** @param {Detail | undefined} detail @returns {GridContent} */
  function content(detail) {
    const priorities = quantity.value === 'priorities';
    const [values, owners] = [decode(detail?.[priorities ? 'priorities' : 'levels'] ?? ''), decode(detail?.owners ?? '')];
    const owner = (/** @type {number} */ slot) => detail?.sources[owners[slot] - 1];
    const value = (/** @type {number} */ slot) => (priorities && !owners[slot] ? -1 : (values[slot] ?? -1));
    const format = priorities ? 'decimal' : app.format;
    const chosen = value(app.address - 1);
    const reading = (priorities ? 'priority ' : '') + (chosen < 0 ? 'unknown' : formatLevel(chosen, format));
    return {
      format,
      full: priorities ? MAX_PRIORITY : 255,
      description: `Slot ${app.address}: ${reading} from ${owner(app.address - 1)?.name ?? 'nobody'}`,
      cell(slot) {
        const tag = owner(slot)?.tag ?? -1;
        return { value: value(slot), tag, style: !app.highlighted ? 'plain' : tag === app.highlighted.tag ? 'highlighted' : 'faint' };
      },
    };
  }

  return {
    root: el('section', { 'aria-label': 'Universe' }, bar, empty.root, body),
    draw(update) {
      universe.draw();
      format.draw();
      if (!update.detail && update !== app.state) return;
      const detail = current();
      quantities.show(quantity.value);
      /** @type {[number, string][]} */
      const senders = detail?.sources.map(({ tag, name }) => [tag, `${letter(tag)} · ${name}`]) ?? [];
      whose.show([[-1, 'The output'], ...senders], detail?.shownSource ?? -1);
      const unheard = (detail?.state === 'silent' && blindState(app)) || UNHEARD[detail?.state ?? ''];
      patch(state, detail && !(app.inPast && detail.state === 'live') ? [stateBadge(detail.state, app.state.blind)] : []);
      empty.show(unheard);
      body.hidden = Boolean(unheard);
      grid.draw(content(detail));
      sources.draw(detail?.sources ?? []);
      sources.root.hidden = !detail?.sources.length;
      explanation.root.hidden = !detail;
      if (detail) explanation.draw(detail);
    },
  };
}
