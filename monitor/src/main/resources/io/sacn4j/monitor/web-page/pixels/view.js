/** @import { App } from '../shell/app.js' */
/** @import { View } from '../shell/types.js' */
import { SLOTS } from '../shell/limits.js';
import { toolbar, universePicker } from '../shell/controls.js';
import { checkbox, el, emptyState, field, moveInGrid, numberInput, placeCursor, setText } from '../shell/dom.js';
import { levelWithUnit } from '../shell/format.js';
import { isWhole, Preference } from '../shell/preferences.js';
import { Mapping } from './mapping.js';

const ORDERS = ['RGB', 'RBG', 'GRB', 'GBR', 'BRG', 'BGR', 'RGBW', 'GRBW'];
const [MAX_UNIVERSES, MAX_COLUMNS] = [256, 1024];

/** @type {[string, string]} */
const DARK = ['No levels on these universes', 'Choose the first universe of a pixel strip or wall to see it in colour.'];

/** @param {App} app @returns {View} */
export function pixelsView(app) {
  const saved = new Preference(
    'pixels',
    { universes: 1, address: 1, order: ORDERS[0], columns: 17, snake: false },
    ({ universes, address, order, columns }) =>
      isWhole(universes, 1, MAX_UNIVERSES) &&
      isWhole(address, 1, SLOTS - 2) &&
      ORDERS.includes(order) &&
      isWhole(columns, 1, MAX_COLUMNS),
  );
  const patch = saved.value;
  /** @param {Partial<typeof patch>} change */
  const set = (change) => {
    saved.value = Object.assign(patch, change);
    app.redraw();
  };
  const [universe, empty] = [universePicker(app, 'From universe'), emptyState()];
  const order = el('select', {}, ...ORDERS.map((name) => el('option', {}, name)));
  order.addEventListener('change', () => set({ order: order.value }));
  const snake = checkbox('Snake', (snake) => set({ snake }));
  [order.value, snake.input.checked] = [patch.order, patch.snake];
  const controls = [
    universe.root,
    field('Universes', numberInput(1, MAX_UNIVERSES, patch.universes, (universes) => set({ universes }))),
    field('First slot', numberInput(1, SLOTS - 2, patch.address, (address) => set({ address }))),
    field('Order', order),
    field('Per row', numberInput(1, MAX_COLUMNS, patch.columns, (columns) => set({ columns }))),
    snake.root,
  ];
  const [canvas, cursor, reading] = [el('canvas'), el('i'), el('p', { class: 'summary' })];
  const wall = el('div', { class: 'wall', tabindex: 0, role: 'application', 'aria-label': 'Pixels' }, canvas, cursor);
  const body = el('div', { class: 'pixels' }, reading, wall);
  let mapping = new Mapping({ ...patch, universe: app.universe });
  let chosen = 0;

  /** @param {number | undefined} cell */
  function choose(cell) {
    if (cell === undefined) return;
    chosen = cell;
    app.redraw();
  }

  function paint() {
    const image = new ImageData(patch.columns, mapping.rows);
    const [red, green, blue, white] = [...'RGBW'].map((channel) => patch.order.indexOf(channel));
    for (let cell = 0; cell < patch.columns * mapping.rows; cell++) {
      const place = mapping.locate(cell);
      const levels = place && app.levels.get(place.universe);
      if (!place || !levels) continue;
      const slot = place.address - 1;
      const extra = white < 0 ? 0 : levels[slot + white];
      image.data[cell * 4] = levels[slot + red] + extra;
      image.data[cell * 4 + 1] = levels[slot + green] + extra;
      image.data[cell * 4 + 2] = levels[slot + blue] + extra;
      image.data[cell * 4 + 3] = 255;
    }
    if (canvas.width !== image.width || canvas.height !== image.height) {
      Object.assign(canvas, { width: image.width, height: image.height });
    }
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }

  function describeChosen() {
    const place = mapping.locate(chosen);
    if (!place) return 'No pixel here.';
    const levels = app.levels.get(place.universe);
    const values = [...patch.order].map((channel, offset) =>
      levels ? `${channel}\u00a0${levelWithUnit(levels[place.address - 1 + offset], app.format)}` : `${channel} –`,
    );
    return `Pixel ${place.pixel + 1} of ${mapping.pixels} · universe ${place.universe}, slot ${place.address} · ${values.join(', ')}`;
  }

  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    const size = canvas.clientWidth / patch.columns;
    choose(Math.floor(offsetY / size) * patch.columns + Math.floor(offsetX / size));
  });
  wall.addEventListener('keydown', (event) => choose(moveInGrid(event, chosen, patch.columns, patch.columns * mapping.rows)));

  return {
    root: el('section', { 'aria-label': 'Pixels' }, toolbar(controls, []), empty.root, body),
    levels: () => mapping.universes,
    draw(update) {
      universe.draw();
      if (!update.levels && update !== app.state) return;
      mapping = new Mapping({ ...patch, universe: app.universe });
      chosen = Math.min(chosen, patch.columns * mapping.rows - 1);
      body.hidden = !mapping.universes.some((number) => app.levels.has(number));
      empty.show(body.hidden ? DARK : undefined);
      placeCursor(wall, chosen, patch.columns, mapping.rows);
      paint();
      setText(reading, describeChosen());
    },
  };
}
