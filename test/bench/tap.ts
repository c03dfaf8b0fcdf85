import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type CDPSession, chromium, type Page } from '@playwright/test';
import { findChromium } from '../../.scripts/chromium.mjs';
import { fragmentSizes } from './browser.js';
import { runIndexCommand, runServeCommand } from './command.js';
import { type RecordFiles, type Source, writeDataset, writeRecords } from './dataset.js';
import { spreadOf } from './measure.js';
import { figure, ratio, table } from './report.js';
import { planWorkload } from './searches.js';

const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
const SLOWDOWN = 4;
// In milliseconds, and bytes a second.
const LINK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };
const TARGETS = { roundTrips: 2.2, shownMs: 100, kilobytes: 8 };

const TAPS = 20;
const WARM_UP_TAPS = 3;
const FINGER_DOWN_MS = 60;
const PAUSE_MS = 400;

/** Times are in milliseconds from the lifting of the finger. */
interface Tap {
  shown: number;
  sent: number;
  received: number;
  painted: number;
  whole: number;
  bytes: number;
  htmlBytes: number;
  elements: number;
}

/** Runs in the page: picks a bar, starts watching for a tap on it, and says where it is. */
const AIM = `(turn) => {
  const bars = [...document.querySelector('[data-rl-chart=overview]').querySelectorAll('a:has(.rl-box)')];
  const others = bars.filter((one) => !one.ariaCurrent);
  const bar = others[(turn * 7) % others.length];
  const next = (type) => new Promise((resolve) => addEventListener(type, resolve, { once: true }));
  // A message that is posted from a frame's callback arrives once that frame is painted.
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now());
    port2.postMessage(null);
  }));
  const shown = next('click').then(() => (bar.hasAttribute('data-lit') ? painted() : NaN));
  performance.clearResourceTimings();
  const received = next('htmx:after:request').then(({ timeStamp }) => timeStamp);
  const answered = next('htmx:after:swap').then(painted);
  // This event waits until the page has its folded filters too.
  const whole = next('rangelight:init').then(painted);
  const times = Promise.all([next('pointerup'), shown, received, answered, whole]);
  const late = new Promise((_, reject) => setTimeout(reject, 20000, new Error('The tap got no answer.')));
  window.tapped = Promise.race([times, late]).then(([{ timeStamp: start }, shownAt, receivedAt, paintedAt, wholeAt]) => {
    const answer = performance.getEntriesByType('resource').find(({ initiatorType }) => initiatorType === 'fetch');
    return {
      shown: shownAt - start,
      sent: answer.startTime - start,
      received: receivedAt - start,
      painted: paintedAt - start,
      whole: wholeAt - start,
      bytes: answer.encodedBodySize,
      htmlBytes: answer.decodedBodySize,
      elements: document.querySelectorAll('*').length,
    };
  });
  const { x, y, width, height } = bar.firstElementChild.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2, name: bar.ariaLabel };
}`;

const EMPTY_ROUND_TRIP = `(async () => {
  const start = performance.now();
  await (await fetch('robots.txt', { method: 'HEAD', cache: 'no-store' })).text();
  return performance.now() - start;
})()`;

async function tapBar(page: Page, session: CDPSession, turn: number, downMs: number): Promise<Tap> {
  const { name, ...point } = await page.evaluate<{ x: number; y: number; name: string }>(`(${AIM})(${turn})`);
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [point] });
  if (downMs > 0) await page.waitForTimeout(downMs);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  const tap = await page.evaluate<Tap>('window.tapped');
  const total = await page.locator('[data-rl-heading]').textContent();
  assert(name.endsWith(`: ${total}`), `a tap on "${name}" gave "${total}"`);
  return tap;
}

/** Taps and empty round trips take turns, so that both meet the same machine. */
export async function timeTaps(url: string, downMs: number): Promise<Tap & { empty: number }> {
  console.error('Timing taps in Chromium');
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ ...PHONE, locale: 'en-GB' });
    await page.goto(url);
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', LINK);
    await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
    const turns: (Tap & { empty: number })[] = [];
    for (let turn = 0; turn < WARM_UP_TAPS + TAPS; turn++) {
      const tap = await tapBar(page, session, turn, downMs);
      await page.waitForTimeout(PAUSE_MS);
      turns.push({ ...tap, empty: await page.evaluate<number>(EMPTY_ROUND_TRIP) });
    }
    const timed = turns.slice(WARM_UP_TAPS);
    const medians = Object.keys(timed[0]).map((key) => [key, spreadOf(timed.map((turn) => turn[key])).median]);
    return Object.fromEntries(medians);
  } finally {
    await browser.close();
  }
}

async function whileServing<Result>(files: RecordFiles, use: (url: string) => Promise<Result>): Promise<Result> {
  const index = join(files.folder, 'index.rangelight');
  await runIndexCommand(files, '--out', index);
  const { url, stop } = await runServeCommand(index);
  try {
    return await use(url);
  } finally {
    await stop();
    rmSync(files.folder, { recursive: true });
  }
}

const outcome = (isMet: boolean, why: string) => (isMet ? 'met' : `**missed**: ${why}`);

function roundTripsRow(name: string, { sent, received, painted, empty }: Tap & { empty: number }): string[] {
  const why = `${figure(received - sent)} ms are on the link, and ${figure(painted - received)} go to parsing, layout and paint`;
  const roundTrips = painted / empty;
  return [name, `at most ${TARGETS.roundTrips}`, ratio(roundTrips), outcome(roundTrips <= TARGETS.roundTrips, why)];
}

/** The taps are on a catalogue of `tapped`, and the fragments are those of the benchmark's searches of `searched`. */
export async function measureTap(tapped: Source, searched: Source, folder: string): Promise<string> {
  const dataset = await writeDataset(searched, searched.count, join(folder, 'tap'));
  const workload = await planWorkload(dataset);
  const fragments = await whileServing(dataset, (url) => fragmentSizes(url, workload, dataset.shape));
  const records = await writeRecords(tapped, tapped.count, join(folder, 'tap'));
  // The request leaves when the finger lands, so a tap that takes no time gets no head start.
  const [tap, instant] = await whileServing(records, async (url) => [
    await timeTaps(url, FINGER_DOWN_MS),
    await timeTaps(url, 0),
  ]);

  const kilobytes = fragments.median / 1000;
  const targets = [
    roundTripsRow('Tap to painted answer, in empty round trips', tap),
    roundTripsRow('The same, for a tap that takes no time', instant),
    [
      'Tap to shaded bar, ms',
      `at most ${TARGETS.shownMs}`,
      figure(tap.shown),
      outcome(tap.shown <= TARGETS.shownMs, 'the request is sent first, and then every bar is styled again'),
    ],
    [
      'Median fragment, gzipped, kB',
      `under ${TARGETS.kilobytes}`,
      ratio(kilobytes),
      outcome(kilobytes < TARGETS.kilobytes, 'each bar and value is a link, with its own address, name and count'),
    ],
  ];
  const profile = {
    'An empty round trip, ms': tap.empty,
    'Tap to painted answer, ms': tap.painted,
    'The request leaves, ms after the finger lifts': tap.sent,
    'On the link, until all but the folded filters has come, ms': tap.received - tap.sent,
    'From then to the frame, ms': tap.painted - tap.received,
    'Tap to the whole page, with what is out of sight, ms': tap.whole,
    'The answer on the link, kB': tap.bytes / 1000,
    'Its HTML, kB': tap.htmlBytes / 1000,
    'Elements on the page': tap.elements,
  };
  return [
    `## A tap on a slow phone: ${tapped.name}, with ${Object.keys(tapped.config.facets as object).length} facets`,
    table(['', 'Target', 'Measured', ''], targets),
    table(
      ['', 'Median'],
      Object.entries(profile).map(([name, value]) => [name, figure(value)]),
    ),
  ].join('\n\n');
}
