/** @import { App } from '../shell/app.js' */
/** @import { Span } from '../shell/types.js' */

export const SECOND = 1e9;
const SHORTEST = SECOND / 2;

/** The stretch of time that the timeline shows, in nanoseconds: all that is kept, or a part of it. */
export class Axis {
  from = 0;
  to = SECOND;
  #length = Infinity;

  get zoomed() {
    return this.#length < Infinity;
  }

  get canZoomIn() {
    return this.to - this.from > SHORTEST;
  }

  /** What the server is to send marks for. */
  get window() {
    return this.zoomed ? { fromNanos: this.from, toNanos: this.to } : { fromNanos: 0, toNanos: Number.MAX_SAFE_INTEGER };
  }

  /** Moves only as far as it must to keep the shown time in view. @param {Span} span @param {number} shown */
  follow(span, shown) {
    const latest = Math.max(span.toNanos, span.fromNanos + 1);
    if (this.#length >= latest - span.fromNanos) {
      [this.#length, this.from, this.to] = [Infinity, span.fromNanos, latest];
      return;
    }
    const [start, time] = [this.to - this.from === this.#length ? this.from : NaN, clamp(shown, span.fromNanos, latest)];
    const wanted = time >= start && time <= start + this.#length ? start : Math.round(time - this.#length / 2);
    this.from = clamp(wanted, span.fromNanos, latest - this.#length);
    this.to = this.from + this.#length;
  }

  /** Takes effect at the next {@link follow}, around the shown time. @param {number} factor below 1 to zoom in */
  zoom(factor) {
    this.#length = Math.round(Math.max(SHORTEST, (this.to - this.from) * factor));
  }

  reset() {
    this.#length = Infinity;
  }

  /** @param {number} nanos @returns from 0 at the left to 1 at the right */
  share(nanos) {
    return clamp((nanos - this.from) / (this.to - this.from), 0, 1);
  }

  /** @param {number} share */
  nanos(share) {
    return Math.round(this.from + clamp(share, 0, 1) * (this.to - this.from));
  }
}

/** @param {number} value @param {number} min @param {number} max */
export function clamp(value, min, max) {
  return Math.max(min, Math.min(max, value));
}

/**
 * When a moment of a capture was recorded, in the browser's time zone. It is empty where the times are the time of day
 * already, and for a file whose clock was never set.
 * @param {App} app @param {number} seconds @param {boolean} [withDate]
 */
export function recordedAt({ state: { about } }, seconds, withDate = false) {
  if (!about || about.timeOfDay || about.startedMillis < Date.UTC(1971, 0)) return '';
  const date = new Date(about.startedMillis + seconds * 1000);
  return (withDate ? `${date.toDateString()} ` : '') + date.toTimeString().slice(0, 8);
}
