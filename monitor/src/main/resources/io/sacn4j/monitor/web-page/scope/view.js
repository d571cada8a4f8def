/** @import { App } from '../shell/app.js' */
/** @import { View } from '../shell/types.js' */
/** @import { Trace } from './traces.js' */
import { SLOTS } from '../shell/limits.js';
import { formatPicker, toolbar, universePicker } from '../shell/controls.js';
import { button, checkbox, el, emptyState, field, numberInput, segments, setText } from '../shell/dom.js';
import { levelWithUnit, tracedName } from '../shell/format.js';
import { drawSample, fullScale, makeChart } from './chart.js';
import { SPANS } from './traces.js';
import { SHARE_AFTER } from './trigger.js';
import { triggerControls } from './trigger-controls.js';

/** @type {[string, string]} */
const NO_TRACES = [
  'Watch a slot over time',
  'Add a slot above, or choose one in the Universe view and press S. The monitor records every frame, so a glitch ' +
    'of a single frame shows even on a slow phone.',
];

/** @param {App} app @returns {View} */
export function scopeView(app) {
  const [universe, format, empty, wide] = [universePicker(app), formatPicker(app), emptyState(), checkbox('16-bit')];
  const address = numberInput(1, SLOTS, 1);
  address.dataset.main = '';
  const form = el('form', { class: 'row' }, field('Slot', address), wide.root, el('button', { class: 'primary' }, 'Add'));
  const spans = segments('Time shown', SPANS.map((span) => [`${span}`, `${span} s`]), (value) => {
    app.traces.span.value = Number(value);
    app.redraw();
  });
  const [legend, plot] = [el('div', { class: 'legend' }), el('div', { class: 'plot' })];
  const trigger = triggerControls(app);
  const body = el('div', { class: 'panel scope' }, legend, plot, trigger.root);

  let origin = 'now';
  let drawn = { traces: /** @type {Trace[]} */ ([]), style: '' };
  /** @type {ReturnType<typeof makeChart> | undefined} */
  let chart;
  /** @type {HTMLElement[]} */
  let readings = [];
  /** @type {import('uplot').AlignedData} */
  let data = [[]];

  /** The point of second 0. Of several, it is the one that fired the trigger, or else the last. */
  function originPoint() {
    const last = data[0].filter((time) => time <= 0).length - 1;
    const { trigger } = app.traces;
    const watched = trigger.watched(drawn.traces);
    if (origin !== 'trigger' || !watched) return last;
    const values = data[drawn.traces.indexOf(watched) + 1];
    const fired = data[0].findIndex((time, i) => time === 0 && values?.[i] === trigger.firedOn);
    return fired >= 0 ? fired : last;
  }

  /** Shows the values under the pointer, or else those of second 0. */
  function read() {
    const point = chart?.cursor.idx ?? originPoint();
    drawn.traces.forEach((trace, index) => {
      const value = data[index + 1]?.[point];
      setText(readings[index], typeof value === 'number' ? levelWithUnit(value, app.format, fullScale(trace)) : '–');
    });
  }

  /** @param {Trace} trace @param {number} index */
  function legendEntry(trace, index) {
    const name = tracedName(trace.traced);
    const sample = el('canvas', { width: 34, height: 10 });
    drawSample(sample, trace);
    const remove = () => {
      app.traces.remove(trace.traced);
      app.redraw();
    };
    const close = button('×', remove, { 'aria-label': `Remove ${name}` });
    return el('div', { class: 'trace' }, sample, name, readings[index], close);
  }

  function rebuild() {
    drawn = { traces: app.traces.all, style: app.format + app.theme };
    readings = drawn.traces.map(() => el('b'));
    legend.replaceChildren(...drawn.traces.map(legendEntry));
    chart?.destroy();
    chart = drawn.traces.length ? makeChart(plot, drawn.traces, app.format, read, () => origin) : undefined;
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    app.addToScope({ universe: app.universe, address: address.valueAsNumber, wide: wide.input.checked });
  });
  new ResizeObserver(() => {
    if (plot.clientWidth) chart?.setSize({ width: plot.clientWidth, height: plot.clientHeight });
  }).observe(plot);

  const bar = toolbar([universe.root, form], [spans.root, format.root]);
  return {
    root: el('section', { class: 'fills', 'aria-label': 'Scope' }, bar, empty.root, body),
    draw() {
      universe.draw();
      format.draw();
      trigger.draw();
      const span = app.traces.span.value;
      spans.show(String(span));
      body.hidden = !app.traces.all.length;
      empty.show(body.hidden ? NO_TRACES : undefined);
      if (drawn.traces !== app.traces.all || drawn.style !== app.format + app.theme) rebuild();
      if (!chart) return;
      const { firedAt, held, byHand } = app.traces.trigger;
      if (app.inPast) {
        const { end = 0, traces = [] } = app.state.pastTraces ?? {};
        const { times, series } = app.traces.aligned(end, traces);
        [origin, data] = ['then', [times, ...series]];
      } else {
        const { times, series } = held ?? app.traces.aligned(app.state.now);
        origin = firedAt === undefined ? 'now' : byHand ? 'held' : 'trigger';
        data = [times.map((time) => time - (firedAt ?? app.state.now)), ...series];
      }
      const after = ['now', 'held'].includes(origin) ? 0 : span * SHARE_AFTER;
      chart.setData(data, false);
      chart.setScale('x', { min: after - span, max: after });
      read();
    },
  };
}
