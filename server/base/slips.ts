const MISTYPABLE = /^[\p{L}\p{M}]{4,40}$/u;

/** Whether a word is one that another could be mistyped for. A number one digit away is just another number. */
export function canSlip(word: string): boolean {
  return MISTYPABLE.test(word);
}

/** How many slips of the finger a word may hold: one from four letters, and two from nine. */
export function slipsAllowed(word: string): number {
  if (!canSlip(word)) return 0;
  return word.length < 9 ? 1 : 2;
}

/** The fewest letters added, dropped, changed or swapped with a neighbour that turn one word into the other. */
export function slipsBetween(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, place) => place);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] as number) + 1,
        (row[j - 1] as number) + 1,
        (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? (twoBack[j - 2] as number) + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] as number;
}

/** Those of the candidates that differ from a word by no more slips than it may hold, nearest first. */
export function nearAmong(word: string, candidates: Iterable<string>): string[] {
  const most = slipsAllowed(word);
  return [...new Set(candidates)]
    .filter((other) => other !== word && Math.abs(other.length - word.length) <= most && canSlip(other))
    .map((other) => ({ other, slips: slipsBetween(word, other) }))
    .filter(({ slips }) => slips <= most)
    .sort((a, b) => a.slips - b.slips || (a.other < b.other ? -1 : 1))
    .map(({ other }) => other);
}

/** The texts one slip from a word, likeliest first. A letter put in is a Latin one, or one that the word has. */
export function oneSlipFrom(word: string): string[] {
  const letters = [...word];
  const alphabet = [...new Set([...letters, ...'eaiotnsrlhdcumpgfbywvkxzjq'])];
  const places = [...letters.keys(), letters.length];
  const changed = (at: number, taken: number, put: string): string => letters.toSpliced(at, taken, put).join('');
  const texts = [
    ...places.flatMap((at) => [
      changed(at, 1, ''),
      changed(
        at,
        2,
        letters
          .slice(at, at + 2)
          .reverse()
          .join(''),
      ),
    ]),
    ...alphabet.flatMap((letter) => places.flatMap((at) => [changed(at, 0, letter), changed(at, 1, letter)])),
  ];
  return [...new Set(texts)].filter((text) => text !== word);
}
