/** @import { Update } from './types.js' */

const SILENCE_MILLIS = 5000;
const RETRY_MILLIS = 1000;

/** The WebSocket. It asks for an update only once the last is drawn, and it reconnects by itself. */
export class Link {
  /** @type {WebSocket | undefined} */
  #socket;
  #watchdog = 0;
  #owed = false;
  /** The server takes requests in order, so an update reflects all that was sent before it was asked for. */
  #sentSinceAsking = false;
  #behind = false;
  #events;

  /** @param {{opened: () => void, update: (update: Update) => void, lost: (why: string) => void}} events */
  constructor(events) {
    this.#events = events;
    // A hidden page gets no animation frames.
    document.addEventListener('visibilitychange', () => this.#askForNext());
  }

  /** Whether the latest update may be older than something that the user did. */
  get behind() {
    return this.#behind;
  }

  connect() {
    const socket = new WebSocket(`${location.origin.replace('http', 'ws')}/live`);
    this.#socket = socket;
    this.#expectNews();
    socket.onopen = () => this.#events.opened();
    socket.onclose = () => this.#retry();
    socket.onmessage = (message) => {
      this.#expectNews();
      this.#owed = true;
      this.#behind = this.#sentSinceAsking;
      if (document.hidden) this.#askForNext();
      else requestAnimationFrame(() => this.#askForNext());
      this.#events.update(JSON.parse(message.data));
    };
  }

  /**
   * Nothing is kept for later, since a level that arrives late is a surprise on stage.
   *
   * @param {{type: string} & Record<string, unknown>} request
   * @returns whether it was sent
   */
  send(request) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(JSON.stringify(request));
    if (request.type === 'next') this.#sentSinceAsking = false;
    else if (request.type !== 'watch') this.#sentSinceAsking = this.#behind = true;
    return true;
  }

  #askForNext() {
    if (this.#owed) this.send({ type: 'next', hidden: document.hidden });
    this.#owed = false;
  }

  /** A pulled cable closes no socket, so silence counts as loss: the server speaks every second. */
  #expectNews() {
    clearTimeout(this.#watchdog);
    this.#watchdog = window.setTimeout(() => this.#retry(), SILENCE_MILLIS);
  }

  async #retry() {
    clearTimeout(this.#watchdog);
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onclose = this.#socket.onmessage = null;
      this.#socket.close();
      this.#socket = undefined;
    }
    this.#events.lost('');
    // Browsers delay a WebSocket more after each failure, and never say why it failed. A fetch does neither.
    for (let why = await obstacle(); why; why = await obstacle()) {
      this.#events.lost(why);
      await pause(RETRY_MILLIS);
    }
    await pause(RETRY_MILLIS / 4);
    this.connect();
  }
}

/** Says why a connection would fail now, or nothing if it would not. */
async function obstacle() {
  try {
    const response = await fetch('/api/pages', { signal: AbortSignal.timeout(SILENCE_MILLIS) });
    if (response.status === 401) return 'The monitor has a new token: open the address that it printed.';
    const { open, limit } = await response.json();
    return open < limit ? '' : `The limit of ${limit} open pages is reached: close one.`;
  } catch {
    return 'The monitor does not answer. Trying again every second.';
  }
}

/** @param {number} millis */
function pause(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}
