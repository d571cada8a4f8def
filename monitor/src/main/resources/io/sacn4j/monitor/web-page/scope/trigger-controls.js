/** @import { App } from '../shell/app.js' */
import { button, el, field, follow, numberInput, select, setText } from '../shell/dom.js';
import { tracedName } from '../shell/format.js';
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
  const again = button('Arm again', () => set({}));
  const status = el('span', { role: 'status' });

  return {
    root: el('div', { class: 'row' }, field('Trigger', condition.root), levelField, traceField, status, again),
    draw() {
      const watched = trigger.watched(app.traces.all);
      if (!watched) return;
      const off = trigger.settings.condition === 'off';
      condition.show(CONDITIONS, trigger.settings.condition);
      trace.show(app.traces.all.map(({ traced }) => [tracedName(traced), tracedName(traced)]), tracedName(watched.traced));
      level.max = String(fullScale(watched));
      follow(level, trigger.settings.level);
      levelField.hidden = off || trigger.settings.condition === 'changes';
      traceField.hidden = off || app.traces.all.length === 1;
      again.hidden = trigger.firedAt === undefined;
      setText(status, off ? '' : trigger.firedAt === undefined ? 'Armed' : `Triggered at ${app.time(trigger.firedAt, true)}`);
    },
  };
}
