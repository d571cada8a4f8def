/** @import { App } from './app.js' */
/** @import { LostSource, Outranking } from './types.js' */
import { momentButton } from '../timeline/moves.js';
import { byId, el, onAction, patch } from './dom.js';
import { counted, universesIn } from './format.js';

const CANNOT_SEE = 'The monitor cannot see';

/** What a view says in place of a conclusion from silence, if the monitor is blind. @param {App} app @returns {[string, string] | undefined} */
export function blindState({ state: { blind } }) {
  return blind ? [CANNOT_SEE, `${blind} That says nothing about the senders.`] : undefined;
}

/** The lines below every view: the monitor's blindness, lost sources, what is transmitted and what is highlighted. @param {App} app */
export function buildNotices(app) {
  onAction(byId('notices'), {
    dismiss: (tag) => app.send({ type: 'dismiss', source: Number(tag) }),
    unhighlight: () => app.choose({ highlighted: undefined }),
  });
}

/** @param {App} app */
export function drawNotices(app) {
  const { blind, lost = [], transmit, outranking = [] } = app.state;
  const sending = app.connected && transmit?.sending ? transmit : undefined;
  patch(byId('blind'), blind ? [notice('warn', [`▲ ${CANNOT_SEE}. ${blind} What is missing here may still be sent.`])] : []);
  patch(byId('lost-sources'), lost.length ? [lostNotice(app, lost)] : []);
  patch(byId('outranked'), sending && outranking.length ? [outrankedNotice(app, outranking, sending.priority)] : []);
  patch(
    byId('sending'),
    sending ? [notice('', [`Transmitting on ${universesIn(sending.sending)} at priority ${sending.priority}`])] : [],
  );
  const clear = el('button', { 'data-action': 'unhighlight', 'aria-label': 'Clear the highlight' }, 'Clear');
  patch(byId('highlighted'), app.highlighted ? [notice('', ['Highlighting ', app.label(app.highlighted)], clear)] : []);
}

/** @param {string} tone @param {(Node | string)[]} words @param {Node[]} controls */
function notice(tone, words, ...controls) {
  return el('div', { class: `notice ${tone}` }, el('p', {}, ...words), ...controls);
}

/** The latest loss, and a way to the others. @param {App} app @param {LostSource[]} lost */
function lostNotice(app, [{ source, universes, seconds }, ...others]) {
  const when = momentButton(app.time(seconds), seconds, parseInt(universes));
  const more = others.length ? [' ', el('a', { href: app.href('sources') }, `${others.length} more lost`)] : [];
  return notice(
    'bad',
    ['■ ', app.label(source), ' was lost at ', when, ` on ${universesIn(universes)}.`, ...more],
    el('button', { 'data-action': 'dismiss', value: others.length ? -1 : source.tag }, others.length ? 'Dismiss all' : 'Dismiss'),
  );
}

/** @param {App} app @param {Outranking[]} rivals @param {number} ownPriority */
function outrankedNotice(app, rivals, ownPriority) {
  const each = rivals.flatMap(({ source, universes, slots, priority }) => [
    ' ',
    app.label(source),
    ` wins ${counted(slots, 'slot')} on ${universesIn(universes)} `,
    priority > ownPriority ? `with priority ${priority}.` : 'with the same priority and a higher level.',
  ]);
  return notice('warn', ['▲ Outranked:', ...each]);
}
