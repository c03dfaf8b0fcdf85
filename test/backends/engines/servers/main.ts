// `npm run engines -- [solr] [opensearch] [--nodes N] [--heap 2g]`: runs the servers until interrupted.
import { parseArgs } from 'node:util';
import { ENGINES, startCluster } from './cluster.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { nodes: { type: 'string', default: '1' }, heap: { type: 'string' } },
});
const unknown = positionals.find((name) => !ENGINES.some((engine) => engine === name));
if (unknown) throw new Error(`"${unknown}" is not one of ${ENGINES.join(', ')}.`);

// A cluster cleans up when the process exits.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));

for (const engine of ENGINES.filter((name) => positionals.length === 0 || positionals.includes(name))) {
  const cluster = await startCluster(engine, { nodes: Number(values.nodes), heap: values.heap });
  console.log(`${engine.toUpperCase()}_URL=${cluster.urls.join(',')}`);
}
console.log('Ready. Ctrl-C stops the servers and removes their data.');
