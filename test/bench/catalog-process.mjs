// Rangelight as a host app runs it: the built package, in Express.
import { once } from 'node:events';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import express from 'express';
import { answerCalls } from './answer-calls.mjs';

const rangelight = await import('../../dist/index.js');

const RESOLUTION_MS = 1;
const delay = monitorEventLoopDelay({ resolution: RESOLUTION_MS });

let searchMs = 0;

/** Adds up the time from each query to its counts, which is a page without its HTTP and HTML. */
const timed = (backend) => ({
  async open(schema) {
    const searcher = await backend.open(schema);
    async function search(query, signal) {
      const start = performance.now();
      const counts = await searcher.search(query, signal);
      searchMs += performance.now() - start;
      return counts;
    }
    return { ...searcher, search };
  },
});

answerCalls({
  searchMs: () => searchMs,
  async serve({ config, backend: { factory, options } }) {
    // A pool cannot be sent to this process, so it is made here.
    const { connectionString, ...given } = options;
    if (connectionString) given.client = new (await import('pg')).Pool({ connectionString });
    const start = performance.now();
    const backend = rangelight[factory](given);
    const catalog = rangelight.createCatalog({ ...config, backend: connectionString ? timed(backend) : backend });
    await catalog.ready;
    const openMs = performance.now() - start;
    const server = express().use(catalog).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return { url: `http://127.0.0.1:${server.address().port}/`, openMs };
  },
  watchDelay() {
    delay.reset();
    delay.enable();
  },
  delay() {
    delay.disable();
    const ms = (nanoseconds) => Math.max(0, nanoseconds / 1e6 - RESOLUTION_MS);
    return { median: ms(delay.percentile(50)), p99: ms(delay.percentile(99)), max: ms(delay.max) };
  },
  memory: () => process.resourceUsage().maxRSS * 1024,
});
