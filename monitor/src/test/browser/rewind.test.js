import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { writeCapture } from './capture.js';
import { dataPacket } from './desk.js';
import { download, highInk, openFixture, PHONE, slot, swipe } from './fixture.js';
import { eventually, startMonitor, startOnCapture, startOnVirtualClock } from './harness.js';

/** @import { Page } from './fixture.js' */

const { desk, open, gateway, url } = await openFixture();

/** @param {Page} page */
const banner = (page) => page.getByRole('region', { name: 'Not the present' });

/** @param {Page} page */
const sliderSeconds = async (page) => Number(await page.getByRole('slider', { name: 'Time shown' }).getAttribute('aria-valuenow'));

/** @param {number} level */
const onSlot37 = (level) => [...new Array(36).fill(0), level];

/**
 * Starts a monitor on a capture of these packets, until the test ends.
 *
 * @param {import('node:test').TestContext} t @param {Parameters<typeof writeCapture>[0]} packets
 */
async function playCapture(t, packets) {
  const { folder, file } = await writeCapture(packets);
  const monitor = await startOnCapture(file);
  t.after(() => Promise.all([monitor.stop(), rm(folder, { recursive: true })]));
  return monitor;
}

/** The story of {@link startOnVirtualClock} against the real command, which takes a real minute. */
function inRealTime() {
  desk({ name: 'Desk', universe: 1, levels: onSlot37(10) });
  const panel = desk({ name: 'Foyer panel', universe: 1, levels: onSlot37(0) });
  async function glitchAndWait() {
    await pause(5000);
    await Promise.all([panel.send(onSlot37(255)), panel.send()]);
    await pause(60_000);
  }
  return { url: url(), glitchAndWait, stop() {} };
}

test('a minute after a second source took a slot for one frame, two clicks show that frame and name the source', async (t) => {
  const stage = process.env.REAL_MINUTE ? inRealTime() : await startOnVirtualClock();
  t.after(stage.stop);
  const page = await open('', { url: stage.url });
  await page.locator('.card', { hasText: 'Foyer panel' }).waitFor();
  await stage.glitchAndWait();
  await page.getByText(/^(6|7|8|9)\d s back$/).waitFor();

  await page.locator('.mark', { hasText: '◆' }).last().click();
  // The second click is needed only if other marks share the button.
  if (await page.getByRole('dialog').isVisible()) await page.getByRole('button', { name: /Foyer panel Took slot 37/ }).click();

  await eventually(slot(page), 'Slot 37: 255 from Foyer panel');
  await page.getByText('Foyer panel wins.').waitFor();
  assert.match(await banner(page).innerText(), /The past.*6\d s ago.*Foyer panel\s+Took slot 37/is);

  await page.keyboard.press('.');
  await eventually(slot(page), 'Slot 37: 10 from Desk');
  await page.keyboard.press(',');
  await eventually(slot(page), 'Slot 37: 255 from Foyer panel');
  await page.keyboard.press('l');
  await eventually(slot(page), 'Slot 37: 10 from Desk');
  await banner(page).waitFor({ state: 'hidden' });
});

test('every view and Download show the paused moment, while Transmit and Release act on the present', async () => {
  const source = desk({ name: 'Before', universe: 2, levels: [10, 20, 30] });
  const page = await open('#/universe/2/1');
  await eventually(slot(page), 'Slot 1: 10 from Before');
  await page.keyboard.press('p');
  await banner(page).waitFor();
  await source.terminate();
  desk({ name: 'After', universe: 2, also: [3], levels: [99, 99, 99] });
  await eventually(async () => (await fetch(`${url()}api/universes/3`)).status, 200);

  assert.match(await page.title(), /^Past/);
  assert.match(await page.locator('main').evaluate((main) => getComputedStyle(main).borderImageSource), /repeating/);
  assert.equal(String(await download(page, 'Download')), 'universe,address,level\n2,1,10\n2,2,20\n2,3,30\n');
  await page.keyboard.press('s');
  await eventually(() => page.locator('.trace b').textContent(), '10');
  await page.keyboard.press('5');
  await page.getByText(/R\s10, G\s20, B\s30/).waitFor();
  for (const key of ['1', '8']) {
    await page.keyboard.press(key);
    await page.locator('main').getByText('Before').waitFor();
    assert.equal(await page.locator('main').getByText('After').count(), 0);
  }

  await page.keyboard.press('7');
  await banner(page).getByText('This view works on the present.').waitFor();
  await page.getByRole('slider', { name: 'Slot 1', exact: true }).press('End');
  await eventually(() => gateway.levels[0], 255);
  await page.getByRole('button', { name: 'Release' }).click();
  await eventually(() => gateway.terminated, true);

  await page.keyboard.press('5');
  await page.getByRole('button', { name: 'Back to live' }).click();
  await page.getByText(/R\s99, G\s99, B\s99/).waitFor();
});

test('a time in the flicker finder leads to its frame, and the history and the report can be saved', async () => {
  const source = desk({ name: 'Glitchy', universe: 4, levels: [10] });
  const page = await open('#/universe/4/1');
  await eventually(slot(page), 'Slot 1: 10 from Glitchy');
  await page.keyboard.press('4');
  await page.getByRole('button', { name: 'Start', exact: true }).click();
  await page.getByText('Nothing has moved').waitFor();
  source.stream.levels = [200];
  await page.getByRole('row', { name: /Glitchy/ }).waitFor();
  await page.getByRole('button', { name: 'Stop', exact: true }).click();
  await page.getByText('Stopped.').waitFor();
  source.stream.levels = [10];
  await page.getByRole('row', { name: /Glitchy/ }).getByRole('button').click();
  await banner(page).waitFor();
  await eventually(slot(page), 'Slot 1: 200 from Glitchy');

  await page.getByRole('button', { name: 'Save' }).click();
  const history = await download(page, 'Save the history');
  assert.ok(history.readUInt32BE(0) === 0x0a0d0d0a && history.includes('Glitchy'));
  await page.getByRole('button', { name: 'Save' }).click();
  assert.match(String(await download(page, 'Save the report')), /<html.*Glitchy/s);
});

test('a capture with thousands of marks can be paused, dragged, zoomed and played, by finger and by key', async (t) => {
  // Ten minutes in which slot 1 counts the tens of seconds, while on another universe a panel takes over in every other frame.
  const [main, panel] = [{ name: 'Desk', cid: Buffer.alloc(16, 1) }, { name: 'Panel', cid: Buffer.alloc(16, 2) }];
  const monitor = await playCapture(
    t,
    Array.from({ length: 6000 }, (_, frame) => frame).flatMap((frame) => [
      [frame * 100, dataPacket(main, 1, frame, [1 + Math.floor(frame / 100)])],
      [frame * 100, dataPacket(main, 2, frame, [100])],
      [frame * 100 + 50, dataPacket({ ...panel, priority: frame % 2 ? 150 : 50 }, 2, frame, [255])],
    ]),
  );
  const page = await open('#/universe/1/1', { url: monitor.url, ...PHONE });
  await page.getByText('+00:09:59', { exact: true }).waitFor();
  await banner(page).getByText('playing').waitFor();
  assert.ok((await page.locator('.mark').count()) < 12);

  const slider = page.getByRole('slider', { name: 'Time shown' });
  await swipe(slider, [0.1, 0.9, 0.3, 0.7, 305 / 600].map((x) => ({ x, y: 0.5 })));
  await eventually(slot(page), 'Slot 1: 31 from Desk');
  await banner(page).getByText('paused').waitFor();
  await slider.press('PageUp');
  await eventually(slot(page), 'Slot 1: 32 from Desk');

  for (let times = 0; times < 6; times++) await page.getByRole('button', { name: 'Zoom in' }).tap();
  await eventually(async () => (await page.locator('.mark sup:empty').count()) > 1, true);
  await page.locator('.mark:has(sup:empty)', { hasText: '◆' }).first().tap();
  await eventually(slot(page), 'Slot 1: 255 from Panel');
  const marked = await banner(page).locator('time').innerText();
  await page.keyboard.press('>');
  await eventually(async () => (await banner(page).locator('time').innerText()) > marked, true);

  const paused = await sliderSeconds(page);
  await page.getByRole('button', { name: 'Play' }).tap();
  await eventually(async () => (await sliderSeconds(page)) > paused + 0.5, true);
  await slider.press('End');
  await banner(page).getByText('the end').waitFor();
});

test('the scope shows a glitch, and triggers on it, when the next frame came at the same instant', async (t) => {
  const source = { name: 'Desk', cid: Buffer.alloc(16, 1) };
  const monitor = await playCapture(
    t,
    Array.from({ length: 1200 }, (_, pair) => pair).flatMap((pair) => [
      [pair * 500, dataPacket(source, 1, 2 * pair, [250])],
      [pair * 500, dataPacket(source, 1, 2 * pair + 1, [10])],
    ]),
  );
  const page = await open('#/universe/1/1', { url: monitor.url });
  await eventually(slot(page), 'Slot 1: 10 from Desk');
  await page.keyboard.press('s');
  const reading = () => page.locator('.trace b').textContent();
  await eventually(highInk(page), true);
  await page.getByLabel('Trigger').selectOption('Rises above');
  await eventually(reading, '250');

  await page.getByRole('button', { name: 'Rewind to it' }).click();
  await banner(page).getByText('paused').waitFor();
  await eventually(reading, '10');
  await eventually(highInk(page), true);
});

test('without a history the timeline says so, and the scope can still be held', async (t) => {
  const monitor = await startMonitor(['--history', '0']);
  t.after(monitor.stop);
  const page = await open('#/scope', { url: monitor.url });
  await page.getByText('No traffic is kept').waitFor();
  await page.keyboard.press('s');
  await page.getByRole('button', { name: 'Hold' }).click();
  await page.getByText('Held at').waitFor();
});

test('the Doctor view of a capture has the findings that are still to come, and the time of day', async (t) => {
  // The panel dies ten minutes in.
  const [main, panel] = [{ name: 'Desk', cid: Buffer.alloc(16, 1) }, { name: 'Panel', cid: Buffer.alloc(16, 2) }];
  const monitor = await playCapture(
    t,
    Array.from({ length: 620 }, (_, second) => second).flatMap((second) => [
      [second * 1000, dataPacket(main, 1, second, [1])],
      [second * 1000, dataPacket(second <= 600 ? panel : main, second <= 600 ? 2 : 3, second, [1])],
    ]),
  );
  const page = await open('#/doctor', { url: monitor.url });
  const finding = page.locator('.findings li', { hasText: 'source timeout' });
  await finding.getByText('Later').waitFor();
  const died = await page.evaluate(() => new Date(1_700_000_602_500).toTimeString().slice(0, 8));
  await finding.getByText(`recorded at ${died}`).waitFor();
  assert.equal(await page.locator('#tab-doctor .count').innerText(), '1');
  await finding.getByRole('button', { name: '+00:10:02' }).click();
  await finding.getByText('At this moment').waitFor();
  await banner(page).getByText(new RegExp(`Nov \\d+ 2023 ${died}`)).waitFor();
});
