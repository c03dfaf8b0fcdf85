// `npm run engines -- [SERVER...] [--nodes N] [--heap 2g]`: runs the servers until interrupted.
import { parseArgs } from 'node:util';
import { ENGINES, engineOf, startCluster } from './cluster.js';
import { serverNamed } from './java.js';
import { startPostgres } from './postgres.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { nodes: { type: 'string', default: '1' }, heap: { type: 'string' } },
});
const servers = positionals.length > 0 ? positionals.filter((name) => name !== 'postgres').map(serverNamed) : ENGINES;

// A cluster cleans up when the process exits.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));

if (positionals.length === 0 || positionals.includes('postgres')) {
  console.log(`POSTGRES_URL=${(await startPostgres()).url}`);
}
for (const server of servers) {
  const cluster = await startCluster(server, { nodes: Number(values.nodes), heap: values.heap });
  console.log(`${engineOf(server).toUpperCase()}_URL=${cluster.urls.join(',')}`);
}
console.log('Ready. Ctrl-C stops the servers and removes their data.');
