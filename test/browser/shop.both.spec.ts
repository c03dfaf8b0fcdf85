// The shop of docs/sidebar.md, run as written.
import { spawn } from 'node:child_process';
import { test as base, expect } from '@playwright/test';
import { exampleFile, freePort } from '../docs/example-file.js';

const test = base.extend({
  shop: [
    async ({ playwright: _ }, use) => {
      const PORT = await freePort();
      const child = spawn(process.execPath, [exampleFile('shop.js')], {
        env: { ...process.env, PORT },
        stdio: 'inherit',
      });
      const url = `http://localhost:${PORT}`;
      await expect(() => fetch(url)).toPass();
      await use(url);
      child.kill();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ shop }, use) => use(shop),
});

function shopper(page) {
  return {
    value: (text) => page.locator('.rl-value', { hasText: text }),
    async sees(query, ...names) {
      await expect(page).toHaveURL((url) => decodeURIComponent(url.search.slice(1)) === query);
      await expect(page.locator('section > h2')).toHaveText(names.map((name) => new RegExp(`^${name},`)));
    },
  };
}

test('a reader narrows the shop by every facet, and lifts filters by their chips', async ({
  page,
  javaScriptEnabled,
}) => {
  const { value, sees } = shopper(page);
  await page.goto('/');
  const loads = [];
  page.on('request', (request) => request.isNavigationRequest() && loads.push(request.url()));

  await value('Kitchen 4').click();
  await sees('f[aisle][]=Kitchen', 'Bread knife', 'Frying pan', 'Stock pot', 'Wok');
  await value('Pans 3').click();
  await value('Ferro 2').click();
  await sees('f[aisle][]=Kitchen>Pans&f[brand][]=Ferro', 'Frying pan', 'Stock pot');
  await expect(value('Oakes')).toHaveText('Oakes 1');
  await value('In stock 1').click();
  await expect(page.locator('h1')).toHaveText('1 found');
  await page.locator('.rl-chip', { hasText: 'Ferro' }).click();
  await sees('f[aisle][]=Kitchen>Pans&f[stock][]=yes', 'Frying pan', 'Wok');

  await page.locator('[name="f[price][from]"]').fill('25');
  await page.locator('[name="f[price][to]"]').fill('31');
  await page.locator('[name="f[price][to]"]').press('Enter');
  await sees('f[aisle][]=Kitchen>Pans&f[price]=25..31&f[stock][]=yes', 'Wok');
  await page.goBack();
  await sees('f[aisle][]=Kitchen>Pans&f[stock][]=yes', 'Frying pan', 'Wok');
  expect(loads.length === 0).toBe(javaScriptEnabled);
});

test('a reader pages, sorts, searches, leaves a brand out and mistypes', async ({ page, javaScriptEnabled }) => {
  const { value, sees } = shopper(page);
  await page.goto('/');
  await page.getByRole('link', { name: 'Next' }).click();
  await sees('page=2', 'Trowel', 'Wok');
  await page.getByLabel('Sort by').selectOption('cheapest');
  if (!javaScriptEnabled) await page.getByRole('button', { name: 'Update' }).click();
  await sees('sort=cheapest', 'Pot & saucer', 'Trowel', 'Bread knife', 'Frying pan');
  await page.getByRole('searchbox').fill('pot');
  await page.getByRole('searchbox').press('Enter');
  await sees('q=pot&sort=cheapest', 'Pot & saucer', 'Stock pot');
  await value('Ferro 1').hover();
  await page.locator('a[href*="f[-brand][]=Ferro"]').click();
  await sees('q=pot&f[-brand][]=Ferro&sort=cheapest', 'Pot & saucer');

  await page.locator('[name="f[price][from]"]').fill('cheap');
  await page.locator('[name="f[price][from]"]').press('Enter');
  await expect(page.locator('[name="f[price][from]"]')).toHaveAccessibleDescription(/cheap/);
});
