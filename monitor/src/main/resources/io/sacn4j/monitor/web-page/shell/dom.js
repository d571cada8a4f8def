/**
 * Makes an element. Strings become text nodes, so nothing from the network is ever parsed as markup.
 *
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {(Node | string)[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Leaves equal text alone, which spares layout and keeps a selection. @param {Node} node @param {string} text */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * Makes a container's children like these, but keeps its nodes where it can, with their focus and selection. So they
 * can have no listeners of their own: see {@link onAction}.
 *
 * @param {Element} container
 * @param {Node[]} children
 */
export function patch(container, children) {
  children.forEach((child, index) => {
    const old = container.childNodes[index];
    if (!old) container.append(child);
    else if (old.isEqualNode(child)) return;
    else if (old instanceof Element && child instanceof Element && old.tagName === child.tagName) {
      for (const name of old.getAttributeNames()) if (!child.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of child.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      patch(old, [...child.childNodes]);
    } else old.replaceWith(child);
  });
  while (container.childNodes.length > children.length) container.lastChild?.remove();
}

/**
 * Acts on the buttons in a container, by their `data-action`.
 *
 * @param {HTMLElement} container
 * @param {Record<string, (value: string, button: HTMLButtonElement) => void>} actions
 */
export function onAction(container, actions) {
  container.addEventListener('click', ({ target }) => {
    const pressed = target instanceof Element && target.closest('[data-action]');
    if (pressed instanceof HTMLButtonElement) actions[pressed.dataset.action ?? '']?.(pressed.value, pressed);
  });
}

/** Adds a dialog to the page. A click outside closes it. @param {string} id @param {string} title @param {Node[]} children */
export function dialog(id, title, ...children) {
  const root = el('dialog', { id, 'aria-label': title, closedby: 'any' });
  const close = button('Close', () => root.close());
  const head = el('div', { class: 'panel-head' }, el('h2', {}, title), close);
  root.append(head, ...children);
  document.body.append(root);
  return root;
}

/** A drop-down list whose choices can change. @param {(value: string) => void} chosen */
export function select(chosen) {
  const root = el('select');
  root.addEventListener('change', () => chosen(root.value));
  return {
    root,
    /** @param {[value: string | number, label: string][]} choices @param {string | number} shown */
    show(choices, shown) {
      patch(root, choices.map(([value, label]) => el('option', { value }, label)));
      if (root.value !== String(shown)) root.value = String(shown);
    },
  };
}

/** @param {string} label @param {() => void} action @param {Record<string, string>} [attributes] */
export function button(label, action, attributes = {}) {
  const element = el('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', action);
  return element;
}

/** @param {string} label @param {HTMLElement} control */
export function field(label, control) {
  return el('label', { class: 'field' }, el('span', {}, label), control);
}

/**
 * A whole number within limits. Anything else is refused with the browser's own message.
 *
 * @param {number} min @param {number} max @param {number} value @param {(value: number) => void} [changed]
 */
export function numberInput(min, max, value, changed) {
  const input = el('input', { type: 'number', inputmode: 'numeric', required: '', min, max, value });
  input.addEventListener('change', () => input.reportValidity() && changed?.(input.valueAsNumber));
  return input;
}

/** Shows a value from elsewhere, unless the user is typing. @param {HTMLInputElement} input @param {number} value */
export function follow(input, value) {
  if (document.activeElement !== input) input.valueAsNumber = value;
}

/** @param {string} label @param {(checked: boolean) => void} [changed] */
export function checkbox(label, changed) {
  const input = el('input', { type: 'checkbox' });
  input.addEventListener('change', () => changed?.(input.checked));
  return { input, root: el('label', { class: 'check' }, input, label) };
}

/**
 * A row of buttons of which one is pressed.
 *
 * @param {string} label
 * @param {[value: string, label: string][]} choices
 * @param {(value: string) => void} chosen
 */
export function segments(label, choices, chosen) {
  const buttons = choices.map(([value, text]) => button(text, () => chosen(value), { value }));
  return {
    root: el('div', { class: 'segments', role: 'group', 'aria-label': label }, ...buttons),
    /** @param {string} value */
    show: (value) => buttons.forEach((each) => (each.ariaPressed = String(each.value === value))),
  };
}

/** A table that becomes a list of labelled values on a phone. @param {string} label @param {string[]} headings */
export function table(label, headings) {
  const body = el('tbody');
  const head = el('thead', {}, el('tr', {}, ...headings.map((text) => el('th', { scope: 'col' }, text))));
  return {
    root: el('div', { class: 'table', role: 'group', tabindex: 0, 'aria-label': label }, el('table', {}, head, body)),
    /** @param {(Node | string)[][]} rows */
    show: (rows) =>
      patch(
        body,
        rows.map((cells) => el('tr', {}, ...cells.map((cell, i) => el('td', { 'data-label': headings[i] }, cell)))),
      ),
  };
}

/** What a view says while it has nothing to show. */
export function emptyState() {
  const [title, advice] = [el('h2'), el('p')];
  const root = el('div', { class: 'empty', hidden: '' }, title, advice);
  return {
    root,
    /** @param {[title: string, advice: string] | undefined} words */
    show(words) {
      root.hidden = !words;
      setText(title, words?.[0] ?? '');
      setText(advice, words?.[1] ?? '');
    },
  };
}

/**
 * Gives where an arrow, Home or End key leads in a grid, or undefined for any other key.
 *
 * @param {KeyboardEvent} event @param {number} index @param {number} columns @param {number} count
 */
export function moveInGrid(event, index, columns, count) {
  /** @type {Record<string, number>} */
  const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
  Object.assign(steps, { Home: -index, End: count - 1 - index });
  if (!(event.key in steps) || event.altKey || event.metaKey) return undefined;
  event.preventDefault();
  const next = index + steps[event.key];
  return next >= 0 && next < count ? next : index;
}

/** Counts the columns that the style sheet has given a grid. @param {HTMLElement} grid */
export function columnsOf(grid) {
  return getComputedStyle(grid).gridTemplateColumns.split(' ').length;
}

/**
 * Tells the style sheet where the cursor of a painted grid is.
 *
 * @param {HTMLElement} grid @param {number} cell @param {number} columns @param {number} rows
 */
export function placeCursor(grid, cell, columns, rows) {
  const place = { columns, rows, x: cell % columns, y: Math.floor(cell / columns) };
  for (const [name, value] of Object.entries(place)) grid.style.setProperty(`--${name}`, String(value));
}

/** @param {string} name a custom property of the style sheet */
export function cssValue(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
