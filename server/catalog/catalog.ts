import type { RequestHandler } from 'express';
import { z } from 'zod';
import { callback, parseOptions } from '../base/options/parse.js';
import { shapeOf } from '../base/options/shape.js';
import type { FacetKind } from '../facets/facet.js';
import type { Backend } from '../query/backend.js';
import { Renderer } from '../render/renderer.js';
import { Connections } from './connections.js';
import type { CheckedFacets } from './options/checked-facets.js';
import { resolveConfig } from './options/resolve.js';
import type { AnyFacets, CatalogSettings } from './options/types.js';

/** The options that JSON cannot hold. */
interface RuntimeSettings {
  /** What is searched, such as `embeddedBackend({ records })`. */
  backend: Backend;
  /**
   * Hears of each fault that a reader sees only as a 500 or 503 page.
   * @default console.error
   */
  onError?: (error: unknown) => void;
}

export interface CatalogOptions extends CatalogSettings, RuntimeSettings {}

/** `CatalogOptions` in a call, where the compiler knows which kinds there are and can check each facet against its own. */
interface CheckedCatalogOptions<Facets extends AnyFacets, OwnKind extends string>
  extends Omit<CatalogOptions, 'facets' | 'kinds'> {
  /** The facets by key. The key is the facet's name in URLs. */
  facets: CheckedFacets<Facets, OwnKind>;
  /**
   * Your own kinds of facet, by name.
   * @default {}
   */
  kinds?: { [Name in OwnKind]?: FacetKind } | undefined;
}

export interface Catalog extends RequestHandler {
  /** Resolves once the backend is open and checked, or rejects with the reason. Requests wait for it by themselves. */
  ready: Promise<void>;
  /**
   * Takes up new records or a replaced index file, while the old ones go on serving. Resolves once new requests get the
   * new data. If that is bad, it rejects with the reason, and the old data stays.
   */
  reload(): Promise<void>;
  /** Releases the backend. */
  close(): Promise<void>;
}

export const runtimeOptions = z.looseObject(
  shapeOf<RuntimeSettings>()({
    backend: z.custom<Backend>(
      (backend) => typeof Object(backend).open === 'function',
      'expected a backend, such as embeddedBackend({ records })',
    ),
    onError: callback<(error: unknown) => void>().optional(),
  }),
);

/** Express middleware for a whole catalogue. Throws a SetupError at once if an option is wrong. */
export function createCatalog<Facets extends AnyFacets, OwnKind extends string = never>(
  options: CheckedCatalogOptions<Facets, OwnKind>,
): Catalog {
  const { backend, onError = console.error, ...settings } = parseOptions(runtimeOptions, options);
  const config = resolveConfig(settings);
  const renderer = new Renderer(
    config.options,
    Array.from(config.facets.values(), ({ overridableId }) => overridableId),
  );
  const connections = new Connections(backend, config.schema, config.options.limits.concurrentSearches, onError);
  // Loaded here, so that a host that only renders the partial never loads the router.
  const router = import('./http/router.js').then(({ catalogRouter }) =>
    catalogRouter({ config, connections, renderer, onError }),
  );
  const ready = Promise.all([router, connections.open()]).then(() => undefined);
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
    reload: { value: connections.reload },
    close: { value: () => connections.close() },
  }) as Catalog;
}
