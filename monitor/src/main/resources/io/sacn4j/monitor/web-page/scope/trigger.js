/** @import { Trace, Traces } from './traces.js' */
import { tracedName } from '../shell/format.js';
import { isWhole, Preference } from '../shell/preferences.js';

/** @type {[string, string][]} */
export const CONDITIONS = [['off', 'Off'], ['rises', 'Rises above'], ['falls', 'Falls below'], ['changes', 'Changes']];

/** The share of a held picture that comes after the trigger. */
export const SHARE_AFTER = 0.25;

/** Holds the scope's picture when a trace meets a condition. It sees every frame, whichever view is open. */
export class Trigger {
  #settings = new Preference(
    'trigger',
    { trace: '', condition: 'off', level: 128 },
    ({ trace, condition, level }) =>
      typeof trace === 'string' && CONDITIONS.some(([name]) => name === condition) && isWhole(level, 0, 65535),
  );
  #armedAt = -Infinity;
  /** When it fired. @type {number | undefined} */
  firedAt;
  /** The value that it fired on, which may not be the last of that moment. */
  firedOn = 0;
  /** The picture around that moment, once enough has come after it. @type {ReturnType<Traces['aligned']> | undefined} */
  held;
  byHand = false;

  get settings() {
    return this.#settings.value;
  }

  /** @param {Partial<Trigger['settings']>} change @param {number} now */
  set(change, now) {
    this.#settings.value = { ...this.settings, ...change };
    this.arm(now);
  }

  /** @param {number} now */
  arm(now) {
    this.#armedAt = now;
    this.firedAt = this.held = undefined;
    this.byHand = false;
  }

  /** Holds the picture as it is. @param {Traces} traces @param {number} now */
  hold(traces, now) {
    [this.firedAt, this.held, this.byHand] = [now, traces.aligned(now), true];
  }

  /** The trace that it watches: the chosen one, or else the first. @param {Trace[]} traces @returns {Trace | undefined} */
  watched(traces) {
    return traces.find(({ traced }) => tracedName(traced) === this.settings.trace) ?? traces[0];
  }

  /** Looks at the points that have come since it was armed. @param {Traces} traces @param {number} now @param {number} span */
  see(traces, now, span) {
    const trace = this.watched(traces.all);
    if (!trace || this.held || this.settings.condition === 'off') return;
    const { seconds, values } = trace;
    if (this.firedAt === undefined) {
      const at = seconds.findIndex((time, i) => i > 0 && time > this.#armedAt && this.#meets(values[i - 1], values[i]));
      if (at >= 0) [this.firedAt, this.firedOn] = [seconds[at], values[at]];
    }
    if (this.firedAt !== undefined && now >= this.firedAt + span * SHARE_AFTER) this.held = traces.aligned(now);
  }

  /** @param {number} before @param {number} after */
  #meets(before, after) {
    const { condition, level } = this.settings;
    if (condition === 'changes') return before !== after;
    return condition === 'rises' ? before <= level && after > level : before >= level && after < level;
  }
}
