// What a reader does in a browser and sees there, whichever protocol the browser speaks.
import { deepStrictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { Key } from 'selenium-webdriver/lib/input.js';

const PATIENCE_MS = 30_000;
const MOST_TABS = 80;

/** By their names in X, which is how a screen reader is sent them. */
const KEYS = {
  Tab: Key.TAB,
  Return: Key.RETURN,
  Escape: Key.ESCAPE,
  Right: Key.ARROW_RIGHT,
  Page_Up: Key.PAGE_UP,
  BackSpace: Key.BACK_SPACE,
  ctrl: Key.CONTROL,
  space: ' ',
};

/** Asks until the answer is the expected one, so that a busy machine is only slower. */
export async function eventually(ask, expected) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return deepStrictEqual(await ask(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

function pressIn(browser, chord) {
  const values = chord.split('+').map((name) => KEYS[name] ?? name);
  const downs = values.map((value) => ({ type: 'keyDown', value }));
  const ups = values.toReversed().map((value) => ({ type: 'keyUp', value }));
  return browser.perform({ type: 'key', id: 'keyboard', actions: [...downs, ...ups] });
}

/** `press` takes a key or a chord, such as `ctrl+a`. */
export function readerOf(browser, press = (chord) => pressIn(browser, chord)) {
  /** Runs a function in the page. */
  const run = async (script, ...args) =>
    JSON.parse(await browser.evaluate(`JSON.stringify((${script})(...${JSON.stringify(args)}) ?? null)`));
  const mouse = (...actions) => browser.perform({ type: 'pointer', id: 'mouse', actions });
  const moveTo = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
  const DOWN = { type: 'pointerDown', button: 0 };
  const UP = { type: 'pointerUp', button: 0 };

  const hasFocus = (selector) => run((one) => document.activeElement.matches(one), selector);

  /** Scrolls to an element, and gives its centre and width. */
  const find = (selector) =>
    run((one) => {
      const element = document.querySelector(one);
      element.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2, width };
    }, selector);

  async function hover(selector) {
    const { x, y } = await find(selector);
    await mouse(moveTo(x, y));
  }

  return {
    run,
    find,
    hover,
    press,
    back: browser.back,
    async open(url) {
      await browser.open(url);
      await run(() => {
        window.complaints = [];
        addEventListener('error', ({ message }) => complaints.push(message));
        addEventListener('unhandledrejection', ({ reason }) => complaints.push(`${reason}`));
        addEventListener('securitypolicyviolation', ({ violatedDirective }) => complaints.push(violatedDirective));
      });
    },
    async click(selector) {
      await hover(selector);
      await mouse(DOWN, UP);
    },
    async drag(selector, pixels) {
      const { x, y } = await find(selector);
      await mouse(moveTo(x, y), DOWN, moveTo(x + pixels / 2, y), moveTo(x + pixels, y), UP);
    },
    async type(text) {
      for (const character of text) await press(character === ' ' ? 'space' : character);
    },
    /** Presses a key until an element has the focus. */
    async reach(selector, key = 'Tab') {
      for (let presses = 0; !(await hasFocus(selector)); presses++) {
        if (presses === MOST_TABS) throw new Error(`${key} does not reach ${selector}`);
        await press(key);
      }
    },
    isAt: (selector) => eventually(() => hasFocus(selector), true),
    /** The texts of the visible elements that match. */
    sees: (selector, texts) =>
      eventually(
        () =>
          run(
            (one) =>
              [...document.querySelectorAll(one)]
                .filter((element) => element.checkVisibility())
                .map((element) => (element.value ?? element.textContent).replace(/\s+/g, ' ').trim()),
            selector,
          ),
        texts,
      ),
  };
}
