// Prints what 1,000 moving universes cost the page and the server. It needs Linux, the jar, and CHROMIUM set.
import { readFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { launchBrowser, sacn, startMonitor } from './harness.js';

const SECONDS = 8;

const [browser, monitor] = await Promise.all([launchBrowser(), startMonitor([])]);
const sender = sacn(['send', '-u', '1-1000', '--effect', 'sine', '--to', `127.0.0.1:${monitor.udpPort}`]);
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
const tools = await page.context().newCDPSession(page);
let updates = 0;
page.on('websocket', (socket) => socket.on('framereceived', () => updates++));

async function counters() {
  const { metrics } = await tools.send('Performance.getMetrics');
  const scrape = await (await fetch(`${monitor.url}metrics`)).text();
  const scraped = (/** @type {string} */ name) => Number(new RegExp(`^${name} (.*)`, 'm').exec(scrape)?.[1]);
  const stat = readFileSync(`/proc/${monitor.pid}/stat`, 'utf8').split(' ');
  return {
    seconds: performance.now() / 1000,
    updates,
    pageSeconds: metrics.find(({ name }) => name === 'ThreadTime')?.value ?? NaN,
    serverTicks: Number(stat[13]) + Number(stat[14]),
    packets: scraped('sacn_datagrams_received_total'),
    drops: scraped('sacn_kernel_drops_total'),
  };
}

/** @param {string} view */
async function measure(view) {
  await page.waitForTimeout(4000);
  const before = await counters();
  const frames = await page.evaluate(async (seconds) => {
    let count = 0;
    for (const end = performance.now() + seconds * 1000; performance.now() < end; count++) {
      await new Promise(requestAnimationFrame);
    }
    return count;
  }, SECONDS);
  const after = await counters();
  const rate = (/** @type {keyof typeof after} */ name) => (after[name] - before[name]) / (after.seconds - before.seconds);
  return {
    view,
    'frames/s': Math.round(frames / SECONDS),
    'updates/s': Math.round(rate('updates')),
    'page ms/update': Number(((1000 * rate('pageSeconds')) / rate('updates')).toFixed(1)),
    'server CPU %': Math.round(rate('serverTicks')),
    'packets/s': Math.round(rate('packets')),
    'kernel drops': after.drops - before.drops,
    load: loadavg()[0],
  };
}

try {
  await tools.send('Performance.enable');
  await page.goto(monitor.url.href);
  await page.waitForTimeout(15_000);
  const rows = [await measure('overview')];
  await page.keyboard.press('2');
  rows.push(await measure('universe'));
  await page.keyboard.press('4');
  await page.getByRole('button', { name: 'Start', exact: true }).click();
  rows.push(await measure('flicker'));
  await page.getByRole('button', { name: 'Stop', exact: true }).click();
  await page.keyboard.press('8');
  rows.push(await measure('sources'));
  await page.keyboard.press('1');
  await page.getByRole('slider', { name: 'Time shown' }).hover();
  await page.mouse.down();
  const dragging = setInterval(() => page.mouse.move(500 + ((performance.now() / 5) % 700), 880).catch(() => {}), 16);
  rows.push(await measure('overview, dragging the timeline'));
  clearInterval(dragging);
  console.table(rows);
} finally {
  sender.kill();
  await Promise.all([monitor.stop(), browser.close()]);
}
