/** @import { Points, TracedSlot } from '../shell/types.js' */
/** @typedef {{traced: TracedSlot, style: number, seconds: number[], values: number[]}} Trace */

import { tracedName } from '../shell/format.js';
import { MAX_UNIVERSE, SLOTS } from '../shell/limits.js';
import { isWhole, Preference } from '../shell/preferences.js';
import { Trigger } from './trigger.js';

export const MAX_TRACES = 8;
export const KEPT_SECONDS = 60;
export const SPANS = [2, 10, KEPT_SECONDS];

/** @param {TracedSlot} traced */
function isTraceable({ universe, address, wide }) {
  return isWhole(universe, 1, MAX_UNIVERSE) && isWhole(address, 1, SLOTS) && typeof wide === 'boolean';
}

/** The scope's history. It goes on recording while other views are open. */
export class Traces {
  /** @type {Trace[]} */
  all = [];
  trigger = new Trigger();
  /** The seconds that the scope shows. */
  span = new Preference('scopeSpan', SPANS[1], (stored) => SPANS.includes(stored));
  #now = -Infinity;
  #saved = new Preference('traces', /** @type {TracedSlot[]} */ ([]), (stored) => stored.every(isTraceable));

  constructor() {
    for (const { universe, address, wide } of this.#saved.value) this.add({ universe, address, wide });
  }

  /** @param {TracedSlot} traced @returns why it was refused, or nothing */
  add(traced) {
    if (this.#find(traced)) return '';
    if (traced.wide && traced.address === 512) return 'A 16-bit value needs two slots, so it cannot start at 512.';
    if (this.all.length === MAX_TRACES) return `The scope has ${MAX_TRACES} traces, which is its limit: remove one.`;
    let style = 0;
    while (this.all.some((trace) => trace.style === style)) style++;
    this.#set([...this.all, { traced, style, seconds: [], values: [] }]);
    return '';
  }

  /** @param {TracedSlot} traced */
  remove(traced) {
    this.#set(this.all.filter((trace) => trace !== this.#find(traced)));
  }

  clear() {
    for (const trace of this.all) trace.seconds.length = trace.values.length = 0;
    this.trigger.arm(-Infinity);
  }

  /**
   * Begins again where a capture has gone to, with what was replayed up to there.
   *
   * @param {Points[]} replayed @param {number} origin their second 0 @param {number} now
   */
  restart(replayed, origin, now) {
    this.clear();
    this.trigger.arm(now);
    const before = replayed.map(({ traced, seconds, values }) => {
      const times = seconds.filter((time) => time <= 0 && origin + time <= now).map((time) => origin + time);
      return { traced, seconds: times, values: values.slice(0, times.length) };
    });
    this.append(before, now);
  }

  /** @param {Points[]} news @param {number} now */
  append(news, now) {
    for (const { traced, seconds, values } of news) {
      const trace = this.#find(traced);
      if (!trace) continue;
      trace.seconds.push(...seconds);
      trace.values.push(...values);
      // The last point before the window gives the value at its left edge.
      let old = 0;
      while (trace.seconds[old + 1] < now - KEPT_SECONDS) old++;
      trace.seconds.splice(0, old);
      trace.values.splice(0, old);
    }
    this.#now = now;
    this.trigger.see(this, now, this.span.value);
  }

  /**
   * Puts every trace on one list of times, each value holding until its next change. A time is repeated where a trace
   * changes more than once at it, as it does when frames are read in a burst.
   *
   * @param {number} end a time to which the last values hold
   * @param {Points[]} [replayed] to take the place of the recorded points
   */
  aligned(end, replayed) {
    const points = this.all.map((trace) => (replayed ? replayed.find(({ traced }) => this.#find(traced) === trace) : trace));
    const repeats = new Map([[end, 1]]);
    for (const seconds of points.map((each) => each?.seconds ?? [])) {
      let count = 0;
      seconds.forEach((time, i) => {
        count = time === seconds[i - 1] ? count + 1 : 1;
        repeats.set(time, Math.max(count, repeats.get(time) ?? 0));
      });
    }
    const times = [...repeats].sort(([a], [b]) => a - b).flatMap(([time, count]) => new Array(count).fill(time));
    const series = points.map((each) => {
      let index = -1;
      return times.map((time) => {
        while (each && each.seconds[index + 1] < time) index++;
        if (each?.seconds[index + 1] === time) index++;
        return each?.values[index] ?? null;
      });
    });
    return { times, series };
  }

  /** @param {Trace[]} traces */
  #set(traces) {
    this.all = traces;
    this.#saved.value = traces.map(({ traced }) => traced);
    this.trigger.arm(this.#now);
  }

  /** @param {TracedSlot} traced */
  #find(traced) {
    return this.all.find((trace) => tracedName(trace.traced) === tracedName(traced));
  }
}
