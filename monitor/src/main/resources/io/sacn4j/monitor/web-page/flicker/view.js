/** @import { App } from '../shell/app.js' */
/** @import { FlickerReport, FlickerSlot, View } from '../shell/types.js' */
import { formatPicker, toolbar } from '../shell/controls.js';
import { button, el, emptyState, field, setText, table } from '../shell/dom.js';
import { counted, levelWithUnit } from '../shell/format.js';
import { Preference } from '../shell/preferences.js';
import { momentButton } from '../timeline/moves.js';

const HEADINGS = ['Universe / slot', 'Spikes', 'Changes', 'At start', 'Lowest', 'Highest', 'Last', 'Caused by'];

/** @param {App} app @returns {View} */
export function flickerView(app) {
  const universes = el('input', { type: 'text', class: 'universe-list', placeholder: 'All, or 1-4,9', maxlength: 1000 });
  const searched = new Preference('flickerUniverses', '');
  universes.value = searched.value;
  const start = el('button', { class: 'primary' }, 'Start');
  const stop = button('Stop', () => app.send({ type: 'stopFlicker' }));
  const form = el('form', { class: 'row' }, field('Universes', universes), start, stop);
  const [format, empty, slots] = [formatPicker(app), emptyState(), table('Slots that moved', HEADINGS)];
  const summary = el('p', { class: 'summary' });

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    searched.value = universes.value;
    app.send({ type: 'startFlicker', universes: universes.value });
  });

  /** @param {FlickerSlot} slot */
  const row = (slot) => [
    el('a', { href: `#/universe/${slot.universe}/${slot.address}` }, `${slot.universe} / ${slot.address}`),
    slot.spikes ? el('b', { class: 'warn' }, `▲ ${slot.spikes}`) : '0',
    slot.changes.toLocaleString('en'),
    ...[slot.start, slot.lowest, slot.highest].map((level) => levelWithUnit(level, app.format)),
    momentButton(app.time(slot.seconds, true), slot.seconds, slot.universe, slot.address),
    slot.tag < 0 ? 'Nobody' : app.label({ tag: slot.tag, name: slot.source }),
  ];

  /** @param {FlickerReport} report */
  const watching = ({ running, universes, since, until }) =>
    running
      ? `Watching every frame of ${counted(universes, 'universe')} since ${app.time(since)}.`
      : `Stopped. It watched ${counted(universes, 'universe')} from ${app.time(since)} to ${app.time(until)}.`;

  /** @param {FlickerReport} report @returns {[string, string]} */
  const nothing = (report) =>
    report.universes
      ? ['Nothing has moved', watching(report) + (report.running ? ' It goes on while you use other views or close this page.' : '')]
      : [
          'Find a flicker',
          'Put up a still look and press Start. The monitor compares every frame with that look, and lists each ' +
            'slot that moves, even for one frame. If the lights flicker and nothing is listed, look past the ' +
            'network: at the gateway, the cable or the fixture.',
        ];

  return {
    root: el('section', { 'aria-label': 'Flicker finder' }, toolbar([form], [format.root]), empty.root, summary, slots.root),
    draw({ flicker: report }) {
      format.draw();
      if (!report) return;
      setText(start, report.running ? 'Restart' : 'Start');
      stop.disabled = !report.running;
      summary.hidden = slots.root.hidden = !report.slots.length;
      empty.show(report.slots.length ? undefined : nothing(report));
      const cut = report.changedSlots > report.slots.length ? ` The first ${report.slots.length} are listed.` : '';
      setText(
        summary,
        `${watching(report)} ${counted(report.changedSlots, 'slot')} moved, and ${report.spikedSlots} spiked ` +
          `(jumped and came back within 120 ms).${cut}`,
      );
      slots.show(report.slots.map(row));
    },
  };
}
