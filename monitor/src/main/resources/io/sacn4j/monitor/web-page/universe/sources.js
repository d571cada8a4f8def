/** @import { App } from '../shell/app.js' */
/** @import { Sender } from '../shell/types.js' */
import { highlightAction, highlightButton } from '../shell/controls.js';
import { el, onAction, table } from '../shell/dom.js';
import { syncState } from '../shell/format.js';

const HEADINGS = ['Source', 'Address', 'Priority', 'Per-address', 'Preview', 'Sync', 'Slots', 'Rate'];

/** @param {App} app */
export function sourceTable(app) {
  const { root, show } = table('Sources of this universe', [...HEADINGS, 'Sequence errors', 'CID']);
  onAction(root, highlightAction(app));
  return { root, draw: (/** @type {Sender[]} */ sources) => show(sources.map((source) => row(app, source))) };
}

/** @param {App} app @param {Sender} source */
function row(app, source) {
  const label = highlightButton(app, source);
  if (source.state !== 'live') label.firstElementChild?.append(el('em', {}, source.state));
  return [
    label,
    source.address,
    String(source.priority),
    source.addressPriorities ? 'Yes' : 'No',
    source.preview ? 'Yes' : 'No',
    syncState(source.sync, source.syncAddress),
    String(source.slots),
    `${source.rate} fps`,
    sequenceErrors(source),
    el('code', {}, source.cid),
  ];
}

/** Repeats are what a second network path brings, so they alone are no alarm. @param {Sender} source */
function sequenceErrors({ missed, late, duplicates }) {
  const counts = Object.entries({ skipped: missed, late, repeated: duplicates }).filter(([, count]) => count);
  const text = counts.map(([kind, count]) => `${count} ${kind}`).join(', ');
  return missed || late ? el('span', { class: 'warn' }, `▲ ${text}`) : text || 'None';
}
