import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { chromium } from 'playwright-core';

const JAR = fileURLToPath(new URL('../../../../cli/target/sacn.jar', import.meta.url));
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
export const PATIENCE_MILLIS = Number(process.env.PATIENCE_MILLIS ?? 60_000);

export function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/** Starts the command, to end by itself if it is forgotten. @param {string[]} words */
export function sacn(words) {
  return spawn(JAVA, ['-XX:+UseSerialGC', '-jar', JAR, ...words, '--duration', '20m']);
}

/** Runs `sacn monitor` on 127.0.0.1, where port 0 takes a free one. @param {string[]} options */
export async function startMonitor(options, httpPort = 0, udpPort = 0) {
  const where = ['--unicast', '--bind', `127.0.0.1:${udpPort}`, '--http', `127.0.0.1:${httpPort}`];
  const child = sacn(['monitor', ...where, ...options]);
  const exit = once(child, 'exit');
  const [[printed], [listening]] = await Promise.race([
    Promise.all([child.stdout, child.stderr].map((input) => once(createInterface({ input }), 'line'))),
    exit.then(([status]) => Promise.reject(new Error(`the monitor ended with status ${status}`))),
  ]);
  const url = new URL(printed.slice(printed.indexOf('http')));
  return {
    url,
    pid: child.pid,
    udpPort: Number(/127\.0\.0\.1:(\d+)/.exec(listening)?.[1]),
    stop: () => child.kill() && exit,
  };
}

/** Waits until something reads as expected. @template T @param {() => T | Promise<T>} read @param {T} expected */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE_MILLIS;
  for (let value = await read(); !isDeepStrictEqual(value, expected); value = await read()) {
    if (Date.now() > deadline) throw new Error(`expected ${JSON.stringify(expected)} but found ${JSON.stringify(value)}`);
    await pause(25);
  }
}
