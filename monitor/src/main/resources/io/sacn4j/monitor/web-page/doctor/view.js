/** @import { App } from '../shell/app.js' */
/** @import { Finding, LogLine, View } from '../shell/types.js' */
import { el, emptyState, patch } from '../shell/dom.js';
import { counted, universesIn } from '../shell/format.js';
import { SECOND } from '../timeline/axis.js';
import { momentButton } from '../timeline/moves.js';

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
  let logged = 0;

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
        el('span', { class: 'muted' }, present ? (app.inPast ? 'At this moment' : 'Now') : `Last at ${app.time(last)}`),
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
      el('time', {}, momentButton(app.time(line.seconds, true), line.seconds, parseInt(line.universes) || 0)),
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
      // Both lists reach to the present, or to a capture's end.
      const hasCome = (/** @type {number} */ seconds) => seconds <= app.shownNanos / SECOND;
      if (update.findings || update.moment !== undefined) {
        const known = app.state.findings?.filter(({ present, first }) => present || hasCome(first));
        healthy.show(!known || known.length ? undefined : HEALTHY);
        patch(findings, known?.map(findingItem) ?? []);
      }
      const lines = app.state.log?.filter(({ seconds }) => hasCome(seconds));
      if (lines && (update.log || lines.length !== logged)) {
        logged = lines.length;
        quiet.show(lines.length ? undefined : QUIET);
        patch(log, lines.map(logItem));
      }
    },
  };
}
