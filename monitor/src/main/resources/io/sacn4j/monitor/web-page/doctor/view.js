/** @import { App } from '../shell/app.js' */
/** @import { Finding, LogLine, View } from '../shell/types.js' */
import { el, emptyState, patch } from '../shell/dom.js';
import { counted, universesIn } from '../shell/format.js';
import { recordedAt, SECOND } from '../timeline/axis.js';
import { momentButton } from '../timeline/moves.js';

/** @type {Record<string, [text: string, tone: string]>} */
const SEVERITIES = { error: ['✕ Error', 'bad'], warning: ['▲ Warning', 'warn'], info: ['○ Note', 'quiet'] };

/** @type {[string, string]} */
const HEALTHY = ['✓ Nothing is wrong', 'Every packet is checked. A fault appears here with its fix.'];

/** @type {[string, string]} */
const LOOKING = ['No verdict yet', 'The doctor has not seen enough traffic to say.'];

/** @type {[string, string]} */
const READING = ['Nothing is wrong so far', 'The rest of the capture has not been read yet.'];

/** Every live source is heard within 2.5 s, and the findings may be a second old. */
const LOOKING_SECONDS = 4;

/** @type {[string, string]} */
const QUIET = ['No events yet', 'Sources are listed here as they start, stop or fall silent.'];

/** The findings and the log. @param {App} app @returns {View} */
export function doctorView(app) {
  const [findings, log] = [el('ol', { class: 'findings' }), el('ol', { class: 'log' })];
  const [healthy, quiet] = [emptyState(), emptyState()];
  let logged = 0;
  let come = 0;

  /** Both lists reach to the present, or to a capture's end. @param {number} seconds */
  const hasCome = (seconds) => seconds <= app.shownNanos / SECOND;

  /** What no finding at all means. */
  function noFindings() {
    const { span, now } = app.state;
    if (!span?.capture) return now < LOOKING_SECONDS ? LOOKING : HEALTHY;
    return !span.growing ? HEALTHY : span.toNanos < LOOKING_SECONDS * SECOND ? LOOKING : READING;
  }

  /** @param {Finding} finding */
  function findingItem({ severity, code, present, message, advice, count, universes, first, last }) {
    const [text, tone] = SEVERITIES[severity];
    const facts = [universes && universesIn(universes), counted(count, 'time'), 'first at '];
    const later = !present && !hasCome(first);
    const when = present ? (app.inPast ? 'At this moment' : 'Now') : later ? 'Later' : `Last at ${app.time(last)}`;
    const recorded = recordedAt(app, first);
    return el(
      'li',
      { class: `panel ${present || later ? `edge-${tone}` : 'over'}` },
      el(
        'div',
        { class: 'panel-head' },
        el('span', { class: `badge ${tone}` }, text),
        el('h3', {}, code.replaceAll('-', ' ')),
        el('span', { class: 'muted' }, when),
      ),
      el('p', {}, message),
      el('p', { class: 'advice' }, advice),
      el(
        'p',
        { class: 'muted' },
        facts.filter(Boolean).join(' · '),
        momentButton(app.time(first), first, parseInt(universes) || 0),
        recorded && ` · recorded at ${recorded}`,
      ),
    );
  }

  /** @param {LogLine} line */
  function logItem(line) {
    const where = [line.universes && universesIn(line.universes), line.address, recordedAt(app, line.seconds)];
    return el(
      'li',
      {},
      el('time', {}, momentButton(app.time(line.seconds, true), line.seconds, parseInt(line.universes) || 0)),
      el(
        'div',
        {},
        line.tag < 0 ? '' : app.label(line),
        el('span', { class: line.alarming ? 'warn' : '' }, (line.alarming ? '▲ ' : '') + line.text),
        el('span', { class: 'muted' }, where.filter(Boolean).join(' · ')),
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
      // A capture is opened to learn what is in it, so its findings show wherever it stands.
      const known = app.state.findings?.filter(({ present, first }) => app.state.span?.capture || present || hasCome(first));
      const count = known?.filter(({ first }) => hasCome(first)).length ?? 0;
      healthy.show(!known || known.length ? undefined : noFindings());
      if (update.findings || update.span || update.about || update.moment !== undefined || count !== come) {
        come = count;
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
