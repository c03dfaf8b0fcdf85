import { test } from '@playwright/test';
import { startSite } from '../browser/site.js';
import { startDesktop } from './desktop.js';
import { startFirefox } from './firefox.js';
import { travel } from './journey.js';
import { readerOf } from './reader.js';
import { startWebKit } from './webkit.js';

let site;

test.beforeAll(async () => {
  site = await startSite();
});

test.afterAll(() => site?.stop());

for (const [name, startBrowser] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test.describe(name, () => {
    let desktop;
    let browser;

    test.beforeAll(async () => {
      desktop = await startDesktop();
      browser = await startBrowser(desktop);
      console.log(`${name} ${browser.version}`);
    });

    test.afterAll(() => desktop?.stop());

    test('a bar, the slider, a typed range, the dialog and Back, by keys', () =>
      travel(readerOf(browser), site, 'byKeys', test.step));

    test('the same by mouse', () => travel(readerOf(browser), site, 'byMouse', test.step));
  });
}
