// Searches built together with their naive reading, so that neither the parser nor a stemmer has a say in the answer.
import fc from 'fast-check';

const FORMS = [
  ['horse', 'horses'],
  ['river', 'rivers'],
  ['paint', 'painted', 'painting'],
  ['riva'],
  ['horn'],
  ['red'],
  ['1840'],
];
const FIELDS = ['title', 'note'];

const word = fc.constantFrom(...FORMS.flat());
const words = (minLength, maxLength) => fc.array(word, { minLength, maxLength });
const value = words(1, 5).map((list) => list.join(' '));

export const TEXT_RECORDS = fc
  .sample(fc.record({ title: value, note: fc.array(value, { maxLength: 2 }), maker: value }), {
    seed: 7,
    numRuns: 300,
    unbiased: true,
  })
  .map((record, at) => ({ id: `t${at}`, ...record }));

const formsOf = (typed) => FORMS.find((forms) => forms.includes(typed)) ?? [];

/** Each has its text, and a test on one value of one field. */
const termOf = (hasLanguage) =>
  fc.oneof(
    word.map((typed) => ({
      typed,
      test: (text) => text.split(' ').some((one) => one === typed || (hasLanguage && formsOf(typed).includes(one))),
    })),
    fc.tuple(words(1, 3), fc.constantFrom('""', '“”', '„“')).map(([list, [open, close]]) => ({
      typed: `${open}${list.join(' ')}${close}`,
      test: (text) => ` ${text} `.includes(` ${list.join(' ')} `),
    })),
    fc.tuple(word, fc.integer({ min: 1, max: 6 })).map(([whole, length]) => ({
      typed: `${whole.slice(0, length)}*`,
      test: (text) => ` ${text}`.includes(` ${whole.slice(0, length)}`),
    })),
  );

export function searches(hasLanguage) {
  const term = termOf(hasLanguage);
  const part = fc.oneof(
    { weight: 2, arbitrary: fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => ({ terms, sign: '' })) },
    { weight: 1, arbitrary: term.map((one) => ({ terms: [one], sign: '-' })) },
  );
  const scope = fc.constantFrom(undefined, undefined, ['title'], ['maker', 'note']);
  return fc
    .tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.constantFrom(' ', ' AND '), scope)
    .map(([parts, joint, fields]) => ({
      typed: parts.map(({ terms, sign }) => sign + terms.map(({ typed }) => typed).join(' OR ')).join(joint),
      fields,
      matches(record) {
        const values = (fields ?? FIELDS).flatMap((name) => record[name]);
        return parts.every(({ terms, sign }) => terms.some(({ test }) => values.some(test)) === (sign === ''));
      },
    }));
}
