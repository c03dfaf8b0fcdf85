import { expect, test } from './fixtures.js';

const readoutOf = (page) => page.locator('.rl-readout');
const spoken = (reader) => reader.handles.evaluateAll((handles) => handles.map((handle) => handle.ariaValueText));

async function dragAcross(reader, from, to) {
  await reader.drag(await reader.centreOf(reader.bar(from)), await reader.centreOf(reader.bar(to)));
}

test.describe('before letting go', () => {
  test('a handle shows its period, the count, and the share of a bar', async ({ page, reader }) => {
    await page.goto('/catalog?f[type][]=Book');
    const start = await reader.centreOf(reader.handles.first());
    const { x, width } = await reader.bar('1950 to 1959').boundingBox();
    await reader.drag(start, [x + width * 0.55, start[1]]);
    await expect(readoutOf(page)).toHaveText('1955 and later: 87 results');
    await expect(reader.bar('1950 to 1959').locator('.rl-box')).toHaveCSS('mask-image', /0\) (50|49\.9+\d*)%/);
    await page.mouse.up();
    await reader.sees('f[year]=1955..&f[type][]=Book', 87);
    await expect(readoutOf(page)).toHaveCount(0);
  });

  test('a drag counts a record once, however many bars it spans', async ({ page, reader }) => {
    await page.goto('/spans');
    await dragAcross(reader, '1910 to 1919', '1930 to 1939');
    await expect(readoutOf(page)).toHaveText('1910 to 1939: 3 results');
    await page.keyboard.press('Escape');
    await expect(readoutOf(page)).toHaveCount(0);
  });

  test('a count that cannot be had is left out', async ({ page, reader }) => {
    await page.route(/\/count\?/, (route) => route.fulfill({ status: 502, body: 'Bad gateway' }));
    await page.goto('/spans');
    await Promise.all([page.waitForResponse(/\/count\?/), dragAcross(reader, '1910 to 1919', '1930 to 1939')]);
    await expect(readoutOf(page)).toHaveText('1910 – 1939');
  });

  test("on a host's own search, only one bar has a count", async ({ page, reader }) => {
    await page.goto('/host/4');
    await dragAcross(reader, '1992', '1995');
    await expect(readoutOf(page)).toHaveText('1992 – 1995');
    await page.mouse.move(...(await reader.centreOf(reader.bar('1992'))));
    await expect(readoutOf(page)).toHaveText('1992: 1 result');
  });
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });

  test('a sliding finger names each bar, and a tap on the name selects it', async ({ page, reader }) => {
    await page.goto('/catalog');
    const device = await page.context().newCDPSession(page);
    const touch = async (type, label) => {
      const [x, y] = await reader.centreOf(reader.bar(label));
      await device.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
    };
    await touch('touchStart', '1900 to 1909');
    for (const label of ['1930 to 1939', '1960 to 1969']) {
      await touch('touchMove', label);
      await expect(readoutOf(page)).toHaveText(`${label}: 20 results`);
    }
    await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await reader.sees('', 243);
    await readoutOf(page).tap();
    await reader.sees('f[year]=1960..1969', 20);
  });
});

test('the boxes and Custom Dates show what is typed in either', async ({ page, reader }) => {
  await page.goto('/catalog');
  await reader.year.getByText('Custom Dates').click();
  const box = (name) => reader.year.locator(`[name="f[year][from${name}]"]`);
  await reader.from.fill('1950-07');
  await expect(box('Month')).toHaveValue('7');
  await box('Year').fill('1960');
  await box('Day').fill('4');
  await expect(reader.from).toHaveValue('1960-07-04');
  await reader.from.fill('1920s');
  await expect(box('Year')).toHaveValue('');
});

test.describe('the slider steps', () => {
  for (const [name, path, range, words, next] of [
    ['round sums', 'houses', '250000..500000', ['£250,000', '£500,000'], '260000..500000'],
    ['fractions', 'fractions', '0.3..0.6', ['0.3', '0.6'], '0.305..0.6'],
    ['1, 2 and 5', 'sizes', '100..5000', ['100', '5,000'], '150..5000'],
    ['days', 'days', '2020-03-05..2020-03-09', ['5 March 2020', '9 March 2020'], '2020-03-06..2020-03-09'],
    ['weeks', 'weeks', '2020-03-09..2020-04-05', ['9 March 2020', '5 April 2020'], '2020-03-16..2020-04-05'],
    ['months', 'months', '2020-12..2021-06', ['December 2020', 'June 2021'], '2021-01..2021-06'],
  ]) {
    test(`by ${name}, under the selection`, async ({ page, reader }) => {
      await page.goto(`/${path}?f[year]=${range}`);
      expect(await spoken(reader)).toEqual(words);
      const band = await reader.year.locator('.rl-band').boundingBox();
      const [x] = await reader.centreOf(reader.handles.first());
      const { width } = await reader.year.locator('.rl-slot').first().boundingBox();
      const isPeriod = range.includes('-');
      expect(Math.abs(x - band.x - (isPeriod ? width / 2 : 0))).toBeLessThan(2);
      await reader.handles.first().press('ArrowRight');
      await reader.sees(`f[year]=${next}`);
    });
  }

  test("with the reader's decimal mark", async ({ page, reader }) => {
    await page.goto('/fractions?f[year]=0.3..0.6&locale=de');
    await reader.handles.last().press('ArrowRight');
    await reader.sees('f[year]=0.3..0.605&locale=de');
    await expect(reader.to).toHaveValue('0,605');
  });

  test('by months, and calls still speak in years', async ({ page, reader }) => {
    await page.goto('/months');
    const { min, max } = JSON.parse(await page.locator('[data-rl-slider]').getAttribute('data-rl-slider'));
    expect([min, max]).toEqual([2020, 2022]);
    await page.evaluate(() => Rangelight.preview('year', 2021, 2021));
    await expect(reader.year.locator('[data-lit]')).toHaveCount(12);
    await page.evaluate(() => Rangelight.set('year', 2021, 2021));
    await reader.sees('f[year]=2021');
  });
});

test('a number given to a call means the same in every language', async ({ page, reader }) => {
  await page.goto('/fractions?locale=de');
  await page.evaluate(() => Rangelight.set('year', 0.125, 1.125));
  await reader.sees('f[year]=0.125..1.125&locale=de');
});
