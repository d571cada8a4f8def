const PREFIX = 'sacn-monitor.';

/**
 * A choice that survives a reload. Where the browser refuses storage, it lasts as long as the page.
 *
 * @template T
 */
export class Preference {
  #key;
  #value;

  /**
   * @param {string} name
   * @param {T} fallback
   * @param {(stored: any) => boolean} [isValid] for more than its type, since another release may have stored it
   */
  constructor(name, fallback, isValid = () => true) {
    this.#key = PREFIX + name;
    this.#value = fallback;
    try {
      const stored = JSON.parse(localStorage.getItem(this.#key) ?? 'null');
      if (stored !== null && typeof stored === typeof fallback && isValid(stored)) this.#value = /** @type {T} */ (stored);
    } catch {}
  }

  get value() {
    return this.#value;
  }

  set value(value) {
    this.#value = value;
    try {
      localStorage.setItem(this.#key, JSON.stringify(value));
    } catch {}
  }
}

/** A preference for one of some choices, by default the first. @param {string} name @param {[string, string][]} choices */
export function choicePreference(name, choices) {
  return new Preference(name, choices[0][0], (stored) => choices.some(([value]) => value === stored));
}

/** @param {unknown} value @param {number} min @param {number} max */
export function isWhole(value, min, max) {
  return Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
}
