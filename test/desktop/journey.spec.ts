import { test } from '@playwright/test';
import { startSite } from '../browser/site.js';
import { startDesktop } from './desktop.js';
import { startFirefox } from './firefox.js';
import { travel } from './journey.js';
import { readerOf } from './reader.js';
import { startWebKit } from './webkit.js';

for (const [name, startBrowser] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test.describe(name, () => {
    let site;
    let desktop;
    let browser;

    test.beforeAll(async () => {
      site = await startSite();
      desktop = await startDesktop();
      browser = await startBrowser(desktop);
      console.log(`${name} ${browser.version}`);
    });

    test.afterAll(async () => {
      await desktop?.stop();
      await site?.stop();
    });

    test('a bar, the slider, a typed range, the dialog and Back, by keys', () =>
      travel(readerOf(browser), site, 'byKeys', test.step));

    test('the same by mouse', () => travel(readerOf(browser), site, 'byMouse', test.step));
  });
}
