// `npm run orca`: takes Orca through the journey in Firefox, and prints each key with what Orca said to it.
import { startSite } from '../browser/site.js';
import { startDesktop } from './desktop.js';
import { startFirefox } from './firefox.js';
import { travel } from './journey.js';
import { startOrca } from './orca.js';
import { readerOf } from './reader.js';

const site = await startSite();
const desktop = await startDesktop();
try {
  const orca = await startOrca(desktop);
  const browser = await startFirefox(desktop);
  await orca.listen();

  async function report(key) {
    const phrases = await orca.listen();
    if (phrases.length) console.log(`  ${key.padEnd(10)}${phrases.join(' | ')}`);
  }
  const reader = readerOf(browser, async (key) => {
    await orca.press(key);
    await report(key);
  });
  await travel(reader, site, 'byKeys', async (name, take) => {
    console.log(name);
    await take();
    await report('');
  });
} finally {
  await desktop.stop();
  await site.stop();
}
