import { expect, test } from './fixtures.js';

const countLoads = (page) => {
  const loads = [];
  page.on('request', (request) => request.isNavigationRequest() && loads.push(request.url()));
  return loads;
};
const selected = (page) => page.locator('.rl-chart-overview [aria-current]');

for (const [name, path, swaps] of [
  ['htmx 2', '/host/2?x=1', true],
  ['htmx 4', '/host/4?x=1', true],
  ['htmx 2 and hx-boost', '/host/2?boost', false],
  ['htmx 4 and hx-boost', '/host/4?boost', false],
  ['no htmx', '/host/none?x=1', false],
]) {
  test(`on a host page with ${name}: a bar, the slider, an error, and Back`, async ({ page, reader }) => {
    await page.goto(path);
    const loads = countLoads(page);
    await reader.bar('1995').click();
    await expect(page).toHaveTitle('Host 1');
    await reader.handles.last().press('ArrowRight');
    await expect(page).toHaveTitle('Host 2');
    await expect(page).toHaveURL(/1995.*1996/);
    await expect(selected(page)).toHaveCount(2);

    await page.goBack();
    await expect(page.locator('h1')).toHaveText('1 results');
    await expect(reader.handles).toHaveCount(2);
    await expect(reader.to).toHaveValue('1995');
    await expect(page.locator('[data-preview]')).toHaveCount(0);
    await reader.handles.first().press('Home');
    await expect(page).toHaveTitle('Host 6');

    await reader.from.fill('soon');
    await reader.from.press('Enter');
    await expect(reader.from).toHaveAccessibleDescription(/not a date/);
    if (swaps) expect(loads).toEqual([]);
  });
}

test('a replaced slider works through the API, and the host hears each event', async ({ page, reader }) => {
  await page.addInitScript(() => {
    window.heard = [];
    for (const name of ['init', 'input', 'change', 'barclick', 'clear']) {
      document.addEventListener(`rangelight:${name}`, ({ detail }) =>
        window.heard.push([name, ...Object.values(detail)].join(' ')),
      );
    }
  });
  await page.goto('/host/4?own');
  await expect(reader.handles).toHaveId('own');
  await page.evaluate(() => Rangelight.set(document.querySelector('#own'), 1997, null));
  await expect(page).toHaveTitle('Host 3');
  await reader.bar('1990').click();
  await expect(page).toHaveTitle('Host 1');
  await page.evaluate(() => Rangelight.clear('year'));
  await expect(page).toHaveTitle('Host 10');
  await page.evaluate(() => Rangelight.init());
  expect(await page.evaluate(() => window.heard)).toEqual([
    'init year',
    'input year 1997 ',
    'change year 1997 ',
    'init year',
    'barclick year 1990 ?f[year]=1990&own=',
    'init year',
    expect.stringMatching(/^clear year .*\?own=$/),
    'init year',
  ]);
});

test('the host can cancel an event, and enhance a facet that it inserts', async ({ page, reader }) => {
  await page.goto('/host/none');
  await page.evaluate(async () => {
    document.addEventListener('rangelight:barclick', (event) => event.preventDefault());
    const main = document.querySelector('main');
    main.innerHTML = await (await fetch('/catalog/facets/year?facet.path=/host/none')).text();
    Rangelight.init(main);
  });
  const loads = countLoads(page);
  await reader.bar('1960 to 1969').click();
  await reader.handles.first().press('PageUp');
  await expect(page).toHaveTitle('Host 10');
  await expect(page).toHaveURL(/host\/none.*1910/);
  expect(loads).toHaveLength(1);
});

test("the host's CSS properties set the colours and the shape, and a right-to-left body does not scroll", async ({
  page,
  reader,
}) => {
  await page.goto('/host/none?rtl');
  await page.addStyleTag({
    content:
      'main { width: 400px } :root { --rl-bar: rgb(1 2 3); --rl-chart-aspect-ratio: 2; --rl-chart-max-height: 50rem }',
  });
  await expect(reader.year.locator('.rl-box').first()).toHaveCSS('fill', 'rgb(1, 2, 3)');
  const { width, height } = await reader.year.locator('.rl-bars').boundingBox();
  expect(width / height).toBeCloseTo(2, 1);
  await page.setViewportSize({ width: 420, height: 600 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(420);
});

test("a host's element styles stay out of the facet", async ({ page, reader }) => {
  await page.goto('/host/none?f[year]=1995');
  await page.addStyleTag({ content: 'main a { color: red } h2 { border-bottom: 2px solid } main ul { padding: 2em }' });
  await expect(reader.year.getByRole('link', { name: 'Clear Year' })).toHaveCSS('color', 'rgb(13, 98, 110)');
  await expect(reader.year.locator('h2')).toHaveCSS('border-bottom-width', '0px');
  await expect(reader.year.locator('ul')).toHaveCSS('padding-left', '0px');
});

test("a host's small root font and its rules for controls change nothing in the facet", async ({ page, reader }) => {
  await page.goto('/host/none?f[year]=1995');
  await page.addStyleTag({ content: 'main { width: 420px } .rl-total { display: none }' });
  await reader.from.focus();
  const picture = () => reader.year.screenshot({ animations: 'disabled' });
  const before = await picture();
  await page.addStyleTag({
    content: `html { font-size: 62.5% }
      input[type="text"], input:not([type]), select { width: 100%; height: 38px; margin-bottom: 15px; box-shadow: 0 0 4px red }
      input[type="text"]:focus, input:not([type]):focus { outline: 0 }
      button, button[type="submit"] { width: 100%; height: 50px; background: purple; text-transform: uppercase }
      h2, label, summary { font-size: 30px; letter-spacing: 2px }`,
  });
  expect((await picture()).equals(before)).toBe(true);
});
