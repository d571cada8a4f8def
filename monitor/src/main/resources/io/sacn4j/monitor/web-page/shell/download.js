/** @import { App } from './app.js' */
import { SECOND } from '../timeline/axis.js';
import { el } from './dom.js';
import { ranges } from './format.js';

/** Keeps a request well within the server's limit of 8 KiB of headers. */
const UNIVERSES_PER_REQUEST = 800;
const LOOK_HEADER = 'universe,address,level\n';

/** Saves the owned slots of these universes' output, as `sacn snapshot` does. @param {App} app @param {number[]} universes */
export async function saveOutput(app, universes) {
  let rows = '';
  const at = app.inPast ? `&at=${(app.shownNanos / SECOND).toFixed(9)}` : '';
  for (let first = 0; first < universes.length; first += UNIVERSES_PER_REQUEST) {
    const chosen = ranges(universes.slice(first, first + UNIVERSES_PER_REQUEST));
    const response = await fetch(`/api/look.csv?owned=true&universes=${chosen}${at}`).catch(() => undefined);
    if (!response) return app.toast('There is no connection to the monitor.');
    if (!response.ok) return app.toast((await response.json()).error);
    rows += (await response.text()).slice(LOOK_HEADER.length);
  }
  saveLook(app, rows, universes.length === 1 ? `look-universe-${universes[0]}.csv` : 'look.csv');
}

/** @param {App} app @param {string} rows lines of universe, address and level @param {string} name */
export function saveLook(app, rows, name) {
  if (!rows) return app.toast('There are no live levels in view to save.');
  const href = URL.createObjectURL(new Blob([LOOK_HEADER, rows], { type: 'text/csv' }));
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
