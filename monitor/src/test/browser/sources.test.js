import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { download, loadLook, openFixture, secondCell, slot } from './fixture.js';
import { eventually, startMonitor } from './harness.js';

const { desk, open, gateway } = await openFixture();
const HEADER = 'universe,address,level\n';

test('a healthy overview has no badge and nothing amber, and a warning has both', async () => {
  desk({ name: 'Desk', universe: 1, levels: [255, 128] });
  desk({ name: 'Standby', universe: 1, priority: 50, levels: [1] });
  const page = await open('');
  await page.locator('.card', { hasText: /fps.*Standby/ }).waitFor();
  const amber = () =>
    page.evaluate(() => {
      const isAmber = (/** @type {ArrayLike<number>} */ rgb) => rgb[0] > rgb[2] + 60 && rgb[1] > rgb[2] + 30;
      const shown = [...document.querySelectorAll('body *')].filter((each) => each.checkVisibility());
      const styles = shown.map((each) => getComputedStyle(each));
      const colours = styles.flatMap((style) => [style.color, style.backgroundColor, style.borderColor, style.boxShadow]);
      const lit = document.querySelector('canvas')?.getContext('2d')?.getImageData(0, 0, 1, 1).data ?? [];
      return isAmber(lit) || colours.some((colour) => isAmber(colour.match(/\d+/g)?.map(Number) ?? []));
    });
  await eventually(amber, false);
  assert.equal(await page.locator('.card .badge:visible').count(), 0);

  desk({ name: 'Twin', universe: 1, levels: [7, 200] });
  await page.locator('.card .badge', { hasText: 'priority tie' }).waitFor();
  assert.equal(await amber(), true);
});

test('a lost source shows in every view of every page until it is dismissed', async () => {
  const main = desk({ name: 'Main', universe: 2, priority: 120, levels: [1] });
  desk({ name: 'Backup', universe: 2, levels: [1] });
  const first = await open('#/universe/2/1');
  await eventually(slot(first), 'Slot 1: 1 from Main');
  main.unplug();
  await first.getByRole('alert').getByText(/Main was lost at .* on universe 2/).waitFor();

  const second = await open('');
  await second.locator('.card', { hasText: 'Lost: Main' }).waitFor();
  await second.getByRole('link', { name: 'Sources' }).click();
  await second.getByRole('row', { name: /Main.*Lost on 2/ }).getByRole('button', { name: 'Dismiss' }).click();
  await first.getByText('was lost').waitFor({ state: 'hidden' });
  await second.getByRole('row', { name: /Main/ }).waitFor({ state: 'hidden' });
});

test('a source that is chosen in the Sources view is highlighted in the others', async () => {
  desk({ name: 'Desk', universe: 3, also: [4], levels: [9, 9, 9] });
  desk({ name: 'Spot', universe: 3, priority: 150, levels: [5] });
  const page = await open('#/universe/3/1');
  await eventually(slot(page), 'Slot 1: 5 from Spot');
  const plain = await secondCell(page);
  await page.keyboard.press('8');
  await page.getByRole('row', { name: /Desk.*127\.0\.0\.1 3-4 100 \d+ fps No 5 2-3 on 3; 1-3 on 4/ }).waitFor();
  await page.getByRole('button', { name: /^\w Spot$/ }).click();

  await page.keyboard.press('1');
  await eventually(() => page.locator('.card[data-highlight=yes] b').allTextContents(), ['3']);
  await page.keyboard.press('6');
  await eventually(() => page.locator('.log .highlighted bdi').allTextContents(), ['Spot']);
  await page.keyboard.press('2');
  await eventually(async () => (await secondCell(page)) === plain, false);
  await page.getByRole('button', { name: 'Clear the highlight' }).click();
  await eventually(() => secondCell(page), plain);
});

test('the Universe view shows priorities, or the levels of a source that loses, and saves what it shows', async () => {
  desk({ name: 'Desk', universe: 5, priority: 120, levels: [200, 201] });
  desk({ name: 'Standby', universe: 5, levels: [7] });
  const page = await open('#/universe/5/1');
  await page.getByText('Its priority of 120 beats 100.').waitFor();
  await page.getByRole('button', { name: 'Priorities' }).click();
  await eventually(slot(page), 'Slot 1: priority 120 from Desk');
  const standby = await page.getByRole('option', { name: /Standby/ }).getAttribute('value');
  await page.getByRole('combobox').selectOption(standby);
  await eventually(slot(page), 'Slot 1: priority 100 from Standby');
  await page.getByRole('button', { name: 'Levels' }).click();
  await eventually(slot(page), 'Slot 1: 7 from Standby');
  assert.equal(String(await download(page, 'Download')), `${HEADER}5,1,7\n`);
});

test('Download saves the live universes that pass the filter, and only the slots that are sent', async () => {
  desk({ name: 'Desk', universe: 6, also: [7, 9], levels: [1, 0] });
  const dead = desk({ name: 'Dead', universe: 8, levels: [3] });
  const page = await open('');
  await page.getByLabel('Filter').fill('7-9');
  await eventually(() => page.locator('.card[data-state=live]').count(), 3);
  await dead.terminate();
  await page.locator('.card[data-state=lost]').waitFor();
  assert.equal(String(await download(page, 'Download look')), `${HEADER}7,1,1\n7,2,0\n9,1,1\n9,2,0\n`);
});

test('one click tells whether the backup tracks the main desk, on all their universes', async () => {
  desk({ name: 'Main', universe: 10, also: [11], levels: [10, 20] });
  const backup = desk({ name: 'Backup', universe: 10, also: [11], priority: 90, levels: [10, 20] });
  const page = await open('');
  await page.getByRole('link', { name: 'Compare' }).click();
  await page.getByText('✓ Backup is tracking Main').waitFor();
  await page.getByText('No slot differs on 2 universes.').waitFor();
  const same = await secondCell(page);

  backup.stream.levels = [10, 21];
  await page.getByText('≠ Backup is not tracking Main').waitFor();
  await page.getByRole('button', { name: '11', exact: true }).click();
  await page.getByRole('heading', { name: 'Universe 11' }).waitFor();
  await eventually(slot(page), 'Slot 2: Main 20, Backup 21');
  assert.notEqual(await secondCell(page), same);
});

test('moving slots are tracking only if they are close in time, and too fast a pair is not judged', async () => {
  const pair = [desk({ name: 'Main', universe: 13, levels: [0] }), desk({ name: 'Backup', universe: 13, priority: 90, levels: [0] })];
  /** @type {(seconds: number, side: number) => number} */
  let level = (seconds, side) => 127.5 + 127 * Math.sin((seconds - 2 * side) / 2);
  const timer = setInterval(() => {
    for (const [side, each] of pair.entries()) each.send((each.stream.levels = [Math.floor(level(Date.now() / 1000, side))]));
  }, 25);
  try {
    const page = await open('#/compare');
    await page.getByText('≠ Backup is not tracking Main').waitFor();

    level = (seconds, side) => 127.5 + 127 * Math.sin((seconds - 0.05 * side) / 2);
    await page.getByText('✓ Backup is tracking Main').waitFor();

    level = (seconds, side) => 127.5 + 127 * Math.sin(29 * seconds - 2 * side);
    await page.getByText('? Cannot tell whether Backup is tracking Main').waitFor();
    await eventually(() => page.locator('.verdict', { hasText: /Cannot tell.*1 slot cannot be judged/ }).getAttribute('class'), 'panel verdict ');
  } finally {
    clearInterval(timer);
  }
});

test('the pair stays when one of it stops, also after a visit to another view', async () => {
  const main = desk({ name: 'Main', universe: 14, also: [15], levels: [10] });
  const backup = desk({ name: 'Backup', universe: 14, also: [15], priority: 90, levels: [10] });
  desk({ name: 'Panel', universe: 14, priority: 50, levels: [10] });
  const page = await open('#/sources');
  for (const name of [/Main.* 14-15 /, /Backup.* 14-15 /, /Panel/]) await page.getByRole('row', { name }).waitFor();
  await page.getByRole('link', { name: 'Compare' }).click();
  await page.getByText('✓ Backup is tracking Main').waitFor();

  await main.terminate();
  await page.getByText('≠ Backup is not tracking Main').waitFor();
  await page.getByRole('link', { name: 'Sources' }).click();
  await page.getByRole('row', { name: /Panel/ }).waitFor();
  await page.getByRole('link', { name: 'Compare' }).click();
  await eventually(() => page.getByText('Main does not have it').count(), 2);
  assert.match(String(await page.locator('option:checked').first().textContent()), /Main/);

  await backup.terminate();
  await page.getByText('Neither side is sending').waitFor();
});

test('a monitor that was paused says that it cannot see, and judges nobody', async (t) => {
  const own = await startMonitor([]);
  t.after(own.stop);
  const page = await open('#/compare', { url: own.url });
  await page.getByText('Nothing to compare').waitFor();
  // The notice lasts only 2.5 s, so the page itself keeps what it said.
  await page.evaluate(() => {
    new MutationObserver(() => {
      if (document.getElementById('blind')?.textContent) sessionStorage.said += document.body.innerText;
    }).observe(document.body, { childList: true, subtree: true });
  });
  assert.ok(own.pid);
  process.kill(own.pid, 'SIGSTOP');
  await pause(2000);
  process.kill(own.pid, 'SIGCONT');
  const expected = /That says nothing about the senders.*▲ The monitor cannot see\. It was paused/s;
  await eventually(async () => expected.test(await page.evaluate(() => sessionStorage.said)), true);
  await page.getByText('Nothing to compare').waitFor();
  await eventually(() => page.locator('#blind').textContent(), '');
});

test('a look is read in any encoding, compared with the output and sent', async () => {
  desk({ name: 'Desk', universe: 12, levels: [10, 20] });
  const page = await open('#/compare');
  const many = Array.from({ length: 20_000 }, (_, row) => `${1 + Math.floor(row / 500)},${1 + (row % 500)},1\n`);
  await loadLook(page, 'wrong.csv', Buffer.from(`${HEADER}${many.join('')}99,1,256\n`));
  await page.getByText(/wrong.csv was not loaded: line 20002: .*256/).waitFor();

  await loadLook(page, 'preset.csv', Buffer.from('\ufeffUniverse\tAddress\tLevel\r\n12\t1\t10\r\n12\t2\t50%\r\n', 'utf16le'));
  await page.getByText('≠ The output differs from the look').waitFor();
  await page.getByText('Differences on 1 of 1 universe, in 1 slot.').waitFor();
  await page.getByRole('link', { name: 'Transmit' }).click();
  await page.getByText('preset.csv: 2 slots on universe 12').waitFor();
  await page.getByRole('button', { name: 'Send look' }).click();
  await eventually(() => gateway.levels.slice(0, 3), [10, 128, 0]);
  await page.keyboard.press('Alt+r');
  await eventually(() => gateway.terminated, true);
});
