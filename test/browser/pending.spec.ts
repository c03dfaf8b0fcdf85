// Whatever a reader does while an answer is on its way adds to what is pending.
import { createRequire } from 'node:module';
import { expect, test } from './fixtures.js';

const HTMX_2 = createRequire(import.meta.url).resolve('htmx2/dist/htmx.min.js');

/** Holds every swap until the test decides. From then on they all pass, or all fail. */
async function holdSwaps(page) {
  let decide;
  const passes = new Promise((resolve) => {
    decide = resolve;
  });
  await page.route('**/*', async (route) => {
    const fails = route.request().headers()['hx-request'] && !(await passes);
    await (fails ? route.abort() : route.fallback()).catch(() => {});
  });
  return { release: () => decide(true), fail: () => decide(false) };
}

const value = (page, key, label) =>
  page.locator(`[data-rl-facet=${key}] .rl-value`).filter({ has: page.getByText(label, { exact: true }) });
const ticked = (page, key) => page.locator(`[data-rl-facet=${key}] .rl-value[aria-current] .rl-label`);
const entries = (page) => page.evaluate(() => history.length);

async function shows(page, chips, total) {
  await expect(page.locator('.rl-chip')).toHaveText(chips);
  await expect(page.locator('.rl-total')).toHaveText(new RegExp(`^${total} results?$`));
}

for (const [name, path] of [
  ['our own URLs', '/catalog'],
  ['a param and a codec', '/coded'],
  ['a custom handler', '/sealed'],
  ['copies of the released templates', '/copied'],
  ['htmx 2', '/catalog'],
]) {
  test.describe(`with ${name}`, () => {
    // htmx 2 writes inline styles of its own.
    test.use({ bypassCSP: name === 'htmx 2' });
    test.beforeEach(async ({ page }) => {
      if (name === 'htmx 2') await page.route(/htmx\.\w+\.js/, (route) => route.fulfill({ path: HTMX_2 }));
      await page.goto(path);
    });

    test('three ticks show at once, all apply, and are one step of history', async ({ page }) => {
      const before = await entries(page);
      const swaps = await holdSwaps(page);
      await value(page, 'maker', 'Abel 0').click();
      await value(page, 'maker', 'Abel 1').click();
      await value(page, 'type', 'Paper').click();
      await expect(ticked(page, 'maker')).toHaveText(['Abel 0', 'Abel 1']);
      await expect(ticked(page, 'type')).toHaveText(['Paper']);
      swaps.release();
      await shows(page, ['Type Paper', 'Maker Abel 0', 'Maker Abel 1'], 4);
      expect(await entries(page)).toBe(before + 1);

      await page.goBack();
      await shows(page, [], 243);
      await expect(page.locator('.rl-value[aria-current]')).toHaveCount(0);
      await page.goForward();
      await shows(page, ['Type Paper', 'Maker Abel 0', 'Maker Abel 1'], 4);
      await page.reload();
      await shows(page, ['Type Paper', 'Maker Abel 0', 'Maker Abel 1'], 4);
    });

    test('ticks apply though the first answer no longer lists them', async ({ page }) => {
      const swaps = await holdSwaps(page);
      // No book is by an Abel.
      await value(page, 'type', 'Book').click();
      await value(page, 'maker', 'Abel 0').click();
      await value(page, 'maker', 'Abel 1').click();
      await value(page, 'type', 'Paper').click();
      swaps.release();
      await shows(page, ['Type Book', 'Type Paper', 'Maker Abel 0', 'Maker Abel 1'], 4);
      expect(new URL(page.url()).pathname).toBe(path);
    });

    test('a bar, a tick, a search and a switch of a single value', async ({ page, reader }) => {
      const swaps = await holdSwaps(page);
      await reader.bar('1960 to 1969').click();
      await value(page, 'size', 'Thin').click();
      // The request for suggestions goes out beside the pending one, and must not touch the address.
      await Promise.all([page.waitForRequest(/suggestions/), page.getByRole('searchbox').fill('map')]);
      await page.keyboard.press('Enter');
      await value(page, 'size', 'Thick').click();
      await expect(ticked(page, 'size')).toHaveText(['Thick']);
      swaps.release();
      await shows(page, [/map/, 'Year 1960 to 1969', 'Size Thick'], 13);
    });
  });
}

test('an untick and a chip add to a tick', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1950..&f[type][]=Book&page=2');
  const swaps = await holdSwaps(page);
  await value(page, 'size', 'Thin').click();
  await value(page, 'type', 'Book').click();
  await page.getByRole('link', { name: /^Remove Year/ }).click();
  await expect(ticked(page, 'type')).toHaveCount(0);
  swaps.release();
  await reader.sees('f[size][]=thin', 100);
});

test('a tick that is taken back leaves no trace, in the history either', async ({ page, reader }) => {
  await page.goto('/catalog?f[size][]=thin');
  const before = await entries(page);
  const swaps = await holdSwaps(page);
  for (const [key, label] of [
    ['type', 'Book'],
    ['size', 'Thick'],
    ['type', 'Book'],
    ['size', 'Thin'],
  ])
    await value(page, key, label).click();
  await expect(page.locator('.rl-value[aria-current] .rl-label')).toHaveText(['Thin']);
  swaps.release();
  await expect(page.getByRole('status')).toHaveText('100 results');
  await reader.sees('f[size][]=thin', 100);
  expect(await entries(page)).toBe(before);
});

test('a value that is unticked and ticked again stays, though the answer between does not list it', async ({
  page,
  reader,
}) => {
  await page.goto('/catalog?f[maker][]=Cosmo 9');
  const swaps = await holdSwaps(page);
  await value(page, 'maker', 'Cosmo 9').click();
  await value(page, 'maker', 'Cosmo 9').click();
  await value(page, 'type', 'Book').click();
  swaps.release();
  await reader.sees('f[type][]=Book&f[maker][]=Cosmo 9', 2);
});

test('Clear and Start over also clear what is pending', async ({ page, reader }) => {
  for (const [link, query] of [
    ['Clear Type', 'f[size][]=thin'],
    ['Start over', ''],
  ]) {
    await page.goto('/catalog?f[type][]=Book');
    const swaps = await holdSwaps(page);
    await value(page, 'size', 'Thin').click();
    await value(page, 'type', 'Paper').click();
    await page.getByRole('link', { name: link, exact: true }).click();
    swaps.release();
    await reader.sees(query);
  }
});

test('a sort and a page follow a tick', async ({ page, reader }) => {
  await page.goto('/catalog');
  const swaps = await holdSwaps(page);
  await value(page, 'type', 'Book').click();
  await page.getByLabel('Sort by').selectOption('newest');
  await page.getByRole('link', { name: 'Next' }).click();
  swaps.release();
  await reader.sees('f[type][]=Book&sort=newest&page=2', 160);
});

test('the slider adds to a tick, and a tick to the slider', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1950..1960');
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const swaps = await holdSwaps(page);
  await value(page, 'type', 'Book').click();
  await reader.handles.first().press('ArrowRight');
  await value(page, 'size', 'Thick').click();
  swaps.release();
  await page.clock.resume();
  await reader.sees('f[year]=1951..1960&f[type][]=Book&f[size][]=thick', 13);
});

test('an answer waits for the end of a drag across bars', async ({ page, reader }) => {
  await page.goto('/catalog');
  const swaps = await holdSwaps(page);
  await value(page, 'type', 'Book').click();
  const cancelled = page.waitForEvent('requestfailed');
  await reader.drag(
    await reader.centreOf(reader.bar('1920 to 1929')),
    await reader.centreOf(reader.bar('1940 to 1949')),
  );
  swaps.release();
  await cancelled;
  await page.mouse.up();
  await reader.sees('f[year]=1920..1949&f[type][]=Book', 40);
});

test('a bar applies though the first answer has other bars', async ({ page, reader }) => {
  await page.goto('/sealed');
  const swaps = await holdSwaps(page);
  await value(page, 'size', 'Thin').click();
  await reader.bar('1910 to 1919').click();
  swaps.release();
  await shows(page, ['Year 1910 to 1919', 'Size Thin'], 20);
});

test('text that cannot be read keeps its error when a tick follows', async ({ page, reader }) => {
  await page.goto('/catalog');
  const swaps = await holdSwaps(page);
  await reader.from.fill('soon');
  await reader.from.press('Enter');
  await value(page, 'type', 'Book').click();
  swaps.release();
  await shows(page, ['Type Book'], 160);
  await expect(reader.from).toHaveValue('soon');
  await expect(reader.from).toHaveAccessibleDescription(/not a date/);
});

test('the dialog opens on the pending search, and takes two ticks', async ({ page, reader }) => {
  await page.goto('/catalog');
  const first = await holdSwaps(page);
  await value(page, 'type', 'Book').click();
  await page.getByRole('link', { name: 'More values of Maker', exact: true }).click();
  first.release();
  const values = page.getByRole('dialog').locator('.rl-value');
  await expect(values.first()).toHaveText('Berta 0 2');
  const second = await holdSwaps(page);
  await values.nth(0).click();
  await values.nth(1).click();
  second.release();
  await reader.sees('f[type][]=Book&f[maker][]=Berta 0&f[maker][]=Berta 1', 4);
});

test('another language keeps a pending tick', async ({ page, reader }) => {
  await page.goto('/catalog');
  const swaps = await holdSwaps(page);
  await value(page, 'type', 'Book').click();
  await page.getByRole('link', { name: 'Deutsch' }).click();
  swaps.release();
  await reader.sees('f[type][]=Book&locale=de');
});

test('ticks add up where the address bar does not follow the search', async ({ page, reader }) => {
  await page.goto('/unlisted');
  await value(page, 'size', 'Thin').click();
  await shows(page, ['Size Thin'], 100);
  const swaps = await holdSwaps(page);
  await value(page, 'size', 'Thick').click();
  await value(page, 'type', 'Book').click();
  await value(page, 'maker', 'Abel 0').click();
  swaps.release();
  await shows(page, ['Type Book', 'Maker Abel 0', 'Size Thick'], 0);
  await reader.sees('');
});

test('a failed request puts the ticks back, and the retry does them all', async ({ page, reader }) => {
  await page.goto('/catalog?f[size][]=thin');
  const swaps = await holdSwaps(page);
  await value(page, 'type', 'Book').click();
  await value(page, 'size', 'Thick').click();
  const all = page.locator('.rl-value[aria-current] .rl-label');
  await expect(all).toHaveText(['Book', 'Thick']);
  swaps.fail();
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(all).toHaveText(['Thin']);
  await page.unrouteAll();
  await page.getByRole('link', { name: 'Try again' }).click();
  await reader.sees('f[type][]=Book&f[size][]=thick', 94);
});

test('a request that the host cancels puts the tick back, and holds up no later one', async ({ page, reader }) => {
  await page.goto('/catalog');
  await page.evaluate(() =>
    document.addEventListener('htmx:before:request', (event) => event.preventDefault(), { once: true }),
  );
  await value(page, 'type', 'Book').click();
  await expect(ticked(page, 'type')).toHaveCount(0);
  await value(page, 'type', 'Paper').click();
  await reader.sees('f[type][]=Paper', 83);
});

for (const htmx of [2, 4]) {
  const bar = (page, key, digit) => page.locator(`[data-rl-facet=${key}] .rl-chart-overview [data-from="${digit}"]`);

  for (const format of ['plain', 'sealed']) {
    test(`in a host's region with htmx ${htmx} and ${format} URLs, a bar adds to a bar`, async ({ page }) => {
      await page.goto(`/shop/${htmx}/${format}`);
      const before = await entries(page);
      const swaps = await holdSwaps(page);
      await bar(page, 'tens', 4).click();
      await bar(page, 'units', 2).click();
      swaps.release();
      await expect(page.locator('h1')).toHaveText('42');
      expect(await entries(page)).toBe(before + 1);
      await page.goBack();
      await expect(page.locator('h1')).toHaveText(/^0 1 2 .* 99$/);
    });

    test(`with htmx ${htmx} and ${format} URLs, a host's bar applies though the answer has others`, async ({
      page,
    }) => {
      await page.goto(`/shop/${htmx}/${format}`);
      const swaps = await holdSwaps(page);
      await bar(page, 'tens', 4).click();
      await bar(page, 'whole', 70).click();
      swaps.release();
      await expect(page.locator('h1')).toBeEmpty();
      await expect(page.locator('#rl-f-tens-from')).toHaveValue('4');
      await expect(page.locator('#rl-f-whole-from')).toHaveValue('70');
    });
  }

  test(`with htmx ${htmx}, a host's own links add to a bar and to each other`, async ({ page }) => {
    await page.goto(`/shop/${htmx}/plain`);
    const swaps = await holdSwaps(page);
    await bar(page, 'tens', 4).click();
    await page.getByRole('link', { name: 'By 2' }).click();
    await page.getByRole('link', { name: 'By 3' }).click();
    swaps.release();
    await expect(page.locator('h1')).toHaveText('42 48');
  });
}
