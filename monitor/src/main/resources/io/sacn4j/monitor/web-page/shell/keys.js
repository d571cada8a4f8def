/** @import { App } from './app.js' */
import { byId } from './dom.js';
import { FORMATS } from './format.js';

const TYPING = 'input:not([type=range], [type=checkbox]), select';

/**
 * The shortcuts that the help dialog lists. None but release changes what is transmitted.
 *
 * @param {App} app
 * @param {Record<string, () => void>} timelineActions
 */
export function listenForKeys(app, timelineActions) {
  const formats = FORMATS.map(([format]) => format);
  /** @type {Record<string, () => void>} */
  const actions = {
    ...timelineActions,
    '[': () => app.stepUniverse(-1),
    ']': () => app.stepUniverse(1),
    '?': () => byId('help-button').click(),
    '/': () => {
      const input = byId('view').querySelector('input[data-main]') ?? byId('view').querySelector('input');
      if (input instanceof HTMLInputElement) {
        input.focus();
        input.select();
      }
    },
    f: () => app.choose({ format: formats[(formats.indexOf(app.format) + 1) % formats.length] }),
    s: () => app.addToScope({ universe: app.universe, address: app.address, wide: false }),
  };
  [...app.views.keys()].forEach((viewName, index) => (actions[index + 1] = () => app.choose({ viewName })));

  addEventListener('keydown', (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const action = event.key.length === 1 ? actions[event.key.toLowerCase()] : undefined;
    if (event.altKey && event.code === 'KeyR' && !byId('release').hidden) {
      event.preventDefault();
      app.release();
    } else if (target.matches(TYPING)) {
      if (event.key === 'Escape') target.blur();
    } else if (action && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  });
}
