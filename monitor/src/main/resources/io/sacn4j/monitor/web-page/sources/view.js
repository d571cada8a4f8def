/** @import { App } from '../shell/app.js' */
/** @import { SourceRow, View } from '../shell/types.js' */
import { AUTOMATIC } from '../compare/sides.js';
import { highlightButton, highlightAction } from '../shell/controls.js';
import { el, emptyState, onAction, setText, table } from '../shell/dom.js';
import { counted, syncState, universesIn } from '../shell/format.js';
import { blindState } from '../shell/notices.js';

const HEADINGS = ['Source', 'Address', 'Universes', 'Priority', 'Rate', 'Sync', 'Slots owned', 'Actions'];

/** @type {[string, string]} */
const NOBODY = ['No sources', 'Each device that sends or announces sACN is listed here.'];

/** Each device, over all its universes. @param {App} app @returns {View} */
export function sourcesView(app) {
  const [devices, empty, summary] = [table('Devices', HEADINGS), emptyState(), el('p', { class: 'summary' })];
  onAction(devices.root, {
    ...highlightAction(app),
    dismiss: (tag) => app.send({ type: 'dismiss', source: Number(tag) }),
    compare: (tag) => app.choose({ viewName: 'compare', compared: { left: Number(tag), right: AUTOMATIC } }),
  });

  /** @param {SourceRow} device */
  function row(device) {
    const { source, universes, lostUniverses, previewUniverses, unheard } = device;
    /** @param {string} action @param {string} label */
    const act = (action, label) =>
      el('button', { 'data-action': action, value: source.tag, 'aria-label': `${label} ${source.name}` }, label);
    return [
      lines(highlightButton(app, source), el('code', {}, device.cid)),
      lines(...device.addresses),
      lines(
        universes && el('a', { href: `#/universe/${parseInt(universes)}` }, universes),
        lostUniverses && el('b', { class: 'bad' }, `■ Lost on ${lostUniverses}`),
        previewUniverses && `◇ Preview on ${previewUniverses}`,
        unheard && note(`Announces ${universesIn(unheard)}`),
      ),
      lines(device.priorities || '–', device.addressPriorities ? note('and per address') : ''),
      universes ? `${device.rate} fps` : '–',
      universes ? syncState(device.sync, device.syncAddresses) : '–',
      lines(device.ownedSlots ? device.ownedSlots.toLocaleString('en') : 'None', device.owned && note(device.owned)),
      el('div', { class: 'row' }, universes && act('compare', 'Compare'), lostUniverses && !app.inPast ? act('dismiss', 'Dismiss') : ''),
    ];
  }

  return {
    root: el('section', { class: 'sources', 'aria-label': 'Sources' }, empty.root, summary, devices.root),
    draw(update) {
      const { sources } = app.state;
      summary.hidden = devices.root.hidden = !sources?.count;
      if (!sources || !update.sources) return;
      empty.show(sources.count ? undefined : (blindState(app) ?? NOBODY));
      const cut = sources.count > sources.rows.length ? `, of which ${sources.rows.length} are listed` : '';
      setText(summary, `${counted(sources.count, 'source')}${cut}. Choose one to highlight it in every view.`);
      devices.show(sources.rows.map(row));
    },
  };
}

/** @param {(Node | string)[]} parts of which the empty ones are left out */
function lines(...parts) {
  return el('div', { class: 'lines' }, ...parts.filter(Boolean).map((part) => el('div', {}, part)));
}

/** @param {string} text */
function note(text) {
  return el('small', {}, text);
}
