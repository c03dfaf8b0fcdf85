// WebKitGTK has Safari's engine. Its driver speaks classic WebDriver, and starts the browser that comes with it.
import { Executor, HttpClient } from 'selenium-webdriver/http/index.js';
import { waitForServer } from 'selenium-webdriver/http/util.js';
import { Capabilities } from 'selenium-webdriver/lib/capabilities.js';
import { Command, Name } from 'selenium-webdriver/lib/command.js';
import { WebDriver } from 'selenium-webdriver/lib/webdriver.js';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';
import { SCREEN } from './desktop.js';

export async function startWebKit(desktop) {
  const port = await findFreePort('127.0.0.1');
  const address = `http://127.0.0.1:${port}`;
  await desktop.start('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`]);
  await waitForServer(address, 60_000);
  const driver = WebDriver.createSession(new Executor(new HttpClient(address)), new Capabilities());
  await driver.manage().window().setRect(SCREEN);

  return {
    version: (await driver.getCapabilities()).getBrowserVersion(),
    open: (url) => driver.get(url),
    back: () => driver.navigate().back(),
    perform: (source) => driver.execute(new Command(Name.ACTIONS).setParameter('actions', [source])),
    screenshot: () => driver.takeScreenshot(),
    evaluate: (expression) => driver.executeScript(`return ${expression}`),
  };
}
