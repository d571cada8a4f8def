import assert from 'node:assert/strict';
import { after, afterEach } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { Desk, openGateway } from './desk.js';
import { LAG_MILLIS, launchBrowser, PATIENCE_MILLIS, startMonitor } from './harness.js';

/** @typedef {import('playwright-core').Page} Page */

export const VIEWS = ['overview', 'universe', 'scope', 'flicker', 'pixels', 'doctor', 'transmit', 'sources', 'compare'];
export const PHONE = { width: 360, height: 740 };
const REST_MILLIS = 200;

/** A browser, and a monitor that may transmit to a gateway, for one file of tests. Each test's desks and pages end with it. */
export async function openFixture() {
  const gateway = await openGateway();
  const transmit = ['--allow-transmit', '--to', `127.0.0.1:${gateway.port}`];
  const browser = await launchBrowser();
  let monitor = await startMonitor(transmit);
  /** @type {Desk[]} */
  const desks = [];
  /** What any page threw, was refused by its policy, or asked of another host. @type {string[]} */
  const faults = [];

  const fixture = {
    gateway,
    url: () => monitor.url,
    stop: () => monitor.stop(),

    /** @param {ConstructorParameters<typeof Desk>[1]} stream */
    desk(stream) {
      desks.push(new Desk(monitor.udpPort, stream));
      return desks[desks.length - 1];
    },

    /** Starts the monitor again on the same ports. */
    async restart() {
      monitor = await startMonitor(transmit, Number(monitor.url.port), monitor.udpPort);
    },

    /**
     * @param {string} hash
     * @param {{url?: URL, width?: number, height?: number, colorScheme?: 'dark' | 'light', lagMillis?: number}} [options]
     */
    async open(hash, { url = monitor.url, width = 1440, height = 900, colorScheme = 'dark', lagMillis = LAG_MILLIS } = {}) {
      const page = await browser.newPage({ viewport: { width, height }, hasTouch: width < 700, colorScheme });
      page.setDefaultTimeout(PATIENCE_MILLIS);
      page.on('pageerror', (error) => faults.push(String(error.stack)));
      page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
      page.on('request', (request) => request.url().includes(url.origin) || faults.push(request.url()));
      if (lagMillis) await page.addInitScript(delayUpdates, lagMillis);
      await page.goto(url + hash);
      await page.getByText('● Connected').waitFor();
      return page;
    },
  };

  afterEach(async () => {
    await Promise.all([...desks.splice(0).map((each) => each.terminate()), ...browser.contexts().map((each) => each.close())]);
    // A test that failed may have left the monitor transmitting, which must not fail the next.
    await fetch(`${monitor.url}api/release`, { method: 'POST' }).catch(() => undefined);
    assert.deepEqual(faults.splice(0), []);
  });
  after(() => Promise.all([browser.close(), monitor.stop(), gateway.close()]));
  return fixture;
}

/** Runs in the page, and makes its link a slow one. @param {number} millis */
function delayUpdates(millis) {
  const { set } = Object.getOwnPropertyDescriptor(WebSocket.prototype, 'onmessage') ?? {};
  Object.defineProperty(WebSocket.prototype, 'onmessage', {
    set(listener) {
      set?.call(this, listener && ((/** @type {MessageEvent} */ message) => setTimeout(listener, millis, message)));
    },
  });
}

/** What the grid tells a screen reader of the chosen slot. @param {Page} page */
export const slot = (page) => () => page.locator('#chosen-slot').getAttribute('aria-label');

/** The colour at the top of the grid's second cell. @param {Page} page */
export const secondCell = (page) =>
  page.locator('.sheet canvas').first().evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
    return canvas.getContext('2d')?.getImageData(canvas.width / 32 + 3, 1, 1, 1).data.join();
  });

/** Whether the scope's first trace reaches the upper half of the plot. @param {Page} page */
export const highInk = (page) => () =>
  page.locator('.plot canvas').evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
    const { data = [] } = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height / 2) ?? {};
    return data.some((blue, i) => i % 4 === 2 && blue > 230 && data[i - 2] < 130 && data[i + 1] > 200);
  });

/**
 * Draws a finger across an element. The finger rests before it lifts: a flick would start the browser's own coasting,
 * which moves the page and swallows the next tap.
 *
 * @param {import('playwright-core').Locator} element
 * @param {{x: number, y: number}[]} path in shares of its width and height
 */
export async function swipe(element, path) {
  const touch = await element.page().context().newCDPSession(element.page());
  const box = await element.boundingBox();
  assert.ok(box);
  for (const [index, { x, y }] of path.entries()) {
    const touchPoints = [{ x: box.x + box.width * x, y: box.y + box.height * y }];
    await touch.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints });
  }
  await pause(REST_MILLIS);
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

/** Presses a button or link, and gives the file that it saves. @param {Page} page @param {string} name */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(name, { exact: true }).click()]);
  return Buffer.concat(await (await file.createReadStream()).toArray());
}

/** @param {Page} page @param {string} name @param {Buffer} buffer */
export async function loadLook(page, name, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Load look…').click()]);
  await chooser.setFiles({ name, mimeType: 'text/csv', buffer });
}
