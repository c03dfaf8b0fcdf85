import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { SetupError } from '../base/errors.js';
import { escapeHtml } from './escape.js';
import { assetFiles } from './package-files.js';

const TYPES = {
  'rangelight.css': 'text/css; charset=utf-8',
  'rangelight.js': 'text/javascript; charset=utf-8',
  'htmx.js': 'text/javascript; charset=utf-8',
  'icon.svg': 'image/svg+xml',
};

type AssetName = keyof typeof TYPES;

interface Asset {
  name: AssetName;
  hashedName: string;
  hash: string;
  body: Buffer;
  gzipped: Buffer;
}

let loaded: Asset[] | undefined;

function allAssets(): Asset[] {
  loaded ??= (Object.keys(TYPES) as AssetName[]).map((name) => {
    const body = Buffer.from(assetFiles()[name] as string);
    const hash = createHash('sha256').update(body).digest('hex').slice(0, 10);
    return { name, hash, hashedName: name.replace('.', `.${hash}.`), body, gzipped: gzipSync(body, { level: 9 }) };
  });
  return loaded;
}

/** A page cached from before an upgrade names an old hash; today's file serves it better than none. */
function assetFor(file: string): Asset | undefined {
  return allAssets().find(({ name }) => name === file.replace(/\.[0-9a-f]{10}\./, '.'));
}

function cacheControl(file: string, { hashedName }: Asset): string {
  return file === hashedName ? 'public, max-age=31536000, immutable' : 'no-cache';
}

export function assetUrl(path: string, name: AssetName): string {
  return `${path.replace(/\/$/, '')}/${allAssets().find((asset) => asset.name === name)?.hashedName}`;
}

/** The tags for a page's head, where `path` is where `assets()` is mounted. Pass `htmx: false` if the page has its own. */
export function assetTags(path: string, { htmx = true }: { htmx?: boolean } = {}): string {
  if (typeof path !== 'string')
    throw new SetupError('assetTags needs the path where assets() is mounted, such as "/static"');
  const url = (name: AssetName): string => escapeHtml(assetUrl(path, name));
  const scripts: AssetName[] = htmx ? ['htmx.js', 'rangelight.js'] : ['rangelight.js'];
  return [
    `<link rel="stylesheet" href="${url('rangelight.css')}">`,
    ...scripts.map((name) => `<script defer src="${url(name)}"></script>`),
  ].join('\n');
}

/** Middleware that serves the stylesheet and the scripts, under whatever path it is mounted. */
export function assets(): (request: IncomingMessage, response: ServerResponse, next: () => void) => void {
  return (request, response, next) => {
    const file = request.url?.slice(1).replace(/\?.*/s, '') ?? '';
    const asset = assetFor(file);
    if (!asset || (request.method !== 'GET' && request.method !== 'HEAD')) return next();

    const etag = `W/"${asset.hash}"`;
    response.setHeader('ETag', etag);
    response.setHeader('Cache-Control', cacheControl(file, asset));
    response.appendHeader('Vary', 'Accept-Encoding');
    if (request.headers['if-none-match']?.includes(etag)) return void response.writeHead(304).end();

    const isGzipped = /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/.test(String(request.headers['accept-encoding']));
    const body = isGzipped ? asset.gzipped : asset.body;
    if (isGzipped) response.setHeader('Content-Encoding', 'gzip');
    response.writeHead(200, { 'Content-Type': TYPES[asset.name], 'Content-Length': body.length }).end(body);
  };
}

/** The same for a framework that sends a web `Response`, such as Fastify or Hono. `file` is the path's last part. */
export function assetResponse(file: string): Response {
  const asset = assetFor(file);
  if (!asset) return new Response(null, { status: 404 });
  const headers = { 'Content-Type': TYPES[asset.name], 'Cache-Control': cacheControl(file, asset) };
  return new Response(asset.body, { headers });
}
