/** @import { App } from '../shell/app.js' */
/** @import { Mark } from '../shell/types.js' */
import { el } from '../shell/dom.js';
import { SECOND } from './axis.js';

/** The server rounds seconds down to this, so a frame is no later than its time plus this. */
const RESOLUTION = 100_000;

/** Views that show a takeover well enough. From any other, a takeover opens its universe. */
const SHOW_SLOTS = ['universe', 'scope', 'pixels', 'compare'];

/** Views that show only the present. */
export const ALWAYS_PRESENT = ['flicker', 'transmit'];

/** Shows a moment, and the place that it is about. @param {App} app @param {Pick<Mark, 'nanos' | 'universe' | 'address'>} mark */
export function showMoment(app, { nanos, universe, address }) {
  if (!app.send({ type: 'seek', nanos })) return;
  const opens = ALWAYS_PRESENT.includes(app.viewName) || (address > 0 && !SHOW_SLOTS.includes(app.viewName));
  const viewName = opens ? (universe ? 'universe' : 'overview') : app.viewName;
  // The Pixels view counts from the chosen universe, so another would shift the wall.
  const place = universe && viewName !== 'pixels' ? { universe, address: address || app.address, shownSource: -1 } : {};
  app.choose({ ...(opens ? { viewName } : {}), ...place });
}

/** Goes to the nearest mark before or after the shown moment. @param {App} app @param {number} direction */
export function stepMark(app, direction) {
  const ahead = (app.state.marks ?? []).filter(({ nanos }) => Math.sign(nanos - app.shownNanos) === direction);
  const mark = direction > 0 ? ahead[0] : ahead.at(-1);
  if (mark) showMoment(app, mark);
  else app.toast(`The timeline shows no ${direction > 0 ? 'later' : 'earlier'} mark.`);
}

/** A button that shows a time of the log or a list. @param {string} label @param {number} seconds */
export function momentButton(label, seconds, universe = 0, address = 0) {
  return el('button', { class: 'plain link', 'data-action': 'moment', value: `${seconds} ${universe} ${address}` }, label);
}

/** What each {@link momentButton} does. @param {App} app @param {string} value */
export function pressMomentButton(app, value) {
  const [seconds, universe, address] = value.split(' ').map(Number);
  const nanos = Math.round(seconds * SECOND) + RESOLUTION;
  const { span } = app.state;
  if (span && nanos < span.fromNanos) app.toast('That moment is no longer kept. A larger --history keeps more.');
  else showMoment(app, { nanos, universe, address });
}
