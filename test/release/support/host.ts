import { createRequire } from 'node:module';
import express from 'express';
import { assets, assetTags, readRangeSelection, renderRangeFacet } from 'rangelight';
import { clock } from './data.js';

const HTMX_2 = createRequire(import.meta.url).resolve('htmx2/dist/htmx.min.js');
const HEADS = {
  ours: assetTags('/static'),
  htmx2: `<script src="/htmx2.js"></script>${assetTags('/static', { htmx: false })}`,
  none: assetTags('/static', { htmx: false }),
};
const YEARS = Array.from({ length: 20 }, (_, index) => 2005 + index);

/** A site with its own search over one record in each of 2005 to 2024, at /host/ours, /host/htmx2 and /host/none. */
export function hostApp(options) {
  const app = express().use('/static', assets());
  app.get('/htmx2.js', (_request, response) => response.sendFile(HTMX_2, { dotfiles: 'allow' }));
  app.get('/host/:head', (request, response) => {
    const facet = {
      agg: { aggName: 'year' },
      url: request.originalUrl,
      aggregations: { year: { buckets: YEARS.map((key) => ({ key, doc_count: 1 })) } },
      defaultRanges: [{ label: 'Recent', type: 'years', value: 5 }],
      clock,
      ...options,
    };
    const { ranges } = readRangeSelection(facet);
    const isIn = (year) => ranges.some(({ from, to }) => (from ?? year) <= year && year <= (to ?? year));
    const total = ranges.length > 0 ? YEARS.filter(isIn).length : YEARS.length;
    response.send(`<!DOCTYPE html>
      <html lang="en">
        <head><title>Host</title>${HEADS[request.params.head]}</head>
        <body>
          <main id="search" data-rl-region>
            <h1 tabindex="-1" data-rl-heading data-rl-announce="Found ${total}">${total}</h1>
            ${renderRangeFacet(facet)}
            ${total > 1 ? '<p data-rl-once><a href="?f[year]=2010">Only one</a></p>' : ''}
            <p data-rl-reload><a href="?f[year]=2010..2011">Load two</a></p>
          </main>
        </body>
      </html>`);
  });
  return app;
}
