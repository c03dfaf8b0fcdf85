import { expect, it } from 'vitest';
import { SetCoder } from '../../../server/backends/embedded/file/set-coder.js';

it('gives each set one code of its own, among so many that their hashes collide', () => {
  const sets = Array.from({ length: 40_000 }, (_, at) => [at % 200, 200 + Math.floor(at / 200), 400 + (at % 3)]);
  sets.push([...Array(300).keys()]);
  const coder = new SetCoder();
  const codes = sets.map((set) => coder.codeOf([...set]));
  expect(new Set(codes).size).toBe(sets.length);
  expect(sets.map((set) => coder.codeOf([...set, ...set].reverse()))).toEqual(codes);
  const { starts, members } = coder.finish();
  expect(codes.map((code) => members.subarray(starts[code], starts[code + 1]).join())).toEqual(sets.map(String));
});
