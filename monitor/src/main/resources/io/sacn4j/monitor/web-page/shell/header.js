/** @import { App } from './app.js' */
import { SECOND } from '../timeline/axis.js';
import { byId, el, setText } from './dom.js';
import { counted } from './format.js';

/** @param {string} name */
const title = (name) => name[0].toUpperCase() + name.slice(1);

/** @param {App} app */
export function buildHeader(app) {
  for (const name of app.views.keys()) {
    byId('tabs').append(el('a', { id: `tab-${name}` }, title(name), el('span', { class: 'count', hidden: '' })));
  }
  const help = /** @type {HTMLDialogElement} */ (byId('help'));
  byId('help-button').addEventListener('click', () => help.showModal());
  byId('help-close').addEventListener('click', () => help.close());
  byId('release').addEventListener('click', () => app.release());
}

/** @param {App} app */
export function drawHeader(app) {
  const { about, totals, transmit } = app.state;
  const recorded = app.inPast || app.state.span?.capture;
  /** @type {Record<string, number | undefined>} */
  const counts = { doctor: totals?.problems, flicker: totals?.flickerSpikes };
  for (const name of app.views.keys()) {
    const tab = byId(`tab-${name}`);
    const count = /** @type {HTMLElement} */ (tab.lastElementChild);
    if (tab.getAttribute('href') !== app.href(name)) tab.setAttribute('href', app.href(name));
    tab.ariaCurrent = name === app.viewName ? 'page' : null;
    count.hidden = !counts[name];
    setText(count, (counts[name] ?? 0) > 99 ? '99+' : String(counts[name] ?? ''));
  }
  setText(byId('input'), about?.input ?? '');
  setText(byId('totals'), totals && app.connected && !recorded ? `${counted(totals.packetsPerSecond, 'packet')}/s` : '');

  const offline = !app.connected && app.obstacle !== '';
  document.body.classList.toggle('offline', offline);
  document.body.classList.toggle('sending', Boolean(transmit?.sending));
  setText(byId('link'), app.connected ? '● Connected' : offline ? '✕ Offline' : 'Connecting…');
  byId('offline').hidden = !offline;
  if (offline) {
    const frozen = about ? ` What you see is from ${app.time(app.shownNanos / SECOND)}.` : '';
    setText(byId('offline'), `Connection lost.${frozen} ${app.obstacle}`);
  }
  if (about) byId('release').hidden = !about.transmitsTo;
  const mark = offline ? 'Offline · ' : transmit?.sending ? 'Transmitting · ' : recorded ? 'Past · ' : '';
  const pageTitle = `${mark}${title(app.viewName)} · sACN monitor`;
  if (document.title !== pageTitle) document.title = pageTitle;
}
