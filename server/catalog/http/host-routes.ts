// Express has no public way to ask what an app would do with a path, so this reads its stack.
import { ServerResponse } from 'node:http';
import type { Request, RequestHandler, Response, Router } from 'express';

interface Layer {
  name: string;
  handle: RequestHandler & { stack?: Layer[] };
  route?: { methods: Record<string, boolean> };
  /** What `match` took from the start of the path, in versions of Express in which it does not return that. */
  path: string;
  match(path: string): boolean | { path: string };
}

interface App {
  parent?: App;
  _router?: { stack: Layer[] };
  router: { stack: Layer[] };
  path(): string;
}

/** A layer that a request passes, and the path that it has there. */
type Step = [layer: Layer, path: string];

/** Serves these routes, but leaves the whole catalogue for a path that the app around it serves by itself. */
export function unlessHostServes(routes: Router): RequestHandler {
  const isTaken = async (request: Request): Promise<boolean> =>
    stepsThrough(routes.stack as unknown as Layer[], request.path).length > 0 && hostServes(request);
  return async (request, response, next) => {
    // A stack that cannot be read must not cost the catalogue its routes.
    if (await isTaken(request).catch(() => false)) next('router');
    else routes(request, response, next);
  };
}

/**
 * Whether the app has a later route or static file for just this path. A route that would take any
 * name in that place, such as `/:slug` or a page for all that is not found, does not count.
 */
async function hostServes(request: Request): Promise<boolean> {
  const app = request.app as unknown as App;
  const path = request.baseUrl + request.path;
  const steps = stepsIn(app, path);
  const ofAnyName = new Set(stepsIn(app, path.replace(/[^/]+\/?$/, 'no-such-page')).map(([layer]) => layer));
  const passed = steps.findIndex(([{ route }]) => route && route === request.route);
  for (const [layer, rest] of steps.slice(passed + 1)) {
    const takesGet = layer.route?.methods.get || layer.route?.methods._all;
    if (takesGet && !ofAnyName.has(layer)) return true;
    if (layer.name === 'serveStatic' && (await hasFile(layer.handle, rest, path))) return true;
  }
  return false;
}

/** In an app, and then in the apps that it is mounted in. */
function stepsIn(app: App, path: string): Step[] {
  const mountPath = app.path().replace(/\/+/g, '/').replace(/\/$/, '');
  // In Express 4, reading `router` throws.
  const own = stepsThrough((app._router ?? app.router).stack, path.slice(mountPath.length));
  return app.parent ? [...own, ...stepsIn(app.parent, path)] : own;
}

function stepsThrough(stack: Layer[], path: string): Step[] {
  return stack.flatMap((layer): Step[] => {
    const match = layer.match(path);
    if (!match) return [];
    const rest = path.slice((match === true ? layer : match).path.length) || '/';
    return layer.handle.stack ? stepsThrough(layer.handle.stack, rest) : [[layer, rest]];
  });
}

/** Given an answer that has begun already, `express.static` writes nothing, and fails with 500 if it finds the file. */
function hasFile(serveStatic: RequestHandler, url: string, originalUrl: string): Promise<boolean> {
  return new Promise((resolve) => {
    const request = { method: 'HEAD', url, originalUrl, headers: {} } as Request;
    const response = Object.defineProperties(new ServerResponse(request) as Response, {
      headersSent: { value: true },
      // It redirects for a folder.
      end: { value: () => resolve(true) },
    });
    serveStatic(request, response, (error?: unknown) => resolve(Object(error).status === 500));
  });
}
