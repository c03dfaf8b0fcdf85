import type { RequestHandler } from 'express';
import { z } from 'zod';
import { callback, parseOptions } from '../base/options/parse.js';
import type { Backend } from '../query/backend.js';
import { Renderer } from '../render/renderer.js';
import { Connection } from './connection.js';
import { resolveConfig } from './options/resolve.js';
import type { CatalogSettings } from './options/types.js';

export interface CatalogOptions extends CatalogSettings {
  backend: Backend;
  /** Hears of each fault that a reader sees only as a 500 or 503 page. The default writes it to stderr. */
  onError?: (error: unknown) => void;
}

export interface Catalog extends RequestHandler {
  /** Resolves once the backend is open and checked, or rejects with the reason. Requests wait for it by themselves. */
  ready: Promise<void>;
  close(): Promise<void>;
}

export const runtimeOptions = z.looseObject({
  backend: z.custom<Backend>(
    (backend) => typeof Object(backend).open === 'function',
    'expected a backend, such as embeddedBackend({ records })',
  ),
  onError: callback<(error: unknown) => void>().optional(),
});

/** Express middleware for a whole catalogue. Throws a SetupError at once if an option is wrong. */
export function createCatalog(options: CatalogOptions): Catalog {
  const { backend, onError = console.error, ...settings } = parseOptions(runtimeOptions, options);
  const config = resolveConfig(settings);
  const renderer = new Renderer(
    config.options,
    Array.from(config.facets.values(), ({ overridableId }) => overridableId),
  );
  const connection = new Connection(backend, config.schema, config.options.limits.concurrentSearches);
  // Loaded here, so that a host that only renders the partial never loads the router.
  const router = import('./http/router.js').then(({ catalogRouter }) =>
    catalogRouter({ config, connection, renderer, onError }),
  );
  const ready = Promise.all([router, connection.open()]).then(() => undefined);
  let isAwaited = false;
  ready.catch((error: unknown) => {
    if (!isAwaited) onError(error);
  });

  const handler: RequestHandler = (request, response, next) => {
    router.then((handle) => handle(request, response, next), next);
  };
  return Object.defineProperties(handler, {
    // Whoever asks for `ready` hears of a failed start through it, and need not hear twice.
    ready: {
      get() {
        isAwaited = true;
        return ready;
      },
    },
    close: { value: () => connection.close() },
  }) as Catalog;
}
