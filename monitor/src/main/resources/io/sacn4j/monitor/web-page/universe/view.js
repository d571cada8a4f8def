/** @import { App } from '../shell/app.js' */
/** @import { View } from '../shell/types.js' */
import { downloadButton, formatPicker, toolbar, universePicker } from '../shell/controls.js';
import { el, emptyState, patch } from '../shell/dom.js';
import { stateBadge } from '../shell/format.js';
import { slotExplanationPanel } from './slot-explanation.js';
import { slotGrid } from './grid.js';
import { sourceTable } from './sources.js';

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
  const [grid, explanation, sources, empty] = [slotGrid(app), slotExplanationPanel(app), sourceTable(), emptyState()];
  const state = el('span');
  const body = el('div', { class: 'universe' }, grid.root, explanation.root, sources.root);
  const bar = toolbar([universe.root, state], [format.root, downloadButton(app, true)]);

  return {
    root: el('section', { 'aria-label': 'Universe' }, bar, empty.root, body),
    draw(update) {
      universe.draw();
      format.draw();
      if (!update.detail && update !== app.state) return;
      const detail = app.state.detail?.universe === app.universe ? app.state.detail : undefined;
      const unheard = UNHEARD[detail?.state ?? ''];
      patch(state, detail ? [stateBadge(detail.state)] : []);
      empty.show(unheard);
      body.hidden = Boolean(unheard);
      grid.draw(detail);
      sources.draw(detail?.sources ?? []);
      sources.root.hidden = !detail?.sources.length;
      explanation.root.hidden = !detail;
      if (detail) explanation.draw(detail);
    },
  };
}
