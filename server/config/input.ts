import { z } from 'zod';

/** Settles what a file leaves ambiguous. */
export const inputOptions = z.strictObject({});

export type InputOptions = z.output<typeof inputOptions>;
