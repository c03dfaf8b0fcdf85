import { expect, test } from './fixtures.js';

/** Every bar with its tooltip, and every row of the list, as tags, sorted attributes and text. */
async function barsAndRows(page) {
  await page.locator('[data-rl-facet=year] .rl-range-list').evaluate((fold) => fold.setAttribute('open', ''));
  await page.locator('[data-rl-facet=year] .rl-range-list li').first().waitFor();
  return page.locator('[data-rl-facet=year] :is(.rl-bar, .rl-range-list li)').evaluateAll((elements) => {
    const outline = (element) => [
      element.localName,
      [...element.classList].sort(),
      [...element.attributes]
        .filter(({ name }) => !['class', 'data-rl-bare', 'data-label'].includes(name))
        .map(({ name, value }) => `${name}=${value}`)
        .sort(),
      element.textContent.trim(),
      [...element.children].map(outline),
    ];
    for (const element of elements) element.dispatchEvent(new PointerEvent('pointerover', { bubbles: true }));
    return elements.map(outline);
  });
}

for (const [path, from, to] of [
  ['/catalog?locale=fr', '1914', '1936'],
  ['/catalog?locale=ar', '1914-03', '1914-09'],
  ['/ancient', '-300', '20'],
  ['/fractions?locale=de', '0,2', '0,43'],
  ['/houses', '200000', '900000'],
  ['/days', '2020-03-04', '2020-03-09'],
  ['/copied', '1914', '1936'],
]) {
  test(`a swap leaves the bars, tooltips and rows that a page load does: ${path}`, async ({ page }) => {
    await page.goto(path);
    const answer = page.waitForResponse((response) => response.request().resourceType() === 'fetch');
    await page.evaluate((ends) => Rangelight.set('year', ...ends), [from, to]);
    await page.locator('.rl-chip').waitFor();
    // An override may draw anything, so the script leaves its charts to the server.
    expect(/rl-tip|rl-slot/.test(await (await answer).text())).toBe(path === '/copied');
    const swapped = await barsAndRows(page);
    await page.reload();
    expect(swapped.length).toBeGreaterThan(10);
    expect(swapped).toEqual(await barsAndRows(page));
  });
}

test('a chosen bar is shaded before the answer comes, and no longer when it fails', async ({ page, reader }) => {
  await page.goto('/catalog?f[year]=1910..1919');
  const boxOf = (label) => reader.bar(label).locator('.rl-box');
  const selected = await boxOf('1910 to 1919').evaluate((box) => getComputedStyle(box).fill);
  const held = [];
  await page.route(/1960/, (route) => held.push(route));
  await reader.bar('1960 to 1969').click();
  await expect(boxOf('1960 to 1969')).toHaveCSS('fill', selected);
  await expect(boxOf('1910 to 1919')).not.toHaveCSS('fill', selected);
  await expect.poll(() => held.length).toBe(1);
  await held[0].abort();
  await expect(boxOf('1910 to 1919')).toHaveCSS('fill', selected);
  await expect(boxOf('1960 to 1969')).not.toHaveCSS('fill', selected);
});

test('on a phone, a folded chart and its slider are built when they are opened', async ({ page, reader }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('/catalog');
  await reader.bar('1960 to 1969').click();
  await reader.sees('f[year]=1960..1969', 20);
  const start = reader.facet('start');
  await expect(start.locator('.rl-slot, [role=slider]')).toHaveCount(0);
  await page.evaluate(() => Rangelight.preview('start', 2023, null));
  await page.getByRole('checkbox', { name: 'Filters' }).check();
  await expect(start.locator('.rl-box').first()).toBeVisible();
  const handle = start.getByRole('slider').first();
  await expect(handle).toHaveAttribute('aria-valuenow', /^2023/);

  await handle.focus();
  await page.evaluate(() => Rangelight.set('start', 2023, null));
  await expect(page).toHaveURL(/start/);
  await expect(handle).toBeFocused();
});
