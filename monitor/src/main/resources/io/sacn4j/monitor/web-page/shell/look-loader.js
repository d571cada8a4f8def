/** @import { App } from './app.js' */
/** @import { Update } from './types.js' */
import { button, el, setText } from './dom.js';
import { counted, universesIn } from './format.js';

/** In Base64 and with the longest name, a piece stays within the server's 8 KiB for a message. */
const PIECE_BYTES = 4800;
const MAX_NAME_CHARS = 200;

/** Keeps well below the server's limit of 1,000 messages a second. */
const PAUSE_MILLIS = 25;
const PIECES_PER_PAUSE = 10;

/** The server's limit, past which the first piece is refused. */
const MAX_BYTES = 8 << 20;

/**
 * Loads a look file, which the server reads. All pages share the look.
 *
 * @param {App} app
 * @param {() => void} [loaded] called when a file that was chosen here has been read
 */
export function lookLoader(app, loaded) {
  const input = el('input', { type: 'file', accept: '.csv,.tsv,.txt,text/csv', hidden: '' });
  const load = button('Load look…', () => input.click());
  const status = el('p', { class: 'look-status', role: 'status' });
  let problem = '';
  let loading = '';

  /** @param {File} file */
  async function upload(file) {
    const name = file.name.slice(0, MAX_NAME_CHARS);
    const bytes = new Uint8Array(await file.slice(0, file.size > MAX_BYTES ? 0 : file.size).arrayBuffer());
    for (let piece = 0; piece === 0 || piece * PIECE_BYTES < bytes.length; piece++) {
      const offset = piece * PIECE_BYTES;
      const base64 = btoa(String.fromCharCode(...bytes.subarray(offset, offset + PIECE_BYTES)));
      if (!app.send({ type: 'lookPiece', name, size: file.size, offset, bytes: base64 })) throw new Error('no connection');
      if (piece % PIECES_PER_PAUSE === PIECES_PER_PAUSE - 1) await new Promise((done) => setTimeout(done, PAUSE_MILLIS));
    }
  }

  input.addEventListener('change', async () => {
    const file = input.files?.[0];
    if (!file) return;
    [loading, problem, load.disabled] = [file.name, '', true];
    app.redraw();
    await upload(file).catch((error) => ([loading, problem] = ['', `${file.name} was not loaded: ${error.message}`]));
    // The same file may be chosen again once it is put right.
    input.value = '';
    load.disabled = false;
    app.redraw();
  });
  app.onReply('look', (reply) => {
    if (!loading) return;
    [loading, problem] = ['', reply.error];
    if (reply.error && !status.isConnected) app.toast(reply.error);
    if (!reply.error) loaded?.();
  });

  return {
    button: el('span', {}, load, input),
    status,
    draw() {
      if (loading && !app.connected) [loading, problem] = ['', `${loading} was not loaded: no connection`];
      status.classList.toggle('bad', problem !== '');
      setText(status, problem ? `✕ ${problem}` : loading ? `Loading ${loading}…` : describe(app.state.look));
    },
  };
}

/** @param {Update['look']} look */
function describe(look) {
  return look?.number ? `${look.name}: ${counted(look.slots, 'slot')} on ${universesIn(look.universes)}` : '';
}
