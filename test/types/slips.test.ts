import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { binOf, runBin } from '../release/support/command.js';

it.each([[[]], [['--exactOptionalPropertyTypes']]])(
  'the compiler points at each slip, and at nothing else %j',
  async (flags) => {
    const lines = readFileSync('test/types/slips.ts', 'utf8').split('\n');
    const expected = lines.flatMap((text, index) => {
      const message = /^\s*\/\/ error: (.*)/.exec(text)?.[1];
      return message ? [{ line: index + 2, message: expect.stringContaining(message) }] : [];
    });
    const { stdout } = await runBin(binOf('typescript', 'tsc'), ['--project', resolve('test/types'), ...flags]);
    const errors = stdout
      .split(/^(?=\S)/m)
      .map((message) => ({ line: Number(/\((\d+),/.exec(message)?.[1]), message }));
    expect(errors).toEqual(expected);
  },
);
