// "Closest fit first" for whole numbers, read plainly. It shares no code with a backend.
import fc from 'fast-check';

/** One to three ranges as `[from, to]`, where null is an open end. */
export function selections(end) {
  const range = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(end, end).map((ends) => ends.toSorted((a, b) => a - b)) },
    fc.tuple(end, fc.constant(null)),
    fc.tuple(fc.constant(null), end),
  );
  return fc.array(range, { minLength: 1, maxLength: 3 });
}

const [LOWEST, HIGHEST] = [-1000, 20_000];

/** The unbroken runs of selected numbers. */
function runsOf(selection) {
  const isSelected = (number) =>
    selection.some(([from, to]) => number >= (from ?? LOWEST) && number <= (to ?? HIGHEST));
  const runs = [];
  for (let number = LOWEST; number <= HIGHEST; number++) {
    if (isSelected(number) && !isSelected(number - 1)) runs.push([number]);
    if (isSelected(number) && !isSelected(number + 1)) runs.at(-1).push(number);
  }
  return runs.filter(([from, to]) => from > LOWEST || to < HIGHEST);
}

const MARGINS = [0, 1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 3000, 30_000];

/** How far the record's best span sticks out of a run, at its worse end. */
function overhang(spans, runs) {
  const beyond = (span, [from, to]) =>
    Math.max(0, from === LOWEST ? 0 : from - Math.min(...span), to === HIGHEST ? 0 : Math.max(...span) - to);
  return Math.min(...spans.flatMap((span) => runs.map((run) => beyond(span, run))));
}

/** How many units make 1, for numbers below 100. */
function unitsOfNumbers(runs) {
  const ends = runs.flat().filter((end) => end !== LOWEST && end !== HIGHEST);
  return (ends.at(-1) - ends[0] || Math.abs(ends[0])) < 10 ? 10 : 1;
}

/** Ties keep their order, and ids with no span come last. */
export function byFit(ids, spansOf, selection, areNumbers = false) {
  const runs = runsOf(selection);
  if (runs.length === 0) return ids;
  const units = areNumbers ? unitsOfNumbers(runs) : 1;
  const step = (id) => MARGINS.filter((margin) => margin < units * overhang(spansOf(id), runs)).length;
  return ids.toSorted((a, b) => step(a) - step(b));
}
