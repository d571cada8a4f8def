/** @import { App } from '../shell/app.js' */
/** @import { Card, Overview, View } from '../shell/types.js' */
import { toolbar } from '../shell/controls.js';
import { button, byId, checkbox, columnsOf, el, emptyState, moveInGrid, setText } from '../shell/dom.js';
import { saveOutput } from '../shell/download.js';
import { counted } from '../shell/format.js';
import { blindState } from '../shell/notices.js';
import { Preference } from '../shell/preferences.js';
import { UniverseCard } from './card.js';

/** The server's limit on universes in view. */
const MAX_IN_VIEW = 256;

/** Every universe. Only the rows in view exist, and only their levels are sent. @param {App} app @returns {View} */
export function overviewView(app) {
  const filter = el('input', { type: 'search', placeholder: 'Filter: 1-8 or a name', 'aria-label': 'Filter' });
  const [filterText, troubledOnly] = [new Preference('filter', ''), new Preference('problemsOnly', false)];
  const troubled = checkbox('Problems only', (checked) => {
    troubledOnly.value = checked;
    app.redraw();
  });
  [filter.value, troubled.input.checked] = [filterText.value, troubledOnly.value];
  const download = () => saveOutput(app, matching.filter(([, state]) => state === 'live').map(([universe]) => universe));
  const summary = el('span', { class: 'muted' });
  const grid = el('div', { class: 'cards' });
  const empty = emptyState();
  const bar = toolbar([filter, troubled.root], [summary, button('Download look', download)]);
  const root = el('section', { 'aria-label': 'Overview' }, bar, empty.root, grid);

  /** @type {Card[]} */
  let matching = [];
  /** @type {Map<number, UniverseCard>} */
  let shown = new Map();
  let range = '';

  /** @param {boolean} changed whether the cards have new content */
  function layOut(changed) {
    const columns = columnsOf(grid);
    const style = getComputedStyle(grid);
    const pitch = parseFloat(style.gridAutoRows) + parseFloat(style.rowGap);
    grid.style.height = `${Math.ceil(matching.length / columns) * pitch}px`;
    const above = byId('view').getBoundingClientRect().top - grid.getBoundingClientRect().top;
    const firstRow = Math.max(0, Math.floor(above / pitch - 0.25));
    const endRow = Math.ceil((above + byId('view').clientHeight) / pitch + 0.25);
    if (!changed && range === `${firstRow} ${endRow} ${columns}`) return;
    range = `${firstRow} ${endRow} ${columns}`;
    grid.style.paddingTop = `${firstRow * pitch}px`;

    const before = shown;
    shown = new Map();
    for (const data of matching.slice(firstRow * columns, endRow * columns).slice(0, MAX_IN_VIEW)) {
      const card = before.get(data[0]) ?? new UniverseCard(data[0]);
      if (changed || !before.has(data[0])) card.describe(data, app.state.overview?.names ?? [], app);
      card.paint(app.levels.get(data[0]));
      shown.set(data[0], card);
    }
    before.forEach((card, universe) => shown.has(universe) || card.root.remove());
    [...shown.values()].forEach((card, index) => {
      if (grid.children[index] !== card.root) grid.insertBefore(card.root, grid.children[index] ?? null);
    });
    app.watch();
  }

  filter.addEventListener('input', () => {
    filterText.value = filter.value;
    app.redraw();
  });
  filter.addEventListener('keydown', (event) => {
    const universe = /^\d+$/.test(filter.value.trim()) ? Number(filter.value) : matching[0]?.[0];
    if (event.key === 'Enter' && universe) location.hash = `#/universe/${universe}`;
  });
  grid.addEventListener('keydown', (event) => {
    const from = matching.findIndex(([universe]) => shown.get(universe)?.root === event.target);
    const to = moveInGrid(event, from, columnsOf(grid), matching.length);
    if (to === undefined) return;
    if (!shown.has(matching[to][0])) {
      byId('view').scrollTop += ((to - from) / matching.length) * grid.offsetHeight;
      layOut(false);
    }
    shown.get(matching[to][0])?.root.focus();
  });
  byId('view').addEventListener('scroll', () => root.isConnected && layOut(false), { passive: true });
  addEventListener('resize', () => root.isConnected && layOut(false));

  return {
    root,
    levels: () => [...shown.keys()],
    draw(update) {
      const { overview } = app.state;
      if (update.overview || update === app.state) {
        matching = overview ? select(overview, filter.value, troubled.input.checked) : [];
        empty.show(overview && !matching.length ? (!filter.value.trim() && blindState(app)) || nothing(overview, filter.value) : undefined);
        setText(summary, overview ? summarise(overview, matching) : '');
        layOut(true);
      }
      shown.forEach((card, universe) => card.paint(app.levels.get(universe)));
    },
  };
}

/** @param {Overview} overview @param {Card[]} matching */
function summarise({ cards }, matching) {
  const sources = new Set(matching.flatMap(([, , , indexes]) => indexes));
  const share = matching.length < cards.length ? `${matching.length} of ` : '';
  return `${share}${counted(cards.length, 'universe')} from ${counted(sources.size, 'source')}`;
}

/** @param {Overview} overview @param {string} text @param {boolean} troubledOnly */
function select({ cards, names }, text, troubledOnly) {
  const query = text.trim().toLowerCase();
  const ranges = /^\d[\d\s,-]*$/.test(query) ? query.split(',').map((range) => range.split('-')) : undefined;
  return cards.filter(([universe, , , sources, problem, lost]) => {
    if (troubledOnly && !problem && !lost.length) return false;
    if (ranges) return ranges.some(([from, to = from]) => +from && universe >= +from && universe <= (+to || Infinity));
    return !query || [...sources, ...lost].some((index) => names[index].name.toLowerCase().includes(query));
  });
}

/** @param {Overview} overview @param {string} query @returns {[string, string]} */
function nothing(overview, query) {
  if (query.trim()) {
    return ['Nothing matches', 'Type a number and press Enter to open a universe that has not been heard.'];
  }
  if (overview.cards.length) return ['No problems', 'No source is missing, and no universe has had a fault in the last 10 seconds.'];
  return [
    'No sACN yet',
    'Universes appear here as soon as they are heard or announced. Check that this computer is on the lighting ' +
      'network and that its firewall lets in UDP port 5568. To look for one universe, type its number above and ' +
      'press Enter.',
  ];
}
