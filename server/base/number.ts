/** "-0" reads as a negative zero, which Intl would write with its sign. */
export function withoutNegativeZero(number: number): number {
  return number === 0 ? 0 : number;
}

const double = new Float64Array(1);
const bitsOfDouble = new BigInt64Array(double.buffer);

/** The next number that a double can hold. */
export function nextUp(number: number): number {
  if (number === 0) return Number.MIN_VALUE;
  if (!Number.isFinite(number)) return number;
  double[0] = number;
  bitsOfDouble[0] = (bitsOfDouble[0] as bigint) + (number > 0 ? 1n : -1n);
  return withoutNegativeZero(double[0]);
}

export function nextDown(number: number): number {
  return withoutNegativeZero(-nextUp(-number));
}

/** A double keeps any 15 digits, so what lies beyond them comes from arithmetic: 0.1 + 0.2 is 0.3 again. */
export function withoutDust(number: number): number {
  return Number(number.toPrecision(15));
}

/** Exact, which `10 ** exponent` is not. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** The digits after the point in a number's shortest form. */
export function decimalPlaces(number: number): number {
  const [digits = '', exponent] = Math.abs(number).toExponential().split('e');
  return Math.max(0, digits.replace('.', '').length - 1 - Number(exponent));
}

/** The shortest decimal that is stored as this number is: 9.99 for the float 9.989999771118164. */
export function shortestStoredAs(number: number, store: (value: number) => number): number {
  const stored = store(number);
  for (let digits = 1; digits <= 15; digits++) {
    const short = Number(stored.toPrecision(digits));
    if (store(short) === stored) return withoutNegativeZero(short);
  }
  return stored;
}
