/** "-0" reads as a negative zero, which Intl would write with its sign. */
export function withoutNegativeZero(number: number): number {
  return number === 0 ? 0 : number;
}
