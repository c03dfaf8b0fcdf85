// Orca, the screen reader of GNOME, heard through its log.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { eventually } from './reader.js';

/** Orca has finished with a key once its log has not grown for this long. */
const QUIET_MS = 500;

/** Orca runs this at start. It logs what it would say, line by line, and looks for no synthesizer or braille display. */
const customizations = (log) => `
import orca.braille, orca.debug, orca.settings
orca.debug.debugFile = open(${JSON.stringify(log)}, 'w', buffering=1)
orca.debug.debugLevel = orca.debug.LEVEL_INFO
orca.settings.speechFactoryModules = []
orca.settings.speechServerFactory = None
orca.braille.init = lambda callback=None: False
orca.settings.enableKeyEcho = False
orca.settings.sayAllOnLoad = False
`;

/** Start it before the browser, which looks for a screen reader only once. */
export async function startOrca(desktop) {
  const preferences = join(desktop.home, '.local/share/orca');
  const log = join(desktop.home, 'orca.log');
  mkdirSync(preferences, { recursive: true });
  writeFileSync(log, '');
  writeFileSync(join(preferences, 'orca-customizations.py'), customizations(log));
  Object.assign(desktop.env, { NO_AT_BRIDGE: '0', GNOME_ACCESSIBILITY: '1' });

  const spoken = () => [...readFileSync(log, 'utf8').matchAll(/SPEECH OUTPUT: '(.*?)' ?(?:\{|voice=|None|$)/gm)];
  await desktop.start('orca', []);
  await eventually(() => spoken().length > 0, true).catch(() => {
    throw new Error('Orca has said nothing. It does not start while another Orca is running.');
  });

  let heard = 0;
  return {
    /** Orca takes some keys for itself, so they must come from the keyboard and not from WebDriver. */
    press: (chord) => promisify(execFile)('xdotool', ['key', chord], { env: desktop.env }),
    /** What Orca has said since it was last asked. */
    async listen() {
      for (let size = -1; size !== statSync(log).size; await sleep(QUIET_MS)) size = statSync(log).size;
      const phrases = spoken().slice(heard);
      heard += phrases.length;
      return phrases.map(([, text]) => text.trim()).filter(Boolean);
    },
  };
}
