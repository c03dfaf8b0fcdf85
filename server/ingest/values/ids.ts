import { type SourceRecord, textsAt } from '../../base/record.js';
import { IdSet } from './id-set.js';
import { counted, FaultExamples } from './tally.js';

/** Gives every record an id of its own, so that none replaces another. */
export class IdGiver {
  readonly #field: string;
  readonly #used = new IdSet();
  readonly #repeats = new FaultExamples();
  #position = 0;
  #missing = 0;
  #firstMissing = '';

  constructor(field: string) {
    this.#field = field;
  }

  idOf(source: SourceRecord): string {
    const position = ++this.#position;
    const [own] = textsAt(source, this.#field);
    let id = own ?? `row-${position}`;
    while (!this.#used.add(id)) id = `${id}~${position}`;
    if (own === undefined) {
      this.#missing++;
      this.#firstMissing ||= id;
    } else if (id !== own) {
      this.#repeats.add(own, `record ${position}`);
    }
    return id;
  }

  warnings(): string[] {
    const field = JSON.stringify(this.#field);
    const warnings: string[] = [];
    if (this.#missing > 0) {
      const records = counted(this.#missing, 'record');
      warnings.push(
        `${field}: ${records} with no id, kept under ids by position, such as "${this.#firstMissing}". Their links will move when rows do.`,
      );
    }
    if (this.#repeats.count > 0) {
      const records = counted(this.#repeats.count, 'record');
      warnings.push(
        `${field}: ${records} with a duplicate id, kept with "~" and the position added: ${this.#repeats.examples}.`,
      );
    }
    return warnings;
  }
}
