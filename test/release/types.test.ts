import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { binOf, runBin } from './support/command.js';

it('a program in strict TypeScript compiles', async () => {
  const project = fileURLToPath(new URL('types', import.meta.url));
  expect(await runBin(binOf('typescript', 'tsc'), ['--project', project])).toMatchObject({ status: 0, stdout: '' });
});

it('and is correct: every catalogue in it starts', async () => {
  const { catalogs, html } = await import('./types/program.js');
  await Promise.all(catalogs.map(({ ready }) => ready));
  await Promise.all(catalogs.map((catalog) => catalog.close()));
  for (const facet of html) expect(facet).toContain('data-rl-facet="year"');
});
