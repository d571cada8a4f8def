/** @import { App } from '../shell/app.js' */
/** @import { Update } from '../shell/types.js' */
import { button, byId, el, onAction, setText } from '../shell/dom.js';
import { pastBanner } from './banner.js';
import { markRow } from './marks.js';
import { pressMomentButton, stepMark } from './moves.js';
import { saveButton } from './save.js';
import { timeSlider } from './slider.js';

/** The marks creep left as time passes, so they hold still this long for a pointer that aims at one. */
const AIM_MILLIS = 3000;

/** The timeline under every view. @param {App} app */
export function timeline(app) {
  const [marks, slider, banner] = [markRow(app), timeSlider(app), pastBanner(app)];
  let aimedAt = -Infinity;
  let marksAreStale = true;

  /** What its buttons do, by their keys. */
  const actions = {
    '<': () => stepMark(app, -1),
    ',': () => app.send({ type: 'step', by: -1 }),
    '.': () => app.send({ type: 'step', by: 1 }),
    '>': () => stepMark(app, 1),
    '-': () => zoom(3),
    '+': () => zoom(1 / 3),
    '=': () => zoom(1 / 3),
    p: () => app.send({ type: app.inPast ? 'resume' : 'pause' }),
    l: () => app.send({ type: 'resume' }),
  };
  /** @param {keyof typeof actions} key @param {string} text @param {string} name */
  const control = (key, text, name) => button(text, actions[key], { 'aria-label': name, title: `${name} (key: ${key})` });
  const [zoomOut, zoomIn] = [control('-', '−', 'Zoom out'), control('+', '+', 'Zoom in')];
  const steps = el(
    'div',
    { class: 'steps' },
    control('<', '‹ Mark', 'Previous mark'),
    control(',', '‹ Frame', 'Previous frame'),
    control('.', 'Frame ›', 'Next frame'),
    control('>', 'Mark ›', 'Next mark'),
    zoomOut,
    zoomIn,
  );
  const toggle = button('Pause', actions.p, { title: 'Key: P' });
  const track = el('div', { class: 'track' }, marks.root, slider.root);
  const off = el('p', { class: 'muted', hidden: '' }, 'No traffic is kept, so there is no rewind.');
  const root = byId('timeline');
  root.append(steps, track, off, toggle, saveButton(app));

  /** @param {number} factor */
  function zoom(factor) {
    app.axis.zoom(factor);
    aimedAt = -Infinity;
    app.redraw();
  }

  for (const type of ['pointerdown', 'pointermove']) track.addEventListener(type, () => (aimedAt = performance.now()));
  track.addEventListener('pointerleave', () => (aimedAt = -Infinity));
  track.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      zoom(2 ** Math.max(-1, Math.min(1, event.deltaY / 200)));
    },
    { passive: false },
  );
  onAction(document.body, { moment: (value) => pressMomentButton(app, value) });
  new ResizeObserver(marks.draw).observe(marks.root);

  return {
    actions,
    /** @param {Update} update */
    draw(update) {
      const { span } = app.state;
      banner.draw();
      if (!span) return;
      steps.hidden = track.hidden = toggle.hidden = !span.kept;
      off.hidden = span.kept;
      root.classList.toggle('still', app.inPast || span.capture || app.axis.zoomed);
      setText(toggle, !app.inPast ? 'Pause' : span.capture ? 'Play' : 'Live');
      toggle.classList.toggle('primary', app.inPast);

      const before = [app.axis.from, app.axis.to].join();
      marksAreStale ||= Boolean(update.marks);
      if (performance.now() - aimedAt > AIM_MILLIS || update === app.state) {
        app.axis.follow(span, app.shownNanos);
        if (marksAreStale || before !== [app.axis.from, app.axis.to].join()) marks.draw();
        marksAreStale = false;
      }
      zoomOut.disabled = !app.axis.zoomed;
      zoomIn.disabled = !app.axis.canZoomIn;
      slider.draw();
    },
  };
}
