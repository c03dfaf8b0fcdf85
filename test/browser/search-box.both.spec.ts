import { expect, test } from './fixtures.js';

test('a slip in a scope is mended, and stays so under a filter', async ({ page }) => {
  await page.goto('/scoped');
  await page.getByLabel('Search in').selectOption('Maker');
  await page.getByRole('searchbox').fill('cosom');
  await page.getByRole('searchbox').press('Enter');
  await expect(page.locator('.rl-notice')).toContainText('a search for “cosmo”');
  await expect(page.getByRole('searchbox')).toHaveValue('cosmo');

  await page.locator('#rl-f-size').getByRole('link', { name: 'Thin' }).click();
  await expect(page.locator('.rl-total')).toHaveText('33 results');
  await expect(page).toHaveURL(/q=cosmo&search_field=maker&/);
  await expect(page.locator('.rl-notice')).toHaveCount(0);
});

test('the search as typed is shown as typed', async ({ page }) => {
  await page.goto('/scoped?q=leter');
  await page.getByRole('link', { name: 'Search exactly as typed' }).click();
  await expect(page.locator('.rl-total')).toHaveText('0 results');
  await expect(page.getByRole('searchbox')).toHaveValue('leter');
});
