// One journey through the catalogue of test/browser/site.ts, which has two records in each year from 1900 to 2019.
import { eventually } from './reader.js';

const YEAR = '[data-rl-facet=year]';
const BARS = `${YEAR} [data-rl-chart=overview] [data-from]`;
const FIFTIES = `${BARS}[data-from="1950"]`;
const UPPER_HANDLE = `${YEAR} [role=slider][aria-label="Year: to"]`;
const FROM = '[name="f[year][from]"]';
const TO = '[name="f[year][to]"]';
const MORE = '[aria-label="More values of Maker"]';
const FIND = 'dialog [type=search]';
const VALUE = 'dialog .rl-value';

async function retype(reader, text) {
  await reader.press('ctrl+a');
  await reader.type(text);
}

async function findMaker(reader) {
  await reader.type('berta 21');
  await reader.sees(VALUE, ['Berta 21 1']);
}

/** Each step is taken `byMouse` or `byKeys`, and must leave the page as it `shows`. By keys, it also leaves a `focus`. */
const STEPS = [
  {
    name: 'Choose a bar',
    async byMouse(reader) {
      await reader.hover(FIFTIES);
      await reader.sees('.rl-tip', ['1950 to 1959: 20']);
      await reader.click(FIFTIES);
    },
    async byKeys(reader) {
      await reader.reach(BARS);
      for (let decade = 1900; decade < 1950; decade += 10) await reader.press('Right');
      await reader.sees('.rl-tip', ['1950 to 1959: 20']);
      await reader.press('Return');
    },
    shows: { query: 'f[year]=1950..1959', total: 20, boxes: ['1950', '1959'] },
    focus: FIFTIES,
  },
  {
    name: 'Move the slider',
    async byMouse(reader) {
      const decade = await reader.find(`${FIFTIES} .rl-slot`);
      await reader.drag(UPPER_HANDLE, 1.1 * decade.width);
    },
    async byKeys(reader) {
      await reader.reach(UPPER_HANDLE);
      await reader.press('Page_Up');
      await reader.sees('.rl-total', ['40 results']);
      await reader.press('Right');
    },
    shows: { query: 'f[year]=1950..1970', total: 42, boxes: ['1950', '1970'] },
    focus: UPPER_HANDLE,
  },
  {
    name: 'Type what is not a date',
    async byMouse(reader) {
      await reader.click(FROM);
      await retype(reader, 'soon');
      await reader.click(`${YEAR} [type=submit]`);
    },
    async byKeys(reader) {
      await reader.reach(FROM);
      await retype(reader, 'soon');
      await reader.press('Return');
    },
    shows: { query: 'f[year][from]=soon', total: 243, boxes: ['soon', '1970'] },
    focus: `${FROM}[aria-invalid=true]`,
  },
  {
    name: 'Type a range',
    async byMouse(reader) {
      await reader.click(FROM);
      await retype(reader, '1910');
      await reader.click(TO);
      await retype(reader, '1939');
      await reader.click(`${YEAR} [type=submit]`);
    },
    async byKeys(reader) {
      // The caret must have outlasted the swap, at the end of the text.
      for (const _ of 'soon') await reader.press('BackSpace');
      await reader.type('1910');
      await reader.reach(TO);
      await retype(reader, '1939');
      await reader.press('Return');
    },
    shows: { query: 'f[year]=1910..1939', total: 60, boxes: ['1910', '1939'] },
    focus: TO,
  },
  {
    name: 'Open the dialog and close it',
    async byMouse(reader) {
      await reader.click(MORE);
      await reader.sees('dialog h2', ['Maker']);
      await reader.click('dialog .rl-close');
    },
    async byKeys(reader) {
      await reader.reach(MORE);
      await reader.press('Return');
      await reader.isAt('dialog h2');
      await reader.press('Escape');
    },
    shows: { query: 'f[year]=1910..1939', total: 60, boxes: ['1910', '1939'] },
    focus: MORE,
  },
  {
    name: 'Find a value in the dialog',
    async byMouse(reader) {
      await reader.click(MORE);
      await reader.sees('dialog h2', ['Maker']);
      await reader.click(FIND);
      await findMaker(reader);
      await reader.click(VALUE);
    },
    async byKeys(reader) {
      await reader.press('Return');
      await reader.isAt('dialog h2');
      await reader.reach(FIND);
      await findMaker(reader);
      await reader.reach(VALUE);
      await reader.press('Return');
    },
    shows: { query: 'f[year]=1910..1939&f[maker][]=Berta 21', total: 1, boxes: ['1910', '1939'] },
    focus: '.rl-total',
  },
  {
    name: 'Go back',
    byMouse: (reader) => reader.back(),
    byKeys: (reader) => reader.back(),
    shows: { query: 'f[year]=1910..1939', total: 60, boxes: ['1910', '1939'] },
    focus: '.rl-total',
  },
];

function shownOnPage(from, to) {
  return {
    // A refused form keeps all its boxes in the address, and the first will do.
    query: decodeURIComponent(location.search.slice(1).replaceAll('+', ' ')).replace(/&f\[year\]\[to\].*/, ''),
    total: Number.parseInt(document.querySelector('.rl-total').textContent, 10),
    boxes: [from, to].map((box) => document.querySelector(box).value),
    hasDialog: document.querySelector('dialog').open,
    // A whole new page would have lost these, so every step was also a swap.
    complaints: window.complaints,
  };
}

/** `means` is `byMouse` or `byKeys`. `around` is given each step's name and the function that takes it. */
export async function travel(reader, site, means, around) {
  await around('Open the page', () => reader.open(`${site.url}/catalog/`));
  for (const step of STEPS) {
    await around(step.name, async () => {
      await step[means](reader);
      await eventually(() => reader.run(shownOnPage, FROM, TO), { ...step.shows, hasDialog: false, complaints: [] });
      if (means === 'byKeys') await reader.isAt(step.focus);
    });
  }
}
