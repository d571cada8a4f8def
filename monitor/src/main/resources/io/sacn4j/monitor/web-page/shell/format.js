import { el } from './dom.js';

/** @type {[value: string, label: string][]} */
export const FORMATS = [['decimal', 'Dec'], ['percent', '%'], ['hex', 'Hex']];

export const COLOURS = 8;

/** @param {number} level @param {string} format @param {number} [full] */
export function formatLevel(level, format, full = 255) {
  if (format === 'hex') return level.toString(16).toUpperCase().padStart(full > 255 ? 4 : 2, '0');
  if (format !== 'percent') return String(level);
  return ((level * 100) / full).toFixed(full > 255 ? 2 : 0);
}

/** A level away from the grid, where its unit is not plain. @type {typeof formatLevel} */
export function levelWithUnit(level, format, full) {
  return (format === 'hex' ? '0x' : '') + formatLevel(level, format, full) + (format === 'percent' ? '%' : '');
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  if (whole < 120) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 120 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** @param {string} ranges such as 1-4,9 */
export function universesIn(ranges) {
  return `${/^\d+$/.test(ranges) ? 'universe' : 'universes'} ${ranges}`;
}

/** @param {import('./types.js').TracedSlot} traced */
export function tracedName({ universe, address, wide }) {
  return `${universe}/${address}${wide ? `+${address + 1}` : ''}`;
}

/** Writes rising numbers as in 1-4,9. @param {number[]} numbers */
export function ranges(numbers) {
  let text = '';
  numbers.forEach((number, index) => {
    if (numbers[index - 1] !== number - 1) text += `,${number}`;
    else if (numbers[index + 1] !== number + 1) text += `-${number}`;
  });
  return text.slice(1);
}

/** @param {string} state a source's sync state @param {string | number} addresses its sync addresses */
export function syncState(state, addresses) {
  if (state === 'lost') return el('span', { class: 'warn' }, `▲ ${addresses}, stopped`);
  return state === 'none' ? 'No' : `${addresses}, ${state === 'held' ? 'in sync' : 'no packets yet'}`;
}

/** @param {string} base64 */
export function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The letter that stands beside a source's colour wherever that appears. @param {number} tag */
export function letter(tag) {
  return String.fromCharCode(65 + (tag % 26)) + (tag < 26 ? '' : Math.floor(tag / 26));
}

/** @param {import('./types.js').Named} source @param {boolean} highlighted */
export function sourceLabel({ tag, name }, highlighted) {
  return el(
    'span',
    { class: `source c${tag % COLOURS}${highlighted ? ' highlighted' : ''}`, title: name },
    el('i', {}, letter(tag)),
    el('bdi', {}, name || '(no name)'),
  );
}

/** @type {Record<string, [text: string, tone: string]>} */
const STATES = {
  live: ['● Receiving', 'quiet'],
  waiting: ['◌ Sampling', 'quiet'],
  preview: ['◇ Preview', 'quiet'],
  lost: ['■ No source', 'bad'],
  unseen: ['? Cannot see', 'quiet'],
  announced: ['○ Announced', 'quiet'],
  silent: ['○ Silent', 'quiet'],
  ignored: ['○ Not listened to', 'quiet'],
};

/** @param {string} state a universe's @param {string} [blind] why the monitor may not hear its sources */
export function stateBadge(state, blind) {
  const [text, tone] = STATES[blind && (state === 'lost' || state === 'silent') ? 'unseen' : state];
  return el('span', { class: `badge ${tone}` }, text);
}
