import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { connectionOptions } from '../../../server/backends/engine/options.js';
import { createProgram } from '../../../server/cli/program.js';

it('documents every option, flag and variable of a connection', () => {
  const { shape } = connectionOptions;
  const index = createProgram().commands.find((command) => command.name() === 'index');
  const flags = index.options
    .filter(({ helpGroupHeading }) => helpGroupHeading?.includes('Solr'))
    .map(({ long }) => long);
  const variables = readFileSync('server/cli/engine.ts', 'utf8').match(/RANGELIGHT_ENGINE_[A-Z_]+/g);
  const names = [
    ...[shape, shape.auth.unwrap().shape, shape.tls.unwrap().shape].flatMap(Object.keys),
    ...flags,
    ...variables,
  ];
  const page = readFileSync('docs/engines.md', 'utf8');
  expect(flags).toContain('--shards');
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
