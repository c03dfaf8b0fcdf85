const EXAMPLES = 3;
const EXAMPLE_LENGTH = 40;

/** A value from a file, cut short and made safe to print on a terminal. */
export function quote(value: unknown): string {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  const short = text.length > EXAMPLE_LENGTH ? `${text.slice(0, EXAMPLE_LENGTH)}…` : text;
  return JSON.stringify(short).replace(/\p{Cc}/gu, '\uFFFD');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Counts the values that have one fault, and keeps the first few that differ. */
export class FaultExamples {
  count = 0;
  readonly #examples = new Map<string, string>();

  add(value: unknown, place: string): void {
    this.count++;
    if (this.#examples.size >= EXAMPLES) return;
    const example = quote(value);
    if (!this.#examples.has(example)) this.#examples.set(example, place);
  }

  get examples(): string {
    return [...this.#examples].map(([example, place]) => `${example} (${place})`).join(', ');
  }
}
