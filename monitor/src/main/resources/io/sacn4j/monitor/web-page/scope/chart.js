/** @import { Trace } from './traces.js' */
import uPlot from '/uplot/uPlot.esm.js';
import { cssValue } from '../shell/dom.js';
import { levelWithUnit } from '../shell/format.js';

/** Each trace has its own dashes as well as its own colour. */
const DASHES = [[], [10, 4], [2, 3], [10, 3, 2, 3], [18, 5], [5, 5], [2, 7], [10, 3, 2, 3, 2, 3]];

/** @param {Trace} trace */
export const fullScale = (trace) => (trace.traced.wide ? 65535 : 255);

/** Draws a sample of a trace's line, for the legend. @param {HTMLCanvasElement} canvas @param {Trace} trace */
export function drawSample(canvas, trace) {
  const context = canvas.getContext('2d');
  if (!context) return;
  context.strokeStyle = cssValue(`--c${trace.style}`);
  context.lineWidth = 2;
  context.setLineDash(DASHES[trace.style]);
  context.moveTo(0, canvas.height / 2);
  context.lineTo(canvas.width, canvas.height / 2);
  context.stroke();
}

/** @param {uPlot} chart */
function drawOrigin(chart) {
  if (!chart.scales.x.max) return;
  chart.ctx.fillStyle = cssValue('--muted');
  chart.ctx.fillRect(Math.round(chart.valToPos(0, 'x', true)), chart.bbox.top, Math.ceil(devicePixelRatio), chart.bbox.height);
}

/**
 * Makes a chart with 8-bit values on the left axis and 16-bit values on the right.
 *
 * @param {HTMLElement} parent
 * @param {Trace[]} traces
 * @param {string} format
 * @param {() => void} cursorMoved
 * @param {() => string} origin the name of second 0, where a line is drawn unless that is the right edge
 */
export function makeChart(parent, traces, format, cursorMoved, origin) {
  const axis = { stroke: cssValue('--muted'), font: '12px system-ui', grid: { stroke: cssValue('--line'), width: 1 } };
  const fulls = [...new Set(traces.map(fullScale))].sort((a, b) => a - b);
  /** @type {uPlot.Options} */
  const options = {
    width: parent.clientWidth,
    height: parent.clientHeight,
    padding: [12, 18, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    hooks: { setCursor: [cursorMoved], draw: [drawOrigin] },
    scales: {
      x: { time: false },
      ...Object.fromEntries(fulls.map((full) => [full, { range: () => [-0.02 * full, 1.02 * full] }])),
    },
    axes: [
      { ...axis, size: 36, space: 70, values: (_, ticks) => ticks.map((tick) => (tick ? `${tick > 0 ? '+' : ''}${tick} s` : origin())) },
      ...fulls.map((full, index) => ({
        ...axis,
        scale: String(full),
        side: index ? 1 : 3,
        size: full > 255 ? 62 : 48,
        splits: () => [0, 0.25, 0.5, 0.75, 1].map((share) => Math.round(share * full)),
        /** @type {uPlot.Axis.Values} */
        values: (_, ticks) => ticks.map((tick) => levelWithUnit(tick, format, full)),
      })),
    ],
    series: [
      {},
      ...traces.map((trace) => ({
        scale: String(fullScale(trace)),
        stroke: cssValue(`--c${trace.style}`),
        dash: DASHES[trace.style].map((length) => length * devicePixelRatio),
        width: 2,
        points: { show: false },
        paths: uPlot.paths.stepped?.({ align: 1 }),
      })),
    ],
  };
  return new uPlot(options, [[], ...traces.map(() => [])], parent);
}
