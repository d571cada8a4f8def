/** @import { App } from '../shell/app.js' */
/** @import { Finding, LogLine, View } from '../shell/types.js' */
import { el, emptyState, patch } from '../shell/dom.js';
import { counted, universesIn } from '../shell/format.js';

/** @type {Record<string, [text: string, tone: string]>} */
const SEVERITIES = { error: ['✕ Error', 'bad'], warning: ['▲ Warning', 'warn'], info: ['○ Note', 'quiet'] };

/** @type {[string, string]} */
const HEALTHY = ['✓ Nothing is wrong', 'Every packet is checked. A fault appears here with its fix.'];

/** @type {[string, string]} */
const QUIET = ['No events yet', 'Sources are listed here as they start, stop or fall silent.'];

/** The findings and the log. @param {App} app @returns {View} */
export function doctorView(app) {
  const [findings, log] = [el('ol', { class: 'findings' }), el('ol', { class: 'log' })];
  const [healthy, quiet] = [emptyState(), emptyState()];

  /** @param {Finding} finding */
  function findingItem({ severity, code, present, message, advice, count, universes, first, last }) {
    const [text, tone] = SEVERITIES[severity];
    const facts = [universes && universesIn(universes), counted(count, 'time'), `first at ${app.time(first)}`];
    return el(
      'li',
      { class: `panel ${present ? `edge-${tone}` : 'over'}` },
      el(
        'div',
        { class: 'panel-head' },
        el('span', { class: `badge ${tone}` }, text),
        el('h3', {}, code.replaceAll('-', ' ')),
        el('span', { class: 'muted' }, present ? 'Now' : `Last at ${app.time(last)}`),
      ),
      el('p', {}, message),
      el('p', { class: 'advice' }, advice),
      el('p', { class: 'muted' }, facts.filter(Boolean).join(' · ')),
    );
  }

  /** @param {LogLine} line */
  function logItem(line) {
    const where = [line.universes && universesIn(line.universes), line.address].filter(Boolean).join(' · ');
    return el(
      'li',
      {},
      el('time', {}, app.time(line.seconds, true)),
      el(
        'div',
        {},
        line.tag < 0 ? '' : app.label(line),
        el('span', { class: line.alarming ? 'warn' : '' }, (line.alarming ? '▲ ' : '') + line.text),
        el('span', { class: 'muted' }, where),
      ),
    );
  }

  return {
    root: el(
      'section',
      { class: 'doctor', 'aria-label': 'Doctor' },
      el('div', {}, el('h2', {}, 'Findings'), healthy.root, findings),
      el('div', {}, el('h2', {}, 'Log'), quiet.root, log),
    ),
    draw(update) {
      if (update.findings) {
        healthy.show(update.findings.length ? undefined : HEALTHY);
        patch(findings, update.findings.map(findingItem));
      }
      if (update.log) {
        quiet.show(update.log.length ? undefined : QUIET);
        patch(log, update.log.map(logItem));
      }
    },
  };
}
