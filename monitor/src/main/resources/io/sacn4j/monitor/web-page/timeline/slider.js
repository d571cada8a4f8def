/** @import { App } from '../shell/app.js' */
import { el, setText } from '../shell/dom.js';
import { duration } from '../shell/format.js';
import { clamp, SECOND } from './axis.js';

/** How long the cursor stays where it was put, while the server gets there. */
const HOLD_MILLIS = 500;

/** @type {Record<string, number | undefined>} */
const KEY_SECONDS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };

/** The bar that is dragged through time. The server skips every seek that a newer one overtakes. @param {App} app */
export function timeSlider(app) {
  const [oldest, newest, cursor] = [el('span'), el('span'), el('i')];
  const root = el('div', { class: 'slider', role: 'slider', tabindex: 0, 'aria-label': 'Time shown' }, oldest, newest, cursor);
  let goal = { nanos: 0, at: -Infinity };

  const position = () => (performance.now() - goal.at < HOLD_MILLIS ? goal.nanos : app.shownNanos);

  /** @param {number} nanos */
  function seek(nanos) {
    const { span } = app.state;
    if (!span) return;
    goal = { nanos: Math.round(clamp(nanos, span.fromNanos, span.toNanos)), at: performance.now() };
    app.send({ type: 'seek', nanos: goal.nanos });
    draw();
  }

  /** @param {PointerEvent} event */
  function drag({ clientX }) {
    const { left, width } = root.getBoundingClientRect();
    seek(app.axis.nanos((clientX - left) / width));
  }

  function draw() {
    const { span } = app.state;
    if (!span) return;
    const { from, to, zoomed } = app.axis;
    const live = !app.inPast && !span.capture;
    const time = (/** @type {number} */ nanos) => app.time(nanos / SECOND, to - from < 10 * SECOND && zoomed);
    const end = span.capture ? time(to) + (span.growing ? ', reading…' : '') : 'now';
    setText(oldest, span.capture || zoomed ? time(from) : `${duration((to - from) / SECOND)} back`);
    setText(newest, zoomed ? time(to) : end);
    cursor.style.left = `${100 * app.axis.share(position())}%`;
    root.ariaValueMin = (span.fromNanos / SECOND).toFixed(1);
    root.ariaValueMax = (span.toNanos / SECOND).toFixed(1);
    root.ariaValueNow = (clamp(position(), span.fromNanos, span.toNanos) / SECOND).toFixed(1);
    root.ariaValueText = live ? 'Live' : app.time(app.shownNanos / SECOND, app.inPast);
  }

  root.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    root.setPointerCapture(event.pointerId);
    drag(event);
  });
  root.addEventListener('pointermove', (event) => root.hasPointerCapture(event.pointerId) && drag(event));
  root.addEventListener('keydown', (event) => {
    const seconds = KEY_SECONDS[event.key];
    if (event.altKey || event.metaKey) return;
    if (seconds) seek(position() + seconds * SECOND);
    else if (event.key === 'Home') seek(0);
    else if (event.key === 'End' && app.state.span?.capture) seek(Infinity);
    else if (event.key === 'End') app.send({ type: 'resume' });
    else return;
    event.preventDefault();
  });

  return { root, draw };
}
