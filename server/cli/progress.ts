import { SingleBar } from 'cli-progress';

/** Shows a count, or a bar if the total is known, while `work` runs. Only a terminal sees it. */
export async function withProgress<T>(
  label: string,
  total: number | undefined,
  work: (update: (done: number) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  const bar = new SingleBar({
    format: total ? `${label} [{bar}] {percentage}%  {value} of {total}` : `${label} {value} records`,
    formatValue: (value, _, type) => (type === 'percentage' ? String(value) : Number(value).toLocaleString('en')),
    barsize: 30,
    clearOnComplete: true,
    // Otherwise the bar turns wrapping off, and a killed run would leave it so.
    linewrap: true,
  });
  bar.start(total ?? Number.MAX_SAFE_INTEGER, 0);
  try {
    return await work((done) => bar.update(done));
  } finally {
    bar.stop();
  }
}
