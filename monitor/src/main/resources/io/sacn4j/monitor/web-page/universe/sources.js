/** @import { Sender } from '../shell/types.js' */
import { el, table } from '../shell/dom.js';
import { sourceLabel } from '../shell/format.js';

const HEADINGS = ['Source', 'Address', 'Priority', 'Per-address', 'Preview', 'Sync', 'Slots', 'Rate'];

export function sourceTable() {
  const { root, show } = table('Sources', [...HEADINGS, 'Sequence errors', 'CID']);
  return { root, draw: (/** @type {Sender[]} */ sources) => show(sources.map(row)) };
}

/** @param {Sender} source */
function row(source) {
  const label = sourceLabel(source);
  if (source.state !== 'live') label.append(el('em', {}, source.state));
  return [
    label,
    source.address,
    String(source.priority),
    source.addressPriorities ? 'Yes' : 'No',
    source.preview ? 'Yes' : 'No',
    source.syncAddress ? `${source.syncAddress}, ${source.synchronised ? 'in sync' : 'not in sync'}` : 'No',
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
