import { expect, test } from './fixtures.js';

const years = (reader) => reader.handles.evaluateAll((handles) => handles.map((handle) => handle.ariaValueText));

test('dragging a handle moves the box and the highlight, and submits on release', async ({ page, reader }) => {
  await page.goto('/catalog');
  const start = await reader.centreOf(reader.handles.first());
  const { x } = await reader.bar('1950 to 1959').boundingBox();
  await reader.drag(start, [x + 2, start[1]]);
  // The handle is under the start of that bar, so the slider and the chart are aligned.
  await expect(reader.from).toHaveValue('1950');
  await expect(reader.to).toHaveValue('');
  await expect(reader.year.locator('[data-lit]')).toHaveCount(8);
  await reader.sees('', 243);
  await page.mouse.up();
  await reader.sees('f[year]=1950..', 142);
});

test('a handle at its end is no bound, and one that is not moved keeps its month', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1950-07..1960');
  await reader.handles.last().press('End');
  await reader.sees('f[year]=1950-07..', 141);
  await expect(reader.handles.last()).toBeFocused();
});

test('typing moves the handles, which have names and speak years', async ({ page, reader }) => {
  await page.goto('/ancient');
  await reader.from.fill('-500');
  await reader.to.fill('200');
  expect(await years(reader)).toEqual(['500 BCE', '200']);
  await expect(reader.handles.first()).toHaveAccessibleName('Year: from');
  await expect(reader.handles.last()).toHaveAccessibleName('Year: to');
});

test('a bound beyond the axis is spoken as it is, until its handle is pushed to the end', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1800..1950');
  expect(await years(reader)).toEqual(['1800', '1950']);
  await reader.handles.last().press('ArrowRight');
  await reader.sees('f[year]=1800..1951');
  await reader.handles.first().press('Home');
  await reader.sees('f[year]=..1951');
});

test('Escape gives up a drag across bars', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1990..');
  await reader.drag(
    await reader.centreOf(reader.bar('1920 to 1929')),
    await reader.centreOf(reader.bar('1940 to 1949')),
  );
  await expect(reader.from).toHaveValue('1920');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(reader.from).toHaveValue('1990');
  expect(await years(reader)).toEqual(['1990', '2029']);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });

  for (const start of ['.rl-slider', '.rl-bars']) {
    test(`scrolling from ${start} selects nothing`, async ({ page, reader }) => {
      await page.goto('/catalog');
      const [x, y] = await reader.centreOf(reader.year.locator(start));
      const device = await page.context().newCDPSession(page);
      const touch = (type, ...touchPoints) => device.send('Input.dispatchTouchEvent', { type, touchPoints });
      await touch('touchStart', { x, y });
      for (let step = 1; step <= 6; step++) await touch('touchMove', { x: x + step * 13, y: y - step * 25 });
      await touch('touchEnd');
      await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
      await expect(reader.from).toHaveValue('');
      await reader.sees('', 243);
    });
  }
});

test('several key presses make one search', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1950..1960');
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const requests = [];
  page.on('request', (request) => request.url().includes('/count?') || requests.push(request.url()));
  for (let presses = 0; presses < 3; presses++) await reader.handles.first().press('ArrowRight');
  await page.clock.resume();
  await reader.sees('f[year]=1953..1960');
  expect(requests).toHaveLength(1);
});

test('dragging across bars selects them, in either chart and either direction', async ({ page, reader }) => {
  await page.goto('/catalog');
  const across = async (from, to, chart) => {
    await reader.drag(await reader.centreOf(reader.bar(from, chart)), await reader.centreOf(reader.bar(to, chart)));
    await page.mouse.up();
  };
  await across('1940 to 1949', '1920 to 1929');
  await reader.sees('f[year]=1920..1949', 60);
  await across('1930', '1932', 'detail');
  await reader.sees('f[year]=1930..1932', 6);
});

test.describe('with both handles on one year', () => {
  test.use({ hasTouch: true });

  const movers = {
    async mouse({ page, reader }, step) {
      const [x, y] = await reader.centreOf(reader.handles.first());
      await reader.drag([x, y], [x + 40 * step, y]);
      await page.mouse.up();
    },
    async touch({ page, reader }, step) {
      const [x, y] = await reader.centreOf(reader.handles.first());
      const device = await page.context().newCDPSession(page);
      const touch = (type, ...touchPoints) => device.send('Input.dispatchTouchEvent', { type, touchPoints });
      await touch('touchStart', { x, y });
      for (const distance of [20, 40]) await touch('touchMove', { x: x + distance * step, y });
      await touch('touchEnd');
    },
    keys: ({ reader }, step) => reader.handles.first().press(step > 0 ? 'ArrowRight' : 'ArrowLeft'),
  };

  for (const [name, move] of Object.entries(movers)) {
    test(`the range widens either way by ${name}`, async ({ page, reader }) => {
      for (const [year, step, widened] of [
        [1976, 1, /=1976\.\.19[78]\d$/],
        [1976, -1, /=19[67]\d\.\.1976$/],
        [1900, 1, /=1900\.\.190\d$/],
        [2029, -1, /=202\d\.\.2029$/],
      ]) {
        await page.goto(`/catalog?f[year]=${year}..${year}`);
        expect(await years(reader)).toEqual([`${year}`, `${year}`]);
        await move({ page, reader }, step);
        await expect(page).toHaveURL(widened);
      }
    });
  }
});

test('on a right-to-left page, numbers keep their sign and the slider runs as the chart does', async ({
  page,
  reader,
}) => {
  await page.goto('/ancient?f[year]=-500..200&locale=ar');
  await expect(reader.from).toHaveValue('-500');
  await expect(reader.from).toHaveCSS('direction', 'ltr');
  const band = await reader.year.locator('.rl-band').boundingBox();
  const [[left], [right]] = [
    await reader.centreOf(reader.handles.first()),
    await reader.centreOf(reader.handles.last()),
  ];
  expect([Math.abs(left - band.x) < 3, Math.abs(right - band.x - band.width) < 3]).toEqual([true, true]);
  await reader.handles.first().press('ArrowLeft');
  await reader.sees('f[year]=-501..200&locale=ar');
});
