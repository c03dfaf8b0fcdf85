// Using a control must not lose the reader's place on the page.
import { expect, test } from './fixtures.js';

const topOf = async (locator) => Math.round((await locator.boundingBox()).y);

test('on a phone, the count stays in view over the filters, and leads to the results', async ({ page, reader }) => {
  await page.setViewportSize({ width: 360, height: 600 });
  await page.goto('/catalog');
  await page.getByRole('checkbox', { name: 'Filters' }).check();
  await reader.facet('maker').getByRole('link').first().click();
  const count = page.getByRole('link', { name: '2 results', exact: true });
  await expect(count).toBeInViewport();
  await count.click();
  await expect(page.locator('.rl-hit').first()).toBeInViewport();
  await page.locator('.rl-chip').click();
  await reader.sees('', 243);
});

for (const width of [360, 1280]) {
  test.describe(`at ${width} px`, () => {
    test.use({ viewport: { width, height: 600 } });

    test.beforeEach(async ({ page }) => {
      await page.goto('/catalog');
      if (width === 360) await page.getByRole('checkbox', { name: 'Filters' }).check();
    });

    test('a facet far down stays where it was, and Back leaves the reader near it', async ({ page, reader }) => {
      const facet = reader.facet('size');
      await facet.evaluate((element) => element.scrollIntoView({ block: 'center' }));
      const before = await topOf(facet);
      await facet.getByRole('link', { name: 'Thin' }).click();
      await reader.sees('f[size][]=thin', 100);
      await page.waitForTimeout(200);
      expect(Math.abs((await topOf(facet)) - before)).toBeLessThan(2);

      const scrolled = await page.evaluate(() => scrollY);
      await page.goBack();
      await reader.sees('', 243);
      await page.waitForTimeout(200);
      expect(Math.abs((await page.evaluate(() => scrollY)) - scrolled)).toBeLessThan(150);
    });

    test('a bar stays where it was, and a focus moved by keys is in view', async ({ page, reader }) => {
      await page.evaluate(() => scrollTo(0, 60));
      await reader.bar('1960 to 1969').click();
      await reader.sees('f[year]=1960..1969', 20);
      await page.waitForTimeout(200);
      expect(await page.evaluate(() => scrollY)).toBe(60);

      await page.keyboard.press('Shift+Tab');
      await page.keyboard.press('Enter');
      await expect(page.getByRole('heading', { name: '243 results' })).toBeFocused();
      await expect(page.getByRole('heading', { name: '243 results' })).toBeInViewport();
    });
  });
}
