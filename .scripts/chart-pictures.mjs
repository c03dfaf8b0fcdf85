// Draws the pictures in docs/charts.md from generated records: npm run build && node .scripts/chart-pictures.mjs
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import express from 'express';
import { createCatalog, embeddedBackend } from '../dist/index.js';
import { findChromium } from './chromium.mjs';

const RECORDS = 6000;

let seed = 1;
/** Park and Miller's generator, so that every run draws the same pictures. */
function random() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}

const bell = (middle, spread) => middle + spread * (random() + random() + random() + random() - 2);

const records = Array.from({ length: RECORDS }, (_, id) => ({
  id,
  year: Math.round(random() < 0.6 ? bell(1925, 40) : bell(1975, 22)),
  made: Math.round(random() < 0.85 ? bell(1825, 22) : bell(1800, 140)),
  day: new Date(Date.UTC(2024, 2, bell(16, 9))).toISOString(),
  rating: Number(bell(3.1, 1).toFixed(2)),
  price: Math.round(10 ** bell(3.4, 1.6)),
}));

const DOLLARS = { style: 'currency', currency: 'USD', maximumFractionDigits: 0 };
const facets = {
  year: { kind: 'range', title: 'Year' },
  made: { kind: 'range', title: 'Date made' },
  day: { kind: 'range', title: 'Reported', precision: 'day' },
  rating: { kind: 'range', title: 'Rating', valueType: 'number' },
  price: { kind: 'range', title: 'Price', valueType: 'number', scale: 'log', format: DOLLARS },
};

/** By file name: the facet, and the search that it is drawn under. */
const PICTURES = {
  years: ['year', ''],
  lopsided: ['made', ''],
  days: ['day', ''],
  fractions: ['rating', ''],
  logarithmic: ['price', ''],
  union: ['year', 'f[year]=1914..1918&f[year]=1939..1945'],
};

const catalog = createCatalog({ backend: embeddedBackend({ records }), facets, locale: 'en', wideFirstFacet: false });
await catalog.ready;
const server = express().use(catalog).listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  // At this width the facets take the whole page, once they are unfolded.
  const page = await browser.newPage({ viewport: { width: 480, height: 900 } });
  for (const [name, [key, search]] of Object.entries(PICTURES)) {
    await page.goto(`http://127.0.0.1:${server.address().port}/?${search}`);
    await page.getByRole('checkbox', { name: 'Filters' }).check();
    await page.addStyleTag({ content: '.rl-to-results { display: none } .rl-facet { border: 0 !important }' });
    const path = fileURLToPath(new URL(`../docs/charts/${name}.png`, import.meta.url));
    await page.locator(`[data-rl-facet=${key}]`).screenshot({ path });
  }
} finally {
  await browser.close();
  server.close();
  await catalog.close();
}
