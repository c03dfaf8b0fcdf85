// An option is declared twice, side by side: in an interface, whose comments an editor shows, and in a schema, which
// checks it at run time. The compiler drops comments from inferred types, so the schema cannot do both.
import type { z } from 'zod';

/** Options as a caller may write them: `as const`, and with `undefined` for one that is left out. */
export type Given<T> = unknown extends T
  ? T
  : T extends ((...args: never[]) => unknown) | URL | Uint8Array
    ? T
    : { readonly [K in keyof T]: Given<T[K]> | Extract<undefined, T[K]> };

type Agreement<A, B> = [A, B] extends [B, A]
  ? unknown
  : 'the interface and the schema give this option different types';

type Agreeing<Options, Shape> = { [K in keyof Options]-?: unknown } & {
  [K in keyof Shape]: K extends keyof Options
    ? Agreement<Given<Options[K]>, Given<z.input<Shape[K]>>>
    : 'this option is missing from the interface';
};

/** Gives back a schema's shape, and compiles only if it takes just what the interface `Options` says. */
export function shapeOf<Options>(): <Shape extends z.ZodRawShape>(shape: Shape & Agreeing<Options, Shape>) => Shape {
  return (shape) => shape;
}
