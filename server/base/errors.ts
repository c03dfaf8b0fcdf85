/** A fault in the configuration or the input, which whoever runs the catalogue can mend. The message names the cause. */
export class SetupError extends Error {
  override name = 'SetupError';
}

/** The backend is down, slow or gave only part of an answer. Trying again may work. */
export class UnavailableError extends Error {
  override name = 'UnavailableError';
}

export const WARNING_NAME = 'RangelightWarning';

/** Tells whoever runs the catalogue of something that does not stop it. */
export function warnProcess(sentence: string): void {
  process.emitWarning(sentence, WARNING_NAME);
}
