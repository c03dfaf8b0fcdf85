// The app of docs/postgres.md, run as it is written, in a browser.
import { chromium, expect as expectSoon } from '@playwright/test';
import { expect, it, onTestFinished, vi } from 'vitest';
import { findChromium } from '../../../../.scripts/chromium.mjs';
import { pages } from '../../../docs/examples.js';
import { serveExample } from '../../../docs/run-example.js';
import { pool, SCHEMA_NAME } from './support.js';

const sees = expectSoon.configure({ timeout: 15_000 });

it.each([
  ['on', true],
  ['off', false],
])("searches inside the host's layout and shows a new row at once, with scripts %s", async (_, javaScriptEnabled) => {
  const [, setUp] = /^```sql\n(-- books\.sql\n.*?)^```/ms.exec(pages.get('docs/postgres.md'));
  await pool.query(`DROP TABLE IF EXISTS books; ${setUp}`);
  vi.stubEnv('DATABASE_URL', process.env.POSTGRES_URL);
  vi.stubEnv('PGOPTIONS', `-c search_path=${SCHEMA_NAME}`);
  const { url } = await (await serveExample('library.js'))('/catalog');
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ javaScriptEnabled, locale: 'en-GB' });
  const [faults, loads] = [[], []];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.isNavigationRequest() && loads.push(request.url()));
  const shows = async (...titles) => {
    await sees(page.locator('main .rl-hit h3')).toHaveText(titles);
    await sees(page.getByText('Signed in as librarian')).toBeVisible();
  };
  const maps = page.locator('[data-rl-facet=subjects] a.rl-value', { hasText: 'maps' });

  await page.goto(url);
  await shows('Maps of Kent', 'Letters from Dover', 'A Map of Essex');
  await maps.click();
  await shows('Maps of Kent', 'A Map of Essex');
  expect(loads).toHaveLength(javaScriptEnabled ? 1 : 2);

  // Both addresses have been seen before, so a cache of either would show.
  await pool.query("INSERT INTO books (title, year, subjects) VALUES ('Mapping Surrey', 1700, '{maps}')");
  await maps.click();
  await shows('Maps of Kent', 'Letters from Dover', 'A Map of Essex', 'Mapping Surrey');
  await sees(maps.locator('.rl-count')).toHaveText('3');
  await maps.click();
  await shows('Maps of Kent', 'A Map of Essex', 'Mapping Surrey');
  await page.locator('[data-rl-chart=overview] a[aria-label^="1700"]').click();
  await shows('Mapping Surrey');

  await page.getByLabel('New title').fill('Harbours & <Tides>');
  await page.getByLabel('Published').fill('1950');
  await page.getByRole('button', { name: 'Add the book' }).click();
  await sees(page.locator('.rl-total')).toHaveText('5 results');
  await page.locator('main input[name=q]:visible').fill('harbour');
  await page.keyboard.press('Enter');
  await shows('Harbours & <Tides>');
  await page.getByRole('link', { name: 'Harbours & <Tides>' }).click();
  await sees(page.locator('main h1')).toHaveText('Harbours & <Tides>');
  await shows();
  expect(faults).toEqual([]);
});
