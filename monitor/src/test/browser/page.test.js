import assert from 'node:assert/strict';
import { test } from 'node:test';
import { highInk, openFixture, PHONE, secondCell, slot, swipe, VIEWS } from './fixture.js';
import { eventually, startMonitor } from './harness.js';

const fixture = await openFixture();
const { desk, open, gateway } = fixture;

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
  await page.getByLabel('Priority', { exact: true }).fill('150');
  await page.getByRole('slider', { name: 'Slot 2', exact: true }).press('End');
  await eventually(() => [gateway.priority, ...gateway.levels.slice(0, 3)], [150, 0, 255, 0]);

  await page.getByLabel('Command line').fill('3 thru 600 @ full');
  await page.keyboard.press('Enter');
  await page.getByText(/position 8.*600/).waitFor();
  await page.getByLabel('Command line').clear();
  for (const name of ['3', '@', '5', '0', '%', 'Enter']) await page.locator('.keys').getByText(name, { exact: true }).click();
  await eventually(() => gateway.levels.slice(0, 3), [0, 255, 128]);
  await page.getByText('Slot 3 selected').waitFor();

  await page.getByRole('button', { name: 'Start check' }).click();
  await page.getByRole('button', { name: 'Next ›' }).click();
  await eventually(() => gateway.levels.slice(0, 4), [0, 0, 0, 255]);

  await page.getByRole('link', { name: 'Overview' }).click();
  await page.getByText('Transmitting on universe 3 at priority 150').waitFor();
  await page.getByRole('button', { name: 'Release' }).click();
  await eventually(() => gateway.terminated, true);
});

test('a name made of HTML stays text in every view', async () => {
  const name = '<img src=x onerror="window.hacked=1"><u>x</u>';
  const source = desk({ name, universe: 4, priority: 255, levels: [1] });
  desk({ name: 'Backup', universe: 4, levels: [1] });
  const page = await open('#/universe/4/1');
  await eventually(slot(page), `Slot 1: 1 from ${name}`);
  await page.keyboard.press('4');
  await page.getByRole('button', { name: 'Start', exact: true }).click();
  await page.getByText('Nothing has moved').waitFor();
  source.stream.levels = [2];
  for (const view of ['Flicker', 'Overview', 'Universe', 'Doctor', 'Sources', 'Compare']) {
    await page.getByRole('navigation').getByRole('link', { name: view }).click();
    await page.getByRole('region', { name: view }).getByText(name).filter({ visible: true }).first().waitFor();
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
  const ink = highInk(page);
  assert.equal(await ink(), false);

  await page.keyboard.press('4');
  await page.getByLabel('Universes', { exact: true }).fill('5');
  await page.keyboard.press('Enter');
  await page.getByText('every frame of 1 universe since').first().waitFor();
  source.send([250, 1]);
  source.send();
  await page.getByRole('row', { name: /^5 \/ 1 .* 2 10 10 250 .*Glitchy/ }).waitFor();
  await page.getByRole('button', { name: 'Stop', exact: true }).click();
  await page.getByText('Stopped. It watched 1 universe').waitFor();
  assert.equal(await page.getByRole('row', { name: /^5 \/ 1 .*Glitchy/ }).count(), 1);
  await page.getByRole('link', { name: 'Scope' }).click();
  await eventually(ink, true);
});

test('the scope triggers on one frame while another view is open, and holds it until it is armed again', async () => {
  const source = desk({ name: 'Desk', universe: 10, levels: [10] });
  const page = await open('#/universe/10/1');
  await eventually(slot(page), 'Slot 1: 10 from Desk');
  await page.keyboard.press('s');
  await page.getByRole('button', { name: '2 s', exact: true }).click();
  await page.getByLabel('Trigger').selectOption('Rises above');
  source.stream.levels = [128];
  await eventually(() => page.locator('.trace b').textContent(), '128');
  await page.getByText('Armed').waitFor();

  await page.getByRole('link', { name: 'Universe' }).click();
  source.send([129]);
  source.stream.levels = [20];
  await eventually(slot(page), 'Slot 1: 20 from Desk');
  await page.getByRole('link', { name: 'Scope' }).click();
  await page.getByText('Triggered at').waitFor();
  await eventually(() => page.locator('.trace b').textContent(), '129');
  await page.getByRole('button', { name: 'Arm again' }).click();
  await eventually(() => page.locator('.trace b').textContent(), '20');
});

test('a number on the keypad selects its slot, and Transmit says who outranks it', async () => {
  desk({ name: 'Main desk', universe: 11, priority: 190, levels: new Array(40).fill(0) });
  const page = await open('#/transmit/11/1');
  await page.getByLabel('Command line').fill('37');
  await page.keyboard.press('Enter');
  await page.getByText('Slot 37 selected').waitFor();
  await page.getByText('Faders 33 to 48').waitFor();
  assert.equal(await page.getByText('Transmitting on').count(), 0);
  await page.keyboard.type('@ 50\n');
  await eventually(() => gateway.levels.flatMap((level, index) => (level ? [index + 1, level] : [])), [37, 50]);

  await page.getByText(/Outranked: .*Main desk wins 1 slot on universe 11 with priority 190/).waitFor();
  await page.getByLabel('Priority', { exact: true }).fill('191');
  await page.keyboard.press('Enter');
  await page.getByText('Outranked').waitFor({ state: 'hidden' });
  await page.keyboard.press('Alt+r');
  await eventually(() => gateway.terminated, true);
});

test('a channel check keeps large buttons under the thumb of a phone', async () => {
  const page = await open('#/transmit/12/7', PHONE);
  await page.getByRole('button', { name: 'Start check' }).tap();
  await page.getByText('Transmitting on').waitFor();
  const box = await page.getByRole('button', { name: 'Next ›' }).boundingBox();
  assert.ok(box && box.width > 120 && box.height > 90 && box.y > PHONE.height * 0.7, JSON.stringify(box));
  for (const lit of [8, 9]) {
    await page.locator('main').evaluate((main) => main.scrollBy(0, 300));
    await page.touchscreen.tap(box.x + box.width / 2, box.y + box.height / 2);
    await eventually(() => gateway.levels.indexOf(255) + 1, lit);
  }
  await page.getByRole('button', { name: 'Release' }).tap();
  await eventually(() => gateway.terminated, true);
});

test('on a slow link, the server’s echo takes back no step of a check and no move of a fader', async () => {
  const page = await open('#/transmit/14/1', { lagMillis: 600 });
  const fader = page.getByRole('slider', { name: 'Slot 1', exact: true });
  for (let presses = 0; presses < 12; presses++) await fader.press('ArrowUp', { delay: 500 * (presses % 2) });
  await eventually(() => gateway.levels[0], 12);

  await page.getByRole('button', { name: 'Start check' }).click();
  for (let presses = 0; presses < 12; presses++) await page.getByRole('button', { name: 'Next ›' }).click({ delay: 150 });
  await eventually(() => gateway.levels.indexOf(255) + 1, 13);
});

test('preferences survive a reload, damaged ones are dropped, and the theme follows the system', async () => {
  desk({ name: 'Desk', universe: 13, levels: [255] });
  const page = await open('#/pixels/13/1', { colorScheme: 'light' });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await background(), 'rgb(238, 241, 245)');
  await page.emulateMedia({ colorScheme: 'dark' });
  await eventually(background, 'rgb(12, 15, 19)');
  await page.getByRole('combobox', { name: 'Order' }).selectOption('BGR');
  await page.getByRole('link', { name: 'Universe' }).click();
  await page.getByRole('button', { name: 'Hex' }).click();
  await page.keyboard.press('s');

  await page.reload();
  await eventually(() => page.locator('.trace b').textContent(), '0xFF');
  await page.keyboard.press('5');
  assert.equal(await page.getByRole('combobox', { name: 'Order' }).inputValue(), 'BGR');

  await page.evaluate(() => Object.keys(localStorage).forEach((key) => localStorage.setItem(key, '[{"universe":0}]')));
  await page.reload();
  await page.getByText('Pixel 1 of 170 · universe 13, slot 1 · R\u00a0255').waitFor();
});

test('pixels follow their colour order across universes', async () => {
  desk({ name: 'Wall', universe: 6, levels: [1, 2, 3] });
  desk({ name: 'Wall', universe: 7, levels: [10, 20, 30] });
  const page = await open('#/pixels/6/1');
  await page.getByLabel('Universes', { exact: true }).fill('2');
  await page.keyboard.press('Enter');
  await page.getByRole('combobox', { name: 'Order' }).selectOption('GRB');
  const firstOfSecond = (/** @type {HTMLCanvasElement} */ canvas) => [...(canvas.getContext('2d')?.getImageData(0, 10, 1, 1).data ?? [])];
  await eventually(() => page.locator('.wall canvas').evaluate(firstOfSecond), [20, 10, 30, 255]);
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
  const page = await open('#/universe/8/1', PHONE);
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
  const fader = (/** @type {number} */ address) => page.getByRole('slider', { name: `Slot ${address}`, exact: true });
  const scrolled = () => page.locator('main').evaluate((main) => main.scrollTop);
  await fader(5).evaluate((input) => input.scrollIntoView({ block: 'center' }));
  await swipe(fader(5), [0.9, 0.6, 0.3, 0].map((y) => ({ x: 0.5, y })));
  await eventually(() => gateway.levels.slice(0, 5), [0, 0, 0, 0, 255]);

  const before = await scrolled();
  await swipe(fader(4), [0.1, 0.25, 0.4].map((y) => ({ x: 0.5, y })));
  await eventually(async () => (await scrolled()) < before, true);
  await fader(1).press('End');
  await eventually(() => gateway.levels.slice(0, 5), [255, 0, 0, 0, 255]);
  await page.keyboard.press('Alt+r');
  await eventually(() => gateway.terminated, true);
});

test('the page marks a lost connection and recovers after a restart', async () => {
  const source = desk({ name: 'Desk', universe: 9, levels: [1] });
  const page = await open('#/universe/9/1');
  await eventually(slot(page), 'Slot 1: 1 from Desk');
  await fixture.stop();
  await page.getByText('Connection lost.').waitFor();

  source.stream.levels = [2];
  await fixture.restart();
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
