import { answerCalls } from '../answer-calls.mjs';
import type { Peer } from './peer.js';

let peer: Peer;

answerCalls({
  async open({ name, dataset }) {
    peer = await (await import(`./${name}.js`)).open(dataset);
    globalThis.gc?.();
  },
  async run(search) {
    const start = performance.now();
    const tallies = await peer(search);
    return { ms: performance.now() - start, tallies: tallies() };
  },
  memory: () => process.memoryUsage.rss(),
});
