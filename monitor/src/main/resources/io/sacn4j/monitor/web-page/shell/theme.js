/** @import { App } from './app.js' */
import { byId, cssValue, segments } from './dom.js';
import { choicePreference } from './preferences.js';

/** @type {[string, string][]} */
const THEMES = [['system', 'As the system'], ['dark', 'Dark'], ['light', 'Light']];

/** Follows the system's theme, unless another is chosen: a laptop set to light can dazzle in a dark house. @param {App} app */
export function followTheme(app) {
  const chosen = choicePreference('theme', THEMES);
  const systemIsLight = matchMedia('(prefers-color-scheme: light)');
  const picker = segments('Theme', THEMES, (theme) => {
    chosen.value = theme;
    apply();
    app.redraw();
  });

  function apply() {
    app.theme = chosen.value === 'system' ? (systemIsLight.matches ? 'light' : 'dark') : chosen.value;
    document.documentElement.dataset.theme = app.theme;
    document.querySelector('meta[name=theme-color]')?.setAttribute('content', cssValue('--panel'));
    picker.show(chosen.value);
  }

  byId('theme').replaceWith(picker.root);
  systemIsLight.addEventListener('change', () => {
    apply();
    app.redraw();
  });
  apply();
}
