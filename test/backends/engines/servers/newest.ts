// `npm run test:engines:newest`: the tests that versions are likeliest to differ on, for one server at a time.
import { spawnSync } from 'node:child_process';
import { jdkFor, noJdkFor, SERVERS, type ServerName } from './java.js';

const NEWEST: ServerName[] = ['opensearch3', 'elasticsearch9'];
const FILES = ['mappings', 'native-ranges', 'foreign-setup', 'load'].map((name) => `engines/${name}.test.ts`);

for (const server of NEWEST) {
  const name = `${server} (${SERVERS[server].version})`;
  if (jdkFor(server) === undefined) {
    console.log(`\nNOT TESTED: ${name}. ${noJdkFor(server)}`);
    continue;
  }
  console.log(`\nTesting ${name}`);
  const { status } = spawnSync(
    'npx',
    ['vitest', 'run', '--config', 'test/backends/engines/vitest.config.ts', ...FILES],
    {
      env: { ...process.env, TEST_SERVER: server, OPENSEARCH_URL: '' },
      stdio: 'inherit',
    },
  );
  if (status !== 0) process.exitCode = 1;
}
