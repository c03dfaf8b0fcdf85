import { STATUS_CODES } from 'node:http';
import compression from 'compression';
import express, {
  type ErrorRequestHandler,
  type Express,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import helmet from 'helmet';
import onHeaders from 'on-headers';
import type { Logger } from 'pino';
import { SetupError } from '../base/errors.js';

export interface AppParts {
  catalog: RequestHandler;
  robots(request: Request): string;
  /** Where pictures may come from, beside this site. */
  pictures?: { readonly sources: string[] };
  logger: Logger;
  trustProxy?: string;
}

// Nothing upgrades requests to https, so the catalogue also works over plain http on a local network.
const POLICY = "default-src 'self';base-uri 'none';form-action 'self';frame-ancestors 'self';object-src 'none'";

// Over https browsers take Brotli. Gzip's level 4 takes two thirds of the default's time, for 4% more bytes. One chunk
// holds a whole page, since each is a trip to another thread.
const CHUNKS = { chunkSize: 64 * 1024 };
const COMPRESSION = { level: 4, ...CHUNKS, brotli: CHUNKS };

/** It is written last, so that it covers the pictures of the very page that it goes with. */
function securityPolicy(pictures: AppParts['pictures']): RequestHandler {
  return (_request, response, next) => {
    onHeaders(response, () => {
      const sources = pictures?.sources ?? [];
      const images = sources.length > 0 ? `;img-src 'self' ${sources.join(' ')}` : '';
      response.setHeader('Content-Security-Policy', POLICY + images);
    });
    next();
  };
}

const securityHeaders = helmet({
  contentSecurityPolicy: false,
  // The other sites of a domain are not ours to decide for.
  strictTransportSecurity: { includeSubDomains: false },
  referrerPolicy: { policy: 'same-origin' },
});

/** No header is logged, so no cookie or password is. */
function requestLog(logger: Logger): RequestHandler {
  return ({ method, originalUrl: url, ip }, response, next) => {
    const start = performance.now();
    response.once('close', () => {
      const ms = Math.round(performance.now() - start);
      logger.info(
        { method, url, ip, status: response.statusCode, ms },
        response.writableEnded ? 'answered' : 'abandoned',
      );
    });
    next();
  };
}

function sendPlainly(response: Response, status: number): void {
  const name = STATUS_CODES[status];
  const head = `<meta name="viewport" content="width=device-width, initial-scale=1"><title>${name}</title>`;
  const body = `<main><h1>${name}</h1><p><a href="/">Go to the catalogue</a></p></main>`;
  response.status(status).send(`<!DOCTYPE html><html lang="en"><head>${head}</head><body>${body}</body></html>\n`);
}

function plainErrors(logger: Logger): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const isReadersFault = error?.status >= 400 && error.status < 500;
    if (!isReadersFault) logger.error({ err: error }, 'request failed');
    if (response.headersSent) response.destroy();
    else sendPlainly(response, isReadersFault ? error.status : 500);
  };
}

function trustProxies(app: Express, proxies: string): void {
  try {
    app.set('trust proxy', /^\d+$/.test(proxies) ? Number(proxies) : proxies);
  } catch {
    throw new SetupError(`--trust-proxy takes a number, or addresses such as loopback,10.0.0.0/8; not "${proxies}".`);
  }
}

export function createApp({ catalog, robots, pictures, logger, trustProxy }: AppParts): Express {
  const app = express();
  if (trustProxy !== undefined) trustProxies(app, trustProxy);
  app.use(securityHeaders, securityPolicy(pictures));
  app.get('/healthz', (_request, response) => {
    response.set('Cache-Control', 'no-store').type('text').send('ok\n');
  });
  app.use(requestLog(logger), compression(COMPRESSION));
  app.get('/robots.txt', (request, response) => {
    response.type('text').send(robots(request));
  });
  // Browsers ask for this unbidden, and show a 404 as an error.
  app.get('/favicon.ico', (_request, response) => {
    response.status(204).end();
  });
  app.use(catalog);
  // The catalogue's own page for what it lacks has its look and its search box. No facet's key starts with "-".
  app.use((request, response, next) => {
    request.url = '/values/-';
    catalog(request, response, next);
  });
  app.use((_request, response) => sendPlainly(response, 404));
  app.use(plainErrors(logger));
  return app;
}
