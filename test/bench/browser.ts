import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { findChromium } from '../../.scripts/chromium.mjs';
import type { Shape } from './dataset.js';
import { send } from './http.js';
import { type Spread, spreadOf } from './measure.js';
import { KINDS, queryString, type Workload } from './searches.js';

const CLICKS = 30;
const WARM_UP_CLICKS = 3;

/** Runs in the page: clicks a bar, and waits until new results are in the document and a frame has been drawn. */
const TIME_CLICK = `async (turn) => {
  const bars = document.querySelector('[data-rl-chart=overview]').querySelectorAll('a[href]');
  const results = () => document.querySelector('#rl-results')?.textContent;
  const before = results();
  const swapped = new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => results() !== before && resolve(observer.disconnect()));
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    setTimeout(() => reject(new Error('The results did not change.')), 10000);
  });
  const start = performance.now();
  bars[bars.length - 1 - (turn % Math.ceil(bars.length / 2))].dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }));
  await swapped;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}`;

export async function timeClicks(url: string): Promise<Spread> {
  console.error('Timing clicks in Chromium');
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const times: number[] = [];
    for (let turn = 0; turn < WARM_UP_CLICKS + CLICKS; turn++) {
      times.push(await page.evaluate(`(${TIME_CLICK})(${turn})`));
      await page.waitForTimeout(150);
    }
    return spreadOf(times.slice(WARM_UP_CLICKS));
  } finally {
    await browser.close();
  }
}

/** Gzipped bytes of what htmx gets, over ten searches of each kind. */
export async function fragmentSizes(url: string, workload: Workload, shape: Shape): Promise<Spread> {
  const sizes: number[] = [];
  for (const search of KINDS.flatMap((kind) => workload[kind].timed.slice(0, 10))) {
    const { body } = await send(url + queryString(search, shape), { headers: { 'HX-Request': 'true' } });
    sizes.push(gzipSync(body).length);
  }
  return spreadOf(sizes);
}
