import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { after, afterEach, test } from 'node:test';
import { Desk, openGateway } from './desk.js';
import { eventually, launchBrowser, PATIENCE_MILLIS, startMonitor } from './harness.js';

const VIEWS = ['overview', 'universe', 'scope', 'flicker', 'pixels', 'doctor', 'transmit'];

const gateway = await openGateway();
const TRANSMIT = ['--allow-transmit', '--to', `127.0.0.1:${gateway.port}`];
const browser = await launchBrowser();
let monitor = await startMonitor(TRANSMIT);

/** @type {Desk[]} */
let desks = [];
/** What any page threw, was refused by its policy, or asked of another host. @type {string[]} */
const faults = [];

afterEach(async () => {
  desks.forEach((each) => each.unplug());
  desks = [];
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(faults.splice(0), []);
});
after(() => Promise.all([browser.close(), monitor.stop(), gateway.close()]));

/** @param {ConstructorParameters<typeof Desk>[1]} stream */
function desk(stream) {
  desks.push(new Desk(monitor.udpPort, stream));
  return desks[desks.length - 1];
}

/** @param {string} hash */
async function open(hash, { url = monitor.url, width = 1440, height = 900 } = {}) {
  const page = await browser.newPage({ viewport: { width, height }, hasTouch: width < 700 });
  page.setDefaultTimeout(PATIENCE_MILLIS);
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(url.origin) || faults.push(request.url()));
  await page.goto(url + hash);
  await page.getByText('● Connected').waitFor();
  return page;
}

/** What the grid tells a screen reader of the chosen slot. @param {import('playwright-core').Page} page */
const slot = (page) => () => page.locator('#chosen-slot').getAttribute('aria-label');

/** The colour at the top of the grid's second cell. @param {import('playwright-core').Page} page */
const secondCell = (page) =>
  page.locator('.sheet canvas').first().evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
    return canvas.getContext('2d')?.getImageData(canvas.width / 32 + 3, 1, 1, 1).data.join();
  });

test('UDP packets change the grid, in decimal, percent or hex', async () => {
  const source = desk({ name: 'Desk', universe: 1, levels: [1, 255] });
  const page = await open('');
  await page.locator('.card', { hasText: 'Desk' }).click();
  await page.getByRole('listbox').click({ position: { x: 50, y: 10 } });
  await eventually(slot(page), 'Slot 2: 255 from Desk');
  const full = await secondCell(page);
  source.stream.levels = [1, 64];
  await eventually(slot(page), 'Slot 2: 64 from Desk');
  assert.notEqual(await secondCell(page), full);
  await page.keyboard.press('f');
  await eventually(slot(page), 'Slot 2: 25 from Desk');
  await page.getByRole('button', { name: 'Hex' }).click();
  await eventually(slot(page), 'Slot 2: 40 from Desk');
});

test('a failover changes the owner, and the log tells why', async () => {
  const main = desk({ name: 'Main', universe: 2, priority: 120, levels: [0, 200] });
  desk({ name: 'Backup', universe: 2, levels: [0, 50] });
  const page = await open('#/universe/2/1');
  await page.getByRole('listbox').press('ArrowRight');
  await page.getByText('Main wins. Its priority of 120 beats 100.').waitFor();
  await eventually(slot(page), 'Slot 2: 200 from Main');
  const colour = await secondCell(page);

  main.unplug();
  await page.getByText('Backup wins.').waitFor();
  await eventually(slot(page), 'Slot 2: 50 from Backup');
  assert.notEqual(await secondCell(page), colour);
  await page.keyboard.press('6');
  await page.locator('.log li', { hasText: /Main.*silent/ }).first().waitFor();
  await page.locator('.findings li', { hasText: /source timeout.*Main/ }).first().waitFor();
});

test('a fader and the keypad produce packets, and Release terminates them from any view', async () => {
  const page = await open('#/transmit/3/1');
  await page.getByLabel('Priority').fill('150');
  await page.getByRole('slider', { name: 'Slot 2', exact: true }).press('End');
  await eventually(() => [gateway.priority, ...gateway.levels.slice(0, 3)], [150, 0, 255, 0]);

  await page.getByLabel('Command line').fill('3 thru 600 @ full');
  await page.keyboard.press('Enter');
  await page.getByText(/position 8.*600/).waitFor();
  await page.getByLabel('Command line').clear();
  for (const name of ['3', '@', '5', '0', '%', 'Enter']) await page.locator('.keys').getByText(name, { exact: true }).click();
  await eventually(() => gateway.levels.slice(0, 3), [0, 255, 128]);

  await page.getByRole('button', { name: 'Start check' }).click();
  await page.getByRole('button', { name: 'Next ›' }).click();
  await eventually(() => gateway.levels.slice(0, 3), [0, 255, 0]);

  await page.getByRole('link', { name: 'Overview' }).click();
  await page.getByText('Transmitting on universe 3 at priority 150').waitFor();
  await page.getByRole('button', { name: 'Release' }).click();
  await eventually(() => gateway.terminated, true);
});

test('a name made of HTML stays text in every view', async () => {
  const name = '<img src=x onerror="window.hacked=1"><u>x</u>';
  const source = desk({ name, universe: 4, priority: 255, levels: [1] });
  const page = await open('#/universe/4/1');
  await eventually(slot(page), `Slot 1: 1 from ${name}`);
  await page.keyboard.press('4');
  await page.getByRole('button', { name: 'Start' }).click();
  await page.getByText('Nothing has moved').waitFor();
  source.stream.levels = [2];
  for (const view of ['Flicker', 'Overview', 'Universe', 'Doctor']) {
    await page.getByRole('navigation').getByRole('link', { name: view }).click();
    await page.getByRole('region', { name: view }).getByText(name).first().waitFor();
    assert.equal(await page.locator('main img, main u').count(), 0);
  }
  assert.equal(await page.evaluate('window.hacked'), undefined);
});

test('the flicker finder and the scope catch a glitch of one frame', async () => {
  const source = desk({ name: 'Glitchy', universe: 5, levels: [10, 1] });
  const page = await open('#/universe/5/1');
  await eventually(slot(page), 'Slot 1: 10 from Glitchy');
  await page.getByRole('button', { name: 'Scope 16-bit' }).click();
  await eventually(() => page.locator('.trace b').textContent(), '2561');
  await page.getByRole('button', { name: '60 s' }).click();
  const ink = () =>
    page.locator('.plot canvas').evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
      const { data = [] } = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height / 2) ?? {};
      return data.some((blue, i) => i % 4 === 2 && blue > 230 && data[i - 2] < 130 && data[i + 1] > 200);
    });
  assert.equal(await ink(), false);

  await page.keyboard.press('4');
  await page.getByLabel('Universes').fill('5');
  await page.keyboard.press('Enter');
  await page.getByText('every frame of 1 universe since').first().waitFor();
  source.send([250, 1]);
  source.send();
  await page.getByRole('row', { name: /^5 \/ 1 .* 2 10 10 250 .*Glitchy/ }).waitFor();
  await page.getByRole('link', { name: 'Scope' }).click();
  await eventually(ink, true);
});

test('pixels follow their colour order across universes, and the look downloads', async () => {
  desk({ name: 'Wall', universe: 6, levels: [1, 2, 3] });
  desk({ name: 'Wall', universe: 7, levels: [10, 20, 30] });
  const page = await open('#/pixels/6/1');
  await page.getByLabel('Universes').fill('2');
  await page.keyboard.press('Enter');
  await page.getByLabel('Order').selectOption('GRB');
  const firstOfSecond = (/** @type {HTMLCanvasElement} */ canvas) => [...(canvas.getContext('2d')?.getImageData(0, 10, 1, 1).data ?? [])];
  await eventually(() => page.locator('.wall canvas').evaluate(firstOfSecond), [20, 10, 30, 255]);

  await page.getByRole('link', { name: 'Overview' }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download look').click()]);
  assert.match(await readFile(await download.path(), 'utf8'), /^7,3,30$/m);
});

test('the overview builds only the cards in view, and reaches the last of 1,000', async () => {
  const source = desk({ name: 'Many', universe: 1001, levels: [1] });
  const page = await open('');
  await page.getByLabel('Filter').fill('1001-2000');
  for (let universe = 1001; universe <= 2000; universe++) {
    source.stream.universe = universe;
    source.send();
    if (universe % 50 === 0) await page.waitForTimeout(20);
  }
  await page.locator('.card').first().waitFor();
  await eventually(async () => {
    await page.locator('.card').first().press('End');
    return page.locator('.card:focus b').allTextContents();
  }, ['2000']);
  assert.ok((await page.locator('.card').count()) < 60);
});

test('every view fits a phone, with Release in sight', async () => {
  desk({ name: 'W'.repeat(63), universe: 8, levels: [1, 2, 3] });
  const page = await open('#/universe/8/1', { width: 360, height: 740 });
  await eventually(slot(page), `Slot 1: 1 from ${'W'.repeat(63)}`);
  await page.keyboard.press('s');
  for (const view of VIEWS) {
    await page.locator(`#tab-${view}`).click();
    await page.getByRole('region', { name: new RegExp(view, 'i') }).waitFor();
    await page.waitForTimeout(200);
    assert.ok(await page.locator('main').evaluate((main) => main.scrollWidth <= main.clientWidth), view);
    const release = await page.getByRole('button', { name: 'Release' }).boundingBox();
    assert.ok(release && release.y >= 0 && release.x + release.width <= 360, view);
  }
});

test('a finger moves a fader only by its cap', async () => {
  const page = await open('#/transmit/3/1', { width: 390, height: 800 });
  const touch = await page.context().newCDPSession(page);
  /** @param {number} address @param {number[]} heights shares of the fader's, from its top */
  async function swipe(address, heights) {
    const box = await page.getByRole('slider', { name: `Slot ${address}`, exact: true }).boundingBox();
    assert.ok(box);
    for (const [index, share] of heights.entries()) {
      const touchPoints = [{ x: box.x + box.width / 2, y: box.y + box.height * share }];
      await touch.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints });
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  await swipe(4, [0.1, 0.25, 0.4]);
  await swipe(5, [0.9, 0.6, 0.3, 0]);
  await eventually(() => gateway.levels.slice(0, 5), [0, 0, 0, 0, 255]);
  await page.keyboard.press('Alt+r');
  await eventually(() => gateway.terminated, true);
});

test('the page marks a lost connection and recovers after a restart', async () => {
  const source = desk({ name: 'Desk', universe: 9, levels: [1] });
  const page = await open('#/universe/9/1');
  await eventually(slot(page), 'Slot 1: 1 from Desk');
  await monitor.stop();
  await page.getByText('Connection lost.').waitFor();

  source.stream.levels = [2];
  monitor = await startMonitor(TRANSMIT, Number(monitor.url.port), monitor.udpPort);
  await eventually(slot(page), 'Slot 1: 2 from Desk');
  assert.equal(await page.getByText('Connection lost.').isVisible(), false);
});

test('a page with a token survives a reload, and cannot transmit unless that is allowed', async (t) => {
  const locked = await startMonitor(['--token', 'a-token-for-a-test']);
  t.after(locked.stop);
  const page = await open('#/transmit', { url: locked.url });
  assert.doesNotMatch(page.url(), /token/);
  await page.reload();
  await page.getByText('Transmit is off').waitFor();
  assert.equal(await page.getByRole('button', { name: 'Release' }).count(), 0);
});
