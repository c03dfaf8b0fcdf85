import { SetupError, UnavailableError, WARNING_NAME } from '../base/errors.js';
import { nameOf } from '../ingest/read/source.js';
import { counted } from '../ingest/values/tally.js';
import type { PreparedFile } from './prepare.js';

export function withoutCredentials(text: string): string {
  return text.replace(/(?<=:\/\/)[^\s"']*@/g, '');
}

/** Everything but a command's result goes to stderr, so that stdout can be piped. */
export function tell(...lines: string[]): void {
  for (const line of lines) process.stderr.write(`${withoutCredentials(line)}\n`);
}

export function warnings(sentences: string[]): string[] {
  return sentences.map((sentence) => `warning: ${sentence}`);
}

/** The library's warnings read as the command's own, without Node's process id and hint. Others stay Node's to print. */
export function tellProcessWarnings(): void {
  const printers = process.listeners('warning');
  process.removeAllListeners('warning').on('warning', (warning) => {
    if (warning.name === WARNING_NAME) tell(...warnings([warning.message]));
    else for (const print of printers) print(warning);
  });
}

export function describeFile(paths: string[], { description, count, guesses, notes }: PreparedFile): string[] {
  const heading = `Read ${counted(count, 'record')} from ${nameOf(paths)} (${description})${guesses.length > 0 ? ' and guessed:' : '.'}`;
  return [heading, ...guesses, ...warnings(notes)];
}

export function describeFailure(error: unknown): string {
  if (error instanceof SetupError || error instanceof UnavailableError) return error.message;
  if (!(error instanceof Error)) return String(error);
  return process.env.RANGELIGHT_DEBUG ? `${error.stack}` : `${error.message} (set RANGELIGHT_DEBUG=1 to see where)`;
}
