import type { SourceRecord } from '../../server/base/record.js';

export const GENERATED_CONFIG = {
  title: 'Generated records',
  searchFields: ['title', 'maker'],
  search: { language: 'en' },
  showFields: ['maker', 'made', 'place'],
  facets: {
    made: { kind: 'range', endField: 'finished' },
    acquired: { kind: 'range' },
    type: { kind: 'terms', combine: 'or' },
    maker: { kind: 'terms', combine: 'or' },
    place: { kind: 'terms', combine: 'or' },
    topics: { kind: 'terms' },
  },
};

/** Numbers from 0 up to 1, the same ones for the same seed: a counter, scrambled by MurmurHash3's last step. */
export function seededRandom(seed: number): () => number {
  let counter = seed;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));

/** A different made-up word for each number. */
export function wordFor(number: number): string {
  const rest = Math.floor(number / SYLLABLES.length);
  return `${rest ? wordFor(rest) : 'qu'}${SYLLABLES[number % SYLLABLES.length]}`;
}

/** Skewed as collections are, but with no record repeated, no field tied to another and no order: the hard case. */
export function* generateRecords(count: number): Generator<SourceRecord> {
  const random = seededRandom(1);
  const below = (limit: number) => Math.floor(random() * limit);
  // Zipf's law: the chance of a rank falls as one over the rank.
  const zipf = (ranks: number) => Math.floor((ranks + 1) ** random()) - 1;
  const several = (length: number, make: () => string) => Array.from({ length }, make);

  for (let id = 1; id <= count; id++) {
    const made = random() < 0.4 ? 1800 + below(50) : 2020 - Math.floor(450 * random() ** 2.5);
    const words = several(2 + below(6), () => wordFor(zipf(50_000)));
    yield {
      id,
      title: [...['study', 'view', 'sheet'].filter(() => random() < 0.55), ...words].join(' '),
      maker: `Maker ${zipf(20_000)}`,
      ...(random() < 0.93 && { made, finished: made + (random() < 0.3 ? zipf(30) : 0) }),
      acquired: 2024 - zipf(200),
      type: `Type ${zipf(8)}`,
      place: random() < 0.9 ? `Place ${zipf(1000)}` : null,
      topics: several(below(4), () => `Topic ${zipf(500)}`),
    };
  }
}
