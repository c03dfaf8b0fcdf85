// Firefox speaks WebDriver BiDi by itself, so it needs no driver.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Bidi from 'selenium-webdriver/bidi/index.js';
import { SCREEN } from './desktop.js';

/** No telemetry, updates or checks of the network. With no DNS, it reaches only what is given by number. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'toolkit.telemetry.enabled': false,
  'app.normandy.enabled': false,
  'app.update.auto': false,
  'app.update.disabledForTesting': true,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'dom.push.connection.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

export async function startFirefox(desktop) {
  const profile = join(desktop.home, 'firefox');
  mkdirSync(profile);
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const size = ['--width', `${SCREEN.width}`, '--height', `${SCREEN.height}`];
  const [, address] = await desktop.start(
    'firefox-esr',
    // On about:blank, the address bar would take the focus and keep it.
    ['--no-remote', '--profile', profile, '--remote-debugging-port', '0', ...size, 'data:,'],
    // Without this variable, a released Firefox ignores `services.settings.server`.
    { ready: /BiDi listening on (ws:\S+)\n/, env: { MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' } },
  );

  const connection = new Bidi(`${address}/session`);
  async function send(method, params) {
    const { error, message, result } = await connection.send({ method, params });
    if (error) throw new Error(`${method}: ${error}: ${message}`);
    return result;
  }
  const { capabilities } = await send('session.new', { capabilities: {} });
  const [{ context }] = (await send('browsingContext.getTree', {})).contexts;

  return {
    version: capabilities.browserVersion,
    open: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    back: () => send('browsingContext.traverseHistory', { context, delta: -1 }),
    perform: (source) => send('input.performActions', { context, actions: [source] }),
    screenshot: async () => (await send('browsingContext.captureScreenshot', { context })).data,
    async evaluate(expression) {
      const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: false });
      if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.text);
      return answer.result.value;
    },
  };
}
