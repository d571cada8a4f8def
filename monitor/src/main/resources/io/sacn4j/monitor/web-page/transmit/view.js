/** @import { App } from '../shell/app.js' */
/** @import { View } from '../shell/types.js' */
import { formatPicker, toolbar, universePicker } from '../shell/controls.js';
import { checkbox, el, emptyState, field, follow, numberInput, segments, setText } from '../shell/dom.js';
import { decode } from '../shell/format.js';
import { MAX_PRIORITY } from '../shell/limits.js';
import { checkPanel } from './check.js';
import { faderPanel } from './faders.js';
import { keypadPanel } from './keypad.js';
import { lookPanel } from './look.js';

/** @type {[string, string][]} */
const EFFECTS = [['', 'None'], ['chase', 'Chase'], ['sine', 'Sine'], ['rainbow', 'Rainbow'], ['ramp', 'Ramp']];

/** @type {[string, string]} */
const OFF = [
  'Transmit is off',
  'This monitor only listens, so it cannot change the lights. For faders, a keypad, a channel check and effects, ' +
    'start it with --allow-transmit.',
];

/** @param {App} app @returns {View} */
export function transmitView(app) {
  const [universe, format, empty] = [universePicker(app), formatPicker(app), emptyState()];
  const [faders, keypad, check, look] = [faderPanel(app), keypadPanel(app), checkPanel(app), lookPanel(app)];
  const sendPriority = () => {
    if (!priority.reportValidity()) return;
    app.send({ type: 'priority', priority: priority.valueAsNumber, touchedOnly: touchedOnly.input.checked });
  };
  const priority = numberInput(0, MAX_PRIORITY, 100, sendPriority);
  const touchedOnly = checkbox('Only the slots that I set', sendPriority);
  const effects = segments('Effect', EFFECTS, (name) => app.send({ type: 'effect', universe: app.universe, name }));
  const note = el('p', { class: 'summary' });
  const effectPanel = el(
    'div',
    { class: 'panel' },
    el('h2', {}, 'Effect'),
    el('p', { class: 'muted' }, 'Drives all 512 slots, movers and strobes too.'),
    effects.root,
  );
  const body = el(
    'div',
    {},
    toolbar([universe.root, field('Priority', priority), touchedOnly.root], [format.root]),
    note,
    el('div', { class: 'desk' }, faders.root, keypad.root, check.root, effectPanel, look.root),
  );

  return {
    root: el('section', { 'aria-label': 'Transmit' }, empty.root, body),
    draw() {
      const { about, transmit } = app.state;
      body.hidden = !transmit;
      empty.show(about && !about.transmitsTo ? OFF : undefined);
      if (!transmit) return;
      const desk = transmit.universe === app.universe ? transmit : undefined;
      universe.draw();
      format.draw();
      faders.draw(decode(desk?.faders ?? ''));
      look.draw();
      check.draw(desk?.check ?? 0);
      if (app.behind) return;
      follow(priority, transmit.priority);
      touchedOnly.input.checked = transmit.touchedOnly;
      effects.show(desk?.effect ?? '');
      setText(
        note,
        `Levels go to ${about?.transmitsTo}. ` +
          (transmit.touchedOnly
            ? 'Other slots are left to other sources, but a receiver without per-address priority takes them as 0.'
            : 'The whole universe is sent, so above the desk’s priority, slots that you have not set go to 0.'),
      );
    },
  };
}
