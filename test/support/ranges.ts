/** Whether a range as a URL writes it holds a number or an ISO date, read with no code of the package's. */
export function isInRange(range, value) {
  const [from, to = from] = range.split('..');
  if (typeof value === 'string') return value >= from && value <= `${to}~`;
  if (from !== '' && value < Number(from)) return false;
  return to === '' || (to.startsWith('<') ? value < Number(to.slice(1)) : value <= Number(to));
}
