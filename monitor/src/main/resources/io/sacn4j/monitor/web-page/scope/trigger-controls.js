/** @import { App } from '../shell/app.js' */
import { button, el, field, follow, numberInput, patch, select, setText } from '../shell/dom.js';
import { tracedName } from '../shell/format.js';
import { momentButton } from '../timeline/moves.js';
import { fullScale } from './chart.js';
import { CONDITIONS } from './trigger.js';

/** @param {App} app */
export function triggerControls(app) {
  const { trigger } = app.traces;
  /** @param {Partial<typeof trigger.settings>} change */
  const set = (change) => {
    trigger.set(change, app.state.now);
    app.redraw();
  };
  const condition = select((condition) => set({ condition }));
  const trace = select((trace) => set({ trace }));
  const level = numberInput(0, 255, trigger.settings.level, (level) => set({ level }));
  const [levelField, traceField] = [field('Level', level), field('on', trace.root)];
  const hold = button('Hold', () => {
    if (trigger.firedAt === undefined) trigger.hold(app.traces, app.state.now);
    else trigger.arm(app.state.now);
    app.redraw();
  });
  const status = el('span', { role: 'status' });
  const show = el('span');
  const root = el('div', { class: 'row' }, field('Trigger', condition.root), levelField, traceField, status, show, hold);

  return {
    root,
    draw() {
      const watched = trigger.watched(app.traces.all);
      root.hidden = app.inPast;
      if (!watched) return;
      const { universe, address } = watched.traced;
      patch(show, trigger.firedAt === undefined ? [] : [momentButton('Rewind to it', trigger.firedAt, universe, address)]);
      const off = trigger.settings.condition === 'off';
      condition.show(CONDITIONS, trigger.settings.condition);
      trace.show(app.traces.all.map(({ traced }) => [tracedName(traced), tracedName(traced)]), tracedName(watched.traced));
      level.max = String(fullScale(watched));
      follow(level, trigger.settings.level);
      levelField.hidden = off || trigger.settings.condition === 'changes';
      traceField.hidden = off || app.traces.all.length === 1;
      setText(hold, trigger.firedAt === undefined ? 'Hold' : off ? 'Run' : 'Arm again');
      if (trigger.firedAt === undefined) setText(status, off ? '' : 'Armed');
      else setText(status, `${trigger.byHand ? 'Held' : 'Triggered'} at ${app.time(trigger.firedAt, true)}`);
    },
  };
}
