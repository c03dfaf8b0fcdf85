import { z } from 'zod';
import { shapeOf } from '../../base/options/shape.js';

export interface RoutesSettings {
  /**
   * Serves `/search.csv`, and links to it from the results.
   * @default true
   */
  csv?: boolean;
  /**
   * Serves `/search.atom`, and links to it from the results.
   * @default true
   */
  atom?: boolean;
  /**
   * Serves `/sitemap.xml` and its parts.
   * @default true
   */
  sitemap?: boolean;
}

export const routesOptions = z.strictObject(
  shapeOf<RoutesSettings>()({
    csv: z.boolean().default(true),
    atom: z.boolean().default(true),
    sitemap: z.boolean().default(true),
  }),
);

/** A scheme and a host, with nothing after them but perhaps a slash. */
export const originOption = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/\\?#@\s]+\/?$/i.test(text) && URL.canParse(text),
    'expected a scheme and a host, such as "https://example.org"',
  )
  .transform((text) => new URL(text).origin);
