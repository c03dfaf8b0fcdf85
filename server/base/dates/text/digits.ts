const FOREIGN_DIGIT = /(?![0-9])\p{Nd}/gu;
const DIGIT = /\p{Nd}/u;

/** Writes the digits of any script as 0 to 9. */
export function latinDigits(text: string): string {
  return text.replace(FOREIGN_DIGIT, (digit) => {
    // Unicode lays out each script's digits in a run from zero, and some runs follow each other.
    const codePoint = digit.codePointAt(0) ?? 0;
    let runStart = codePoint;
    while (DIGIT.test(String.fromCodePoint(runStart - 1))) runStart--;
    return String((codePoint - runStart) % 10);
  });
}
