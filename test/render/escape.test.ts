import { Eta } from 'eta';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { escapeHtml } from '../../server/render/escape.js';

it('escapes any value as Eta does', () => {
  const { escapeFunction } = new Eta().config;
  const texts = fc.string({ unit: fc.constantFrom(...'&<>"\'=?a é😀\0') });
  const values = fc.oneof(texts, fc.double(), fc.array(texts), fc.constantFrom(null, undefined, true));
  fc.assert(
    fc.property(values, (value) => {
      expect(escapeHtml(value)).toBe(escapeFunction(value));
    }),
    { seed: 60, numRuns: 300 },
  );
});
