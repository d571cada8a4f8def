/** @import { App } from '../shell/app.js' */
import { button, dialog, el } from '../shell/dom.js';
import { SECOND } from './axis.js';

/** The button that offers the kept traffic and the report as files. @param {App} app */
export function saveButton(app) {
  /** @param {string} label @param {string} href @param {string} use */
  const offer = (label, href, use) => {
    const link = el('a', { href, download: '' }, label);
    link.addEventListener('click', () => offers.close());
    return { link, root: el('li', {}, link, el('p', { class: 'muted' }, use)) };
  };
  const report = offer('Save the report', '/api/report.html?download=true', 'One HTML file with sources, findings, timeline and looks.');
  const all = offer('Save the history', '/api/history.pcapng', 'All kept traffic as pcapng, for Wireshark or sacn monitor --from.');
  const part = offer('Save the time in view', '', 'The same, for the part that the timeline is zoomed to.');
  const offers = dialog('save', 'Save', el('ol', {}, report.root, all.root, part.root));

  return button('Save', () => {
    all.root.hidden = !app.state.span?.kept;
    part.root.hidden = !app.axis.zoomed;
    part.link.href = `${all.link.pathname}?from=${(app.axis.from / SECOND).toFixed(9)}&to=${(app.axis.to / SECOND).toFixed(9)}`;
    offers.showModal();
  });
}
