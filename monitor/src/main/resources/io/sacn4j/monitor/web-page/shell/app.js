/** @import { Named, Reply, TracedSlot, Update, View } from './types.js' */
import { MAIN_AND_BACKUP } from '../compare/sides.js';
import { Traces } from '../scope/traces.js';
import { Axis, SECOND } from '../timeline/axis.js';
import { byId } from './dom.js';
import { decode, FORMATS, sourceLabel } from './format.js';
import { MAX_UNIVERSE, SLOTS } from './limits.js';
import { Link } from './link.js';
import { choicePreference } from './preferences.js';

/** The state that the views share: what the server has said, and what the user has chosen. */
export class App {
  /** The latest of each part. @type {Update} */
  state = { now: 0 };
  /** @type {Map<number, Uint8Array>} */
  levels = new Map();
  traces = new Traces();
  axis = new Axis();
  /** @type {Map<string, View>} */
  views = new Map();
  viewName = 'overview';
  universe = 1;
  address = 1;
  /** Until the user chooses a universe, the first that is heard stands in. */
  universeChosen = false;
  /** The source that stands out in every view. @type {Named | undefined} */
  highlighted;
  /** The tag of the source whose own slots the Universe view shows, or -1 for the output. */
  shownSource = -1;
  compared = MAIN_AND_BACKUP;
  theme = '';
  connected = false;
  /** Why there is no connection, where that is known. */
  obstacle = '';

  #format = choicePreference('format', FORMATS);
  /** @type {[to: string, listener: (reply: Reply) => void][]} */
  #replyListeners = [];
  #watched = '';
  #toastTimer = 0;
  #drawShell;
  #link = new Link({
    opened: () => this.#opened(),
    update: (update) => this.#update(update),
    lost: (why) => {
      this.connected = false;
      this.obstacle = why || this.obstacle || 'Reconnecting.';
      this.#drawShell(this.state);
    },
  });

  /** @param {(update: Update) => void} drawShell */
  constructor(drawShell) {
    this.#drawShell = drawShell;
  }

  get format() {
    return this.#format.value;
  }

  set format(format) {
    this.#format.value = format;
  }

  /** Whether a past moment stands still on the page. */
  get inPast() {
    return (this.state.moment ?? -1) >= 0;
  }

  /** While the state is behind what the user did, it must not pull a control back. */
  get behind() {
    return this.#link.behind;
  }

  get shownNanos() {
    return this.inPast ? Number(this.state.moment) : Math.round(this.state.now * SECOND);
  }

  start() {
    addEventListener('hashchange', () => this.#followHash());
    this.#followHash();
    this.#link.connect();
  }

  /** @param {Partial<Pick<App, 'viewName' | 'universe' | 'address' | 'format' | 'highlighted' | 'shownSource' | 'compared'>>} choices */
  choose(choices) {
    Object.assign(this, choices);
    this.universeChosen ||= 'universe' in choices;
    const hash = this.href(this.viewName);
    // Safari refuses more than 100 changes of address in 30 s, which a held arrow key makes.
    try {
      history['viewName' in choices && hash !== location.hash ? 'pushState' : 'replaceState'](null, '', hash);
    } catch {}
    this.redraw();
  }

  /** @param {number} step */
  stepUniverse(step) {
    this.choose({ universe: Math.min(MAX_UNIVERSE, Math.max(1, this.universe + step)) });
  }

  /** @param {string} viewName */
  href(viewName) {
    return this.universeChosen ? `#/${viewName}/${this.universe}/${this.address}` : `#/${viewName}`;
  }

  /** @param {TracedSlot} traced */
  addToScope(traced) {
    const refusal = this.traces.add(traced);
    if (refusal) this.toast(refusal);
    else this.choose({ viewName: 'scope' });
  }

  /** @param {{type: string} & Record<string, unknown>} request @returns whether it was sent */
  send(request) {
    const sent = this.#link.send(request);
    if (!sent) this.toast('Not sent: there is no connection to the monitor.');
    return sent;
  }

  /** @param {string} to the control to which the server replies @param {(reply: Reply) => void} listener */
  onReply(to, listener) {
    this.#replyListeners.push([to, listener]);
  }

  /** A source's letter and name. @param {Named} source */
  label(source) {
    return sourceLabel(source, source.tag === this.highlighted?.tag);
  }

  async release() {
    if (this.#link.send({ type: 'release' })) return;
    const response = await fetch('/api/release', { method: 'POST' }).catch(() => undefined);
    if (!response?.ok) this.toast('Not sent. The monitor releases by itself 30 s after its last page has gone.');
  }

  /** @param {string} text */
  toast(text) {
    const toast = byId('toast');
    toast.textContent = text[0].toUpperCase() + text.slice(1);
    toast.hidden = false;
    clearTimeout(this.#toastTimer);
    this.#toastTimer = window.setTimeout(() => (toast.hidden = true), 6000);
  }

  /** The time of day, or the time into a capture. @param {number} seconds @param {boolean} [precise] */
  time(seconds, precise = false) {
    const started = this.state.about?.timeOfDay ? this.state.about.startedMillis : 0;
    const date = new Date(started + seconds * 1000);
    const text = started ? date.toTimeString().slice(0, 8) : `+${date.toISOString().slice(11, 19)}`;
    return precise ? text + date.toISOString().slice(19, 23) : text;
  }

  redraw() {
    const view = this.views.get(this.viewName);
    if (view && !view.root.isConnected) {
      byId('view').replaceChildren(view.root);
      byId('view').scrollTop = 0;
    }
    this.#draw(this.state);
  }

  /** Tells the server what is in view, if that has changed. */
  watch() {
    const request = {
      type: 'watch',
      view: this.viewName,
      universe: this.universe,
      address: this.address,
      source: this.shownSource,
      compared: this.compared,
      levels: this.views.get(this.viewName)?.levels?.() ?? [],
      traces: this.traces.all.map((trace) => trace.traced),
      scopeSeconds: this.traces.span.value,
      window: this.axis.window,
    };
    const text = JSON.stringify(request);
    if (text !== this.#watched && this.#link.send(request)) this.#watched = text;
  }

  #opened() {
    // This may be a new server, with a new clock, other universes and other tags for its sources.
    Object.assign(this, { highlighted: undefined, shownSource: -1, compared: MAIN_AND_BACKUP });
    this.state = { now: 0 };
    this.levels.clear();
    this.traces.clear();
    this.axis.reset();
    this.#watched = '';
    this.redraw();
  }

  /** @param {Update} update */
  #update(update) {
    const { levels = {}, traces = [], reply, ...parts } = update;
    this.connected = true;
    this.obstacle = '';
    const crosses = parts.moment !== undefined && parts.moment >= 0 !== this.inPast;
    if (crosses) this.#forgetShown(update.now);
    Object.assign(this.state, parts);
    for (const [universe, base64] of Object.entries(levels)) {
      if (base64) this.levels.set(Number(universe), decode(base64));
      else this.levels.delete(Number(universe));
    }
    this.traces.append(traces, update.now);
    if (reply?.error && !reply.to) this.toast(reply.error);
    for (const [to, listener] of this.#replyListeners) if (to === reply?.to) listener(reply);
    if (!this.universeChosen && update.overview?.cards.length) this.universe = update.overview.cards[0][0];
    this.#draw(crosses || parts.blind !== undefined ? this.state : update);
  }

  /** Between the present and the past, nothing of the one may stay on show in the other. @param {number} now */
  #forgetShown(now) {
    if (this.state.span?.capture) this.traces.restart(this.state.pastTraces?.traces ?? [], this.shownNanos / SECOND, now);
    for (const part of /** @type {const} */ (['overview', 'detail', 'sources', 'comparison', 'findings', 'pastTraces'])) {
      delete this.state[part];
    }
    this.levels.clear();
  }

  /** @param {Update} update */
  #draw(update) {
    this.#drawShell(update);
    this.views.get(this.viewName)?.draw(update);
    this.watch();
  }

  #followHash() {
    const [, name, universe, address] = location.hash.split('/');
    this.viewName = this.views.has(name) ? name : 'overview';
    if (isWithin(universe, MAX_UNIVERSE)) {
      this.universe = Number(universe);
      this.universeChosen = true;
    }
    if (isWithin(address, SLOTS)) this.address = Number(address);
    this.redraw();
  }
}

/** @param {string | undefined} text @param {number} max */
function isWithin(text, max) {
  return /^[1-9]\d*$/.test(text ?? '') && Number(text) <= max;
}
