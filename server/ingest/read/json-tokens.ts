import { getManyValues, type Many, none } from 'stream-chain/core';
import { jsoncParser } from 'stream-json/core/jsonc/parser.js';
import { MAX_NESTING, MAX_RECORD_LENGTH, PAST_LIMIT } from './limits.js';
import { NotNumbers } from './not-numbers.js';
import { fileError } from './source.js';

export interface Token {
  name: string;
  value?: unknown;
}

const PIECE_LENGTH = 16_384;

/** Room for the objects that wrap a list of records. */
const WRAPPER_DEPTH = 16;

/** Cuts JSON into tokens, a line at a time, so that a fault has a line number. Comments and trailing commas pass. */
export class Tokenizer {
  line: number;
  /** How many characters have been read. */
  offset = 0;
  readonly #path: string;
  readonly #notNumbers = new NotNumbers();
  readonly #parse = jsoncParser({
    jsonStreaming: true,
    streamValues: false,
    streamWhitespace: false,
    streamComments: false,
    packComments: false,
    maxDepth: MAX_NESTING + WRAPPER_DEPTH,
    maxPackedLength: MAX_RECORD_LENGTH,
  });

  constructor(path: string, line = 1) {
    this.#path = path;
    this.line = line;
  }

  write(text: string, take: (token: Token) => void): void {
    for (let start = 0; start < text.length; ) {
      const lineEnd = text.indexOf('\n', start);
      const end = Math.min(lineEnd < 0 ? text.length : lineEnd + 1, start + PIECE_LENGTH);
      this.offset += end - start;
      for (const token of this.#tokens(this.#notNumbers.asNulls(text.slice(start, end)))) take(token);
      if (end === lineEnd + 1) this.line++;
      start = end;
    }
  }

  end(take: (token: Token) => void): void {
    for (const token of [...this.#tokens(this.#notNumbers.rest()), ...this.#tokens(none)]) take(token);
  }

  fault(cause: string): Error {
    return fileError(this.#path, `line ${this.line}`, cause);
  }

  #tokens(text: string | typeof none): Token[] {
    try {
      const tokens = this.#parse(text as string);
      return tokens === none ? [] : getManyValues(tokens as Many<Token>);
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof RangeError) throw this.fault(/depth/.test(message) ? PAST_LIMIT.nesting : PAST_LIMIT.record);
      if (text === none) throw this.fault('the JSON is cut short');
      throw this.fault(`not valid JSON: ${message.replace(/^.*?: /, '')}`);
    }
  }
}
