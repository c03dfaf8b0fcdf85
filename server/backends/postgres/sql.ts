/** SQL with its parameters, as `pg` takes it. */
export interface Command {
  text: string;
  values?: unknown[];
}

/** Only for names from the configuration or the database's own catalogue. */
export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Only for our own constants and the configuration's, which an index on an expression must be able to match. */
export function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}

export function and(conditions: string[]): string {
  return conditions.length > 1 ? `(${conditions.join(' AND ')})` : (conditions[0] ?? 'true');
}

export function or(conditions: string[]): string {
  return conditions.length > 1 ? `(${conditions.join(' OR ')})` : (conditions[0] ?? 'false');
}

/** A test on NULL fails, so its opposite holds. */
export function not(condition: string): string {
  return `((${condition}) IS NOT TRUE)`;
}

/** Whether a condition holds for a row of these FROM items. With none, it is about the outer row. */
export function some(from: string[], condition: string): string {
  return from.length > 0 ? `EXISTS (SELECT FROM ${from.join(', ')} WHERE ${condition})` : condition;
}

/** Postgres can hold no NUL, and refuses a parameter that has one. */
export function isStorable(text: string): boolean {
  return !text.includes('\0');
}

/** One statement in the making: many questions, answered from one snapshot in one row. */
export class Statement {
  /** In epoch milliseconds. */
  readonly now: number;
  readonly #values = new Map<string, { place: number; value: unknown }>();
  readonly #definitions: (() => string)[] = [];
  readonly #questions: string[] = [];
  #answers: unknown[] = [];
  #names = 0;

  constructor(now = Date.now()) {
    this.now = now;
  }

  /** Stands for a parameter. It gets its number at the end, since Postgres refuses one that is never used. */
  value(value: unknown, type: string): string {
    const key = JSON.stringify([type, value]);
    const known = this.#values.get(key) ?? { place: this.#values.size, value };
    this.#values.set(key, known);
    return `\0${known.place}\0::${type}`;
  }

  /** A name that nothing else in the statement has. */
  name(): string {
    return `rl_${++this.#names}`;
  }

  /** Adds to the WITH clause. It is written last, when all its readers have said which columns they need. */
  define(write: () => string): void {
    this.#definitions.push(write);
  }

  /** `sql` selects one value. The function gives it, read as JSON, once the statement has run. */
  ask<Answer>(sql: string): () => Answer {
    const place = this.#questions.push(`(${sql})`) - 1;
    return () => this.#answers[place] as Answer;
  }

  /** The answer comes as text, so that the type parsers of the host's pool have no say. */
  command(): Command {
    const definitions = this.#definitions.map((write) => write());
    const start = definitions.length > 0 ? `WITH ${definitions.join(',\n')}\n` : '';
    return this.numbered(`${start}SELECT to_json(ROW(\n${this.#questions.join(',\n')}\n))::text AS answers`);
  }

  numbered(sql: string): Command {
    const given = [...this.#values.values()];
    const used: number[] = [];
    const text = sql.replace(/\0(\d+)\0/g, (_, place: string) => {
      return `$${used.indexOf(Number(place)) + 1 || used.push(Number(place))}`;
    });
    return { text, values: used.map((place) => given[place]?.value) };
  }

  receive(json: string): void {
    this.#answers = Object.values(JSON.parse(json));
  }
}
