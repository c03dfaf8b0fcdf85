import { test as base, expect } from '@playwright/test';
import { startSite } from './site.js';

/** What a reader does on a page, and what they should then see. */
function readerOf(page) {
  const year = page.locator('[data-rl-facet=year]');
  const centreOf = async (locator) => {
    await locator.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  return {
    year,
    facet: (key) => page.locator(`[data-rl-facet=${key}]`),
    from: year.locator('[name="f[year][from]"]'),
    to: year.locator('[name="f[year][to]"]'),
    handles: year.getByRole('slider'),
    bar: (label, chart = 'overview') => year.locator(`[data-rl-chart=${chart}] a[aria-label^="${label}:"]`),
    centreOf,
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 5 });
    },
    async sees(query, total) {
      await expect(page).toHaveURL((url) => decodeURIComponent(url.search.slice(1)) === query);
      if (total !== undefined) await expect(page.locator('.rl-total')).toHaveText(new RegExp(`^${total} results?$`));
    },
  };
}

export const test = base.extend({
  // The server must not take its days from the machine's zone.
  site: [
    async ({ playwright: _ }, use) => {
      process.env.TZ = 'America/New_York';
      const site = await startSite();
      await use(site);
      await site.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ site }, use) => use(site.url),
  // Every test also holds that no script fails and that the content security policy is kept.
  reader: [
    async ({ page }, use) => {
      const complaints = [];
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on(
        'console',
        (message) => /Content Security Policy/i.test(message.text()) && complaints.push(message.text()),
      );
      await use(readerOf(page));
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
