export interface Held<Value> {
  value: Value;
  /** Call it once. */
  release(): void;
}

interface Version<Value> {
  value: Value;
  holders: number;
}

/** Something that is replaced while in use. Whoever holds the old one keeps it, and it is retired when they are done. */
export class Replaceable<Value> {
  readonly #retire: (value: Value) => void;
  readonly #outgoing = new Set<Version<Value>>();
  #current: Version<Value>;

  constructor(value: Value, retire: (value: Value) => void) {
    this.#current = { value, holders: 0 };
    this.#retire = retire;
  }

  get current(): Value {
    return this.#current.value;
  }

  /** Every version that has not been retired. */
  get all(): Value[] {
    return [...this.#outgoing, this.#current].map(({ value }) => value);
  }

  hold(): Held<Value> {
    const version = this.#current;
    version.holders++;
    const release = (): void => {
      version.holders--;
      this.#retireIfDone(version);
    };
    return { value: version.value, release };
  }

  replace(value: Value): void {
    const old = this.#current;
    this.#current = { value, holders: 0 };
    this.#outgoing.add(old);
    this.#retireIfDone(old);
  }

  #retireIfDone(version: Version<Value>): void {
    if (version.holders === 0 && this.#outgoing.delete(version)) this.#retire(version.value);
  }
}
