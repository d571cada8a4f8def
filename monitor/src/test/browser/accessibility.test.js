import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { loadLook, openFixture, PHONE, slot, VIEWS } from './fixture.js';
import { eventually } from './harness.js';

/** Every default rule, and the size of targets too. Preloading would fetch the style sheets for no rule's sake. */
const OPTIONS = { preload: false, resultTypes: ['violations'], rules: { 'target-size': { enabled: true } } };

const { desk, open } = await openFixture();

/** Checks the page in both themes. @param {import('./fixture.js').Page} page @param {string} where */
async function check(page, where) {
  for (const colorScheme of /** @type {const} */ (['light', 'dark'])) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    /** @type {axe.AxeResults} */
    const { violations } = await page.evaluate(`axe.run(${JSON.stringify(OPTIONS)})`);
    const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    assert.deepEqual(found, [], `${where}, ${colorScheme}: ${found.join('\n')}`);
  }
}

/** @param {import('./fixture.js').Page} page @param {string} when */
async function checkViews(page, when) {
  for (const view of VIEWS) {
    await page.locator(`#tab-${view}`).click();
    await page.locator(FILLED[view]).first().waitFor();
    await check(page, `${view}, ${when}`);
  }
}

/** What each view shows once it has something to show. @type {Record<string, string>} */
const FILLED = {
  overview: '.card[data-tone=warn]',
  universe: '.contenders li',
  scope: '.trace',
  flicker: 'tbody tr',
  pixels: '.wall',
  doctor: '.findings li',
  transmit: '.fader',
  sources: 'tbody tr',
  compare: 'tbody tr',
};

test('axe finds nothing in any view or theme before anything is heard', async () => {
  const page = await open('');
  await page.evaluate(axe.source);
  await page.getByText('No sACN yet').waitFor();
  for (const view of VIEWS) {
    await page.locator(`#tab-${view}`).click();
    await page.locator('main h2:visible').first().waitFor();
    await check(page, `${view}, empty`);
  }
});

for (const [index, size] of [{ width: 1440, height: 900 }, PHONE].entries()) {
  test(`axe finds nothing in any view or theme at ${size.width} px`, async () => {
    const universe = 1 + 2 * index;
    const main = desk({ name: 'Main', universe, levels: [10, 200] });
    desk({ name: 'Twin', universe, levels: [5, 220] });
    const dead = desk({ name: 'Dead', universe: universe + 1, levels: [1] });
    const page = await open(`#/universe/${universe}/1`, size);
    await page.evaluate(axe.source);
    await eventually(slot(page), 'Slot 1: 10 from Main');
    dead.unplug();
    await page.locator('main').getByRole('button', { name: /Main/ }).click();
    await page.keyboard.press('s');
    await page.getByLabel('Trigger').selectOption('Rises above');
    await page.locator('#tab-flicker').click();
    await page.getByRole('button', { name: /^(re)?start$/i }).click();
    await page.getByText('Nothing has moved').waitFor();
    main.send([250, 200]);
    main.send();
    await page.locator('#tab-transmit').click();
    await loadLook(page, 'look.csv', Buffer.from(`universe,address,level\n${universe},1,1\n`));
    await page.getByText(`1 slot on universe ${universe}`).waitFor();
    await page.getByRole('button', { name: 'Send look' }).click();
    await page.getByText('Outranked').waitFor();
    await page.getByText('was lost').waitFor();

    await checkViews(page, 'live');
    await page.getByRole('button', { name: 'Pause' }).click();
    await page.getByRole('region', { name: 'Not the present' }).waitFor();
    await checkViews(page, 'past');
    for (const name of ['Keys and theme', 'Save', /marks, among them/]) {
      await page.getByRole('button', { name }).first().click();
      await page.getByRole('dialog').waitFor();
      await check(page, String(name));
      await page.keyboard.press('Escape');
    }
    await page.getByRole('button', { name: 'Release' }).click();
  });
}
