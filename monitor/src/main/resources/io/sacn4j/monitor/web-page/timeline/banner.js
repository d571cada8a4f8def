/** @import { App } from '../shell/app.js' */
import { button, byId, el, patch, setText } from '../shell/dom.js';
import { duration } from '../shell/format.js';
import { recordedAt, SECOND } from './axis.js';
import { markWords } from './marks.js';
import { ALWAYS_PRESENT } from './moves.js';

/** Says in words, above a striped frame, that the view is not the present. @param {App} app */
export function pastBanner(app) {
  const [title, time, age, story] = [el('b'), el('time'), el('span'), el('p', { class: 'story', role: 'status' })];
  const recorded = el('span', { class: 'recorded' });
  const back = button('Back to live', () => app.send({ type: 'resume' }), { class: 'primary', title: 'Key: L' });
  const root = byId('past');
  root.append(el('p', { class: 'when' }, title, time, age, recorded), story, back);

  return {
    draw() {
      const { span, marks = [], now } = app.state;
      const exempt = !span?.capture && ALWAYS_PRESENT.includes(app.viewName);
      root.hidden = !app.inPast && !span?.capture;
      document.body.classList.toggle('past', !root.hidden && !exempt);
      if (root.hidden) return;
      const seconds = app.shownNanos / SECOND;
      const ended = !span?.growing && app.shownNanos === span?.toNanos;
      back.hidden = Boolean(span?.capture);
      setText(title, span?.capture ? 'Recording' : '◀◀ The past');
      setText(time, app.time(seconds, app.inPast));
      setText(age, !span?.capture ? `${duration(now - seconds)} ago` : !app.inPast ? 'playing' : ended ? 'the end' : 'paused');
      setText(recorded, recordedAt(app, seconds, true));
      const here = marks.filter(({ nanos }) => nanos === app.state.moment);
      const mark = here.find(({ universe }) => universe === app.universe) ?? here[0];
      const words = exempt ? ['This view works on the present.'] : mark ? markWords(app, mark) : [];
      patch(story, [el('span', {}, ...words)]);
    },
  };
}
