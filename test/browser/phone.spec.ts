// On a phone a swap starts early and paints what is in sight first. It must end as any other does.
import { expect, test } from './fixtures.js';

test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

const filtersOf = (page) => page.locator('.rl-sidebar-facets');
const countsOf = (page) => filtersOf(page).locator('.rl-value').allTextContents();

function swapsOf(page) {
  const swaps = [];
  page.on('request', (request) => request.headers()['hx-request'] && swaps.push(request));
  return swaps;
}

/** Stops each answer just into its filters. `ends[n](true)` lets the rest through, and `ends[n](false)` breaks off. */
const stallFilters = (page) =>
  page.evaluate(() => {
    const send = fetch;
    window.ends = [];
    window.fetch = async (...request) => {
      const response = await send(...request);
      const text = await response.clone().text();
      if (!text.includes('<!--rl-filters-->')) return response;
      const at = text.lastIndexOf('<!--rl-filters-->') + 30;
      const start = async (stream) => {
        stream.enqueue(text.slice(0, at));
        if (!(await new Promise((resolve) => ends.push(resolve)))) return stream.error(new TypeError('cut off'));
        stream.enqueue(text.slice(at));
        stream.close();
      };
      const stalled = new Response(new ReadableStream({ start }).pipeThrough(new TextEncoderStream()), response);
      return Object.defineProperty(stalled, 'url', { value: response.url });
    };
  });

test.describe('folded filters', () => {
  test.beforeEach(async ({ page, reader }) => {
    await page.goto('/catalog');
    const fold = page.getByRole('checkbox', { name: 'Filters' });
    await fold.check();
    await reader.facet('topic').getByRole('heading').click();
    await fold.uncheck();
    await stallFilters(page);
    await page.evaluate(() => {
      window.heard = [];
      addEventListener('rangelight:init', ({ detail }) => {
        heard.push([detail.key, document.querySelectorAll('[data-rl-facet]').length]);
      });
    });
    await reader.bar('1960 to 1969').tap();
    await reader.sees('f[year]=1960..1969', 20);
  });

  test('follow the results, as a page load has them, and only then is a host told', async ({ page, reader }) => {
    await expect(reader.handles).toHaveCount(2);
    await expect(filtersOf(page)).toBeEmpty();
    await page.getByRole('checkbox', { name: 'Filters' }).check();
    await page.evaluate(() => ends[0](true));
    await expect(reader.facet('start').getByRole('slider')).toHaveCount(2);
    await expect(reader.facet('topic').locator('ul')).toBeHidden();
    expect(await page.evaluate(() => heard)).toEqual([
      ['year', 8],
      ['start', 8],
    ]);
    const counts = await countsOf(page);
    await page.getByRole('searchbox').fill('abel');
    await expect(page.locator('.rl-suggestions')).toBeVisible();
    await page.reload();
    expect(counts).toEqual(await countsOf(page));
  });

  test('are waited for by a call that names one of them', async ({ page, reader }) => {
    await page.evaluate(() => Rangelight.set('start', 2022, 2022));
    await page.evaluate(() => ends[0](true));
    await reader.sees('f[year]=1960..1969&f[start]=2022', 10);
  });

  test('give way to those of a later answer', async ({ page, reader }) => {
    await reader.bar('2020 to 2029').tap();
    await reader.sees('f[year]=2020..2029', 2);
    await page.evaluate(() => ends[0](true));
    await page.waitForTimeout(200);
    await expect(filtersOf(page)).toBeEmpty();
    await page.evaluate(() => ends[1](true));
    await expect(reader.facet('type').locator('.rl-value')).toHaveText(['Paper 2']);
  });

  for (const [name, fail] of [
    ['break off', () => ends[0](false)],
    ['stall', () => {}],
  ]) {
    test(`that ${name} are had by loading the page, once the reader wants them`, async ({ page, reader }) => {
      await page.evaluate(fail);
      await page.waitForFunction(() => heard.length > 0);
      await expect(filtersOf(page)).toBeEmpty();
      await Promise.all([page.waitForEvent('load'), page.getByRole('checkbox', { name: 'Filters' }).click()]);
      await reader.sees('f[year]=1960..1969', 20);
      await expect(reader.facet('type').locator('.rl-value')).toHaveText(['Book 13', 'Paper 7']);
    });
  }
});

test('a swap that a host cancels leaves the filters as they were', async ({ page, reader }) => {
  await page.goto('/catalog');
  const counts = await countsOf(page);
  await page.evaluate(() => {
    addEventListener('htmx:before:swap', (event) => event.preventDefault(), { once: true });
    window.ended = new Promise((resolve) => addEventListener('htmx:finally:request', () => resolve()));
  });
  await reader.bar('1960 to 1969').tap();
  await page.evaluate(() => ended);
  await page.getByRole('searchbox').fill('abel');
  await expect(page.locator('.rl-suggestions')).toBeVisible();
  await page.waitForTimeout(200);
  expect(await countsOf(page)).toEqual(counts);
  await expect(page.locator('[data-preview]')).toHaveCount(0);
});

test('a second action finds its control among the filters of an answer that is not shown', async ({ page, reader }) => {
  await page.goto('/catalog');
  await page.evaluate(() => {
    Rangelight.set('year', 1960, 1969);
    Rangelight.set('start', 2022, 2022);
  });
  await reader.sees('f[year]=1960..1969&f[start]=2022', 10);
});

for (const [name, path, act] of [
  ['a bar', '/catalog', ({ reader }) => reader.bar('1960 to 1969').tap()],
  ['a bar, after no results', '/catalog?f[year]=1800', ({ reader }) => reader.bar('1960 to 1969').tap()],
  ['a gallery', '/gallery?view=grid', ({ reader }) => reader.bar('1960 to 1969').tap()],
  ['the next page', '/catalog', ({ page }) => page.getByRole('link', { name: 'Next' }).tap()],
]) {
  test(`the first frame has every result that is in sight, and the others follow: ${name}`, async ({
    page,
    reader,
  }) => {
    await page.goto(path);
    await page.evaluate(() => {
      window.inSight = () =>
        [...document.querySelectorAll('.rl-hit, .rl-paging')]
          .map((element) => element.getBoundingClientRect())
          .filter(({ top, height }) => height > 0 && top < innerHeight)
          .map(({ top }) => top);
      const note = () => Object.assign(window, { firstFrame: inSight() });
      addEventListener('htmx:after:swap', () => requestAnimationFrame(note), { once: true });
    });
    await act({ page, reader });
    await page.waitForFunction(() => window.firstFrame?.length > 0);
    await expect(page.locator('.rl-hit:visible')).toHaveCount(20);
    await expect(page.locator('.rl-hits[style*=min-height]')).toHaveCount(0);
    expect(await page.evaluate(() => firstFrame)).toEqual(await page.evaluate(() => inSight()));
  });
}

test.describe('a finger on a bar', () => {
  async function fingerOn(page, reader) {
    const session = await page.context().newCDPSession(page);
    const [x, y] = await reader.centreOf(reader.bar('1960 to 1969'));
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await Promise.all([page.waitForEvent('request'), touch('touchStart', { x, y })]);
    return touch;
  }

  test('asks at once, and its tap takes that answer', async ({ page, reader }) => {
    await page.goto('/catalog');
    const swaps = swapsOf(page);
    const touch = await fingerOn(page, reader);
    await reader.sees('', 243);
    await touch('touchEnd');
    await reader.sees('f[year]=1960..1969', 20);
    await page.locator('.rl-chip').tap();
    await reader.sees('', 243);
    expect(swaps).toHaveLength(2);
  });

  test('changes nothing if it scrolls, or if the host cancels its tap', async ({ page, reader }) => {
    await page.goto('/catalog');
    await (await fingerOn(page, reader))('touchCancel');
    await page.evaluate(() => addEventListener('rangelight:barclick', (event) => event.preventDefault()));
    await (await fingerOn(page, reader))('touchEnd');
    await page.waitForTimeout(300);
    await reader.sees('', 243);
    await page.evaluate(() => Rangelight.set('year', 2020, null));
    await reader.sees('f[year]=2020..', 2);
  });

  for (const [name, type, change] of [
    ['a header', 'htmx:config:request', "ctx.request.headers['HX-Pass'] = 'a'"],
    ['a last-minute header', 'htmx:before:request', "ctx.request.headers['HX-Pass'] = 'a'"],
    [
      'a way of fetching',
      'htmx:config:request',
      "ctx.fetch = (url, { headers }) => fetch(url, { headers: { ...headers, 'HX-Pass': 'a' } })",
    ],
  ]) {
    test(`is not answered without ${name} that a host adds`, async ({ page, reader }) => {
      await page.goto('/catalog');
      await page.evaluate(`addEventListener('${type}', ({ detail: { ctx } }) => { ${change}; })`);
      await page.route(/year/, (route) => (route.request().headers()['hx-pass'] ? route.continue() : route.abort()));
      await reader.bar('1960 to 1969').tap();
      await reader.sees('f[year]=1960..1969', 20);
      const swaps = swapsOf(page);
      await reader.bar('2020 to 2029').tap();
      await reader.sees('f[year]=2020..2029', 2);
      expect(swaps).toHaveLength(1);
    });
  }
});
