import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { chromium } from 'playwright-core';

const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));
const JAR = join(ROOT, 'cli/target/sacn.jar');
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
export const PATIENCE_MILLIS = Number(process.env.PATIENCE_MILLIS ?? 60_000);
/** Holds back every update of every page, which brings out a test that passes only on a fast machine. */
export const LAG_MILLIS = Number(process.env.LAG_MILLIS ?? 0);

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
  const { lines, stop } = follow(child);
  const [printed, listening] = await Promise.all([child.stdout, child.stderr].map((input) => lines(input)()));
  return {
    url: addressIn(printed),
    pid: child.pid,
    udpPort: Number(/127\.0\.0\.1:(\d+)/.exec(listening)?.[1]),
    stop,
  };
}

/** @param {string} file */
export async function startOnCapture(file) {
  const child = sacn(['monitor', '--from', file, '--http', '127.0.0.1:0']);
  const { lines, stop } = follow(child);
  return { url: addressIn(await lines(child.stdout)()), stop };
}

/** Runs VirtualClockMonitor, which `mvn verify` has compiled. */
export async function startOnVirtualClock() {
  const classes = [JAR, join(ROOT, 'testkit/target/classes'), join(ROOT, 'monitor/target/test-classes')];
  const child = spawn(JAVA, ['-cp', classes.join(delimiter), 'io.sacn4j.monitor.VirtualClockMonitor']);
  const { lines, stop } = follow(child);
  const nextLine = lines(child.stdout);
  const glitchAndWait = () => {
    child.stdin.write('\n');
    return nextLine();
  };
  return { url: addressIn(await nextLine()), glitchAndWait, stop };
}

/** @param {import('node:child_process').ChildProcess} child */
function follow(child) {
  const exit = once(child, 'exit');
  return {
    stop: () => child.kill() && exit,
    /** Gives a function that reads the next line. @param {import('node:stream').Readable} input */
    lines(input) {
      const lines = createInterface({ input })[Symbol.asyncIterator]();
      return async () => {
        const { done, value } = await lines.next();
        if (done) throw new Error(`the monitor ended with status ${(await exit)[0]}`);
        return String(value);
      };
    },
  };
}

/** @param {string} line */
function addressIn(line) {
  return new URL(line.slice(line.indexOf('http')));
}

/** Waits until something reads as expected. @template T @param {() => T | Promise<T>} read @param {T} expected */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE_MILLIS;
  for (let value = await read(); !isDeepStrictEqual(value, expected); value = await read()) {
    if (Date.now() > deadline) throw new Error(`expected ${JSON.stringify(expected)} but found ${JSON.stringify(value)}`);
    await pause(25);
  }
}
