import { test as base, expect } from '@playwright/test';
import { configOf, countOf, madeIn, ofType, TEMPLATES } from './support/data.js';
import { hostApp } from './support/host.js';
import { paramsOf, startCatalog } from './support/site.js';

const EVENTS = ['init', 'input', 'change', 'barclick', 'toggle', 'clear'];
const CSS_PROPERTIES =
  `font title-font radius page-width background surface text muted line control-line accent on-accent
  accent-wash error focus bar bar-selected bar-unselected highlight highlight-edge chart-aspect-ratio chart-max-height`
    .split(/\s+/)
    .map((name) => `--rl-${name}`);

const test = base.extend({
  options: [{}, { option: true }],
  site: async ({ options, page }, use) => {
    const { year, type } = configOf('works').facets;
    const messages = { en: { results: '{count} found' } };
    const site = await startCatalog({ facets: { year, type }, messages, ...options }, hostApp(options));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.addInitScript((names) => {
      window.heard = [];
      for (const name of names) {
        document.addEventListener(`rangelight:${name}`, (event) => {
          window.heard.push({ name, ...event.detail });
          if (window.isCancelling) event.preventDefault();
        });
      }
    }, EVENTS);
    await use(site);
    await site.stop();
    expect(errors).toEqual([]);
  },
});

const heardOn = (page) => page.evaluate(() => window.heard);
const linkTo = (page, value) => page.locator(`[data-rl-facet] a[href$="=${value}"]:not([href*="f[-"])`).first();
const boxOf = (page, part) => page.locator(`[name="f[year][${part}]"]`).first();
const headingOf = (page) => page.locator('[data-rl-heading]').first();
const expectParams = (page, params) => expect.poll(() => paramsOf(page.url())).toEqual(params);

/** Opens a page, and gives a list of the page loads that follow. */
async function open(page, site, path) {
  await page.goto(new URL(path, site.url).href);
  const loads = [];
  page.on('request', (request) => request.isNavigationRequest() && loads.push(request.url()));
  return loads;
}

for (const [name, options] of [
  ['the default templates', {}],
  ['the copied templates', { templates: TEMPLATES }],
]) {
  test.describe(name, () => {
    test.use({ options });

    test('the calls, a value, the slider and Back swap the catalogue', async ({ page, site }) => {
      const loads = await open(page, site, '');
      const expectTotal = (test) => expect(headingOf(page)).toContainText(new RegExp(`\\b${countOf(test)} found`));
      await page.evaluate(() => Rangelight.set('year', 1850, '1899'));
      await expectTotal(madeIn(1850, 1899));
      await expectParams(page, ['f[year]=1850..1899']);
      await page.getByRole('slider').last().press('ArrowRight');
      await expectParams(page, ['f[year]=1850..1900']);
      await page.goBack();
      await expect(boxOf(page, 'to')).toHaveValue('1899');
      await page.evaluate(() => Rangelight.clear('year'));
      await expectTotal(() => true);
      await linkTo(page, 'map').click();
      await expectTotal(ofType('map'));
      await page.evaluate(() => Rangelight.clear(document.querySelector('[data-rl-facet=type] a')));
      await expectTotal(() => true);
      expect(loads).toEqual([]);
    });

    test('a host hears each event', async ({ page, site }) => {
      const loads = await open(page, site, '/host/ours');
      const expectHeard = (name, detail = {}) =>
        expect.poll(() => heardOn(page)).toContainEqual(expect.objectContaining({ name, key: 'year', ...detail }));
      await expectHeard('init');
      await page.evaluate(() => Rangelight.preview('year', 2010, 2012));
      await expectHeard('input', { from: '2010', to: '2012' });
      await expect(boxOf(page, 'from')).toHaveValue('2010');
      await expectParams(page, []);
      await page.evaluate(() => Rangelight.set('year', 2021, null));
      await expect(page.locator('h1')).toHaveText('4');
      await expectHeard('change', { from: '2021', to: '' });
      await linkTo(page, '2007').click();
      await expect(page.locator('h1')).toHaveText('1');
      await expectHeard('barclick', { value: '2007', href: expect.stringContaining('=2007') });
      await page.getByRole('link', { name: 'Recent' }).click();
      await expect(page.locator('h1')).toHaveText('6');
      await expectHeard('toggle', { value: 'last-5-years', href: expect.stringContaining('=last-5-years') });
      await page.evaluate(() => Rangelight.clear('year'));
      await expect(page.locator('h1')).toHaveText('20');
      await expectHeard('clear', { href: expect.any(String) });
      await page.evaluate(() => Rangelight.init());
      expect((await heardOn(page)).filter(({ name }) => name === 'init')).toHaveLength(5);
      expect(loads).toEqual([]);
    });

    test('a host can cancel the last four', async ({ page, site }) => {
      await open(page, site, '/host/ours?f[year]=2020..2021');
      const searches = [];
      page.on('request', (request) => request.url().includes('/host/') && searches.push(paramsOf(request.url())));
      await page.evaluate(() => {
        window.isCancelling = true;
        Rangelight.set('year', 2008, 2009);
        Rangelight.clear('year');
      });
      await linkTo(page, '2007').click();
      await page.getByRole('link', { name: 'Recent' }).click();
      await page.getByRole('link', { name: 'Only one' }).click();
      await expect(page.locator('h1')).toHaveText('1');
      expect(searches).toEqual([['f[year]=2010']]);
    });

    test('CSS properties colour and shape the chart', async ({ page, site }) => {
      await open(page, site, '/host/none');
      const heightOfBar = async () => (await linkTo(page, '2007').boundingBox()).height;
      const colours = () =>
        page.$$eval('[data-rl-facet] *', (all) =>
          all.map((one) => getComputedStyle(one)).flatMap((style) => [style.fill, style.backgroundColor]),
        );
      await page.addStyleTag({ content: 'main { width: 400px; --rl-bar: rgb(1 2 3); --rl-chart-max-height: 50rem }' });
      await expect.poll(colours).toContain('rgb(1, 2, 3)');
      const before = await heightOfBar();
      await page.addStyleTag({ content: 'main { --rl-chart-aspect-ratio: 1 }' });
      await expect.poll(heightOfBar).toBeGreaterThan(2 * before);
    });
  });
}

test('every CSS property has a value, and is used', async ({ page, site }) => {
  await open(page, site, '');
  const css = await (await site.get('assets/rangelight.css')).text();
  const computed = (name) => page.evaluate((one) => getComputedStyle(document.body).getPropertyValue(one), name);
  for (const name of CSS_PROPERTIES) {
    expect(await computed(name), name).not.toBe('');
    expect(css, name).toMatch(new RegExp(`var\\(${name}[,)]`));
  }
});

for (const head of ['ours', 'htmx2']) {
  test(`the attributes of a region, with htmx: ${head}`, async ({ page, site }) => {
    const loads = await open(page, site, `/host/${head}`);
    await page.getByRole('link', { name: 'Only one' }).press('Enter');
    await expect(page.locator('h1')).toHaveText('1');
    await expect(page.locator('h1')).toBeFocused();
    await expect(page.locator('[aria-live], [role=status]').filter({ hasText: 'Found 1' })).toHaveCount(1);
    expect(loads).toEqual([]);
    await page.getByRole('link', { name: 'Load two' }).click();
    await expect(page.locator('h1')).toHaveText('2');
    expect(loads).toHaveLength(1);
  });
}

test('data-rl-once ignores the second click of a double click', async ({ page, site }) => {
  await open(page, site, '/host/none');
  const isFollowed = await page
    .getByRole('link', { name: 'Only one' })
    .evaluate((link) => link.dispatchEvent(new MouseEvent('click', { detail: 2, bubbles: true, cancelable: true })));
  expect(isFollowed).toBe(false);
});

test('with no htmx, init enhances an inserted facet, and a change loads the page', async ({ page, site }) => {
  const loads = await open(page, site, '/host/none');
  await page.evaluate(async () => {
    const main = document.querySelector('main');
    main.innerHTML = await (await fetch('/catalog/facets/year?facet.path=/host/none')).text();
    Rangelight.init(main);
    Rangelight.init(main);
  });
  await expect(page.getByRole('slider')).toHaveCount(2);
  await page.evaluate(() => Rangelight.set('year', null, '2007-06-30'));
  await expect(page.locator('h1')).toHaveText('3');
  expect(loads).toHaveLength(1);
});

test.describe('a slider of your own', () => {
  const slider = ({ min, max }) => `<input type="range" class="since" min="${min}" max="${max}" value="2020">`;
  test.use({ options: { overrides: { 'RangeFacet.Slider.element': slider } } });

  test('needs only preview and set', async ({ page, site }) => {
    await open(page, site, '/host/ours');
    await page.evaluate(() => {
      document.addEventListener(
        'input',
        ({ target }) => target.matches('.since') && Rangelight.preview(target, target.value, null),
      );
      document.addEventListener(
        'change',
        ({ target }) => target.matches('.since') && Rangelight.set(target, target.value, null),
      );
    });
    await page.locator('.since').press('ArrowRight');
    await expect(page.locator('h1')).toHaveText('4');
  });
});

for (const [url, params] of [
  [{ keepHistory: false }, ['f[type][]=map']],
  [{ enabled: false }, []],
]) {
  test(`url: ${JSON.stringify(url)} adds nothing to the history`, async ({ page }) => {
    const site = await startCatalog({ facets: { type: { kind: 'terms' } }, url });
    await open(page, site, '');
    const entries = await page.evaluate(() => history.length);
    await linkTo(page, 'map').click();
    await expect(headingOf(page)).toContainText(`${countOf(ofType('map'))}`);
    await expectParams(page, params);
    expect(await page.evaluate(() => history.length)).toBe(entries);
    await site.stop();
  });
}
