import type { Logger } from 'pino';
import { embeddedBackend } from '../backends/embedded/backend.js';
import { readIndexInfo } from '../backends/embedded/info.js';
import { SetupError } from '../base/errors.js';
import { type Catalog, type CatalogOptions, createCatalog } from '../catalog/catalog.js';
import { originOf } from '../catalog/http/negotiate.js';
import { robotsRules } from '../catalog/http/robots.js';
import { resolveConfig } from '../catalog/options/resolve.js';
import type { Backend } from '../query/backend.js';
import { type AppParts, createApp } from './app.js';
import { CachedIndex } from './cached-index.js';
import { readConfigFile } from './config-file.js';
import { engineBackend } from './engine.js';
import { isUrl, refuseEngineFlags, refuseFileFlags, type ServeFlags } from './flags.js';
import { guessEngineConfig } from './guess-engine/guess-engine.js';
import { drain, listen, urlOf } from './listen.js';
import { liveSite, type Site } from './live-site.js';
import { createLog } from './log.js';
import { PictureHosts } from './picture-hosts.js';
import type { RawConfig } from './prepare.js';
import { isIndex } from './read-records.js';
import { beforeExit, onReloadSignal } from './signals.js';
import { stampOfAll, watchFiles } from './watch.js';

interface Opened {
  catalog: Catalog;
  robots: AppParts['robots'];
  pictures: PictureHosts;
}

/** How many records are read at start for their pictures' hosts. An engine is slow to page further. */
const LOOK_AHEAD = { file: 250_000, engine: 10_000 };

async function openCatalog(config: unknown, source: Backend, flags: ServeFlags, logger: Logger): Promise<Opened> {
  const resolved = resolveConfig(config);
  const { basePath, url, routes } = resolved.options;
  const pictures = new PictureHosts(resolved, flags.imageHosts ?? [], () =>
    logger.warn('the pictures have more hosts than a security policy can list; name the rest with --image-hosts'),
  );
  const backend = pictures.watch(source, flags.engine ? LOOK_AHEAD.engine : LOOK_AHEAD.file);
  const onError = (err: unknown): void => logger.error({ err }, 'request failed');
  const catalog = createCatalog({ ...(config as RawConfig), backend, onError } as CatalogOptions);
  await catalog.ready;
  const robots: Opened['robots'] = (request) =>
    robotsRules(basePath || '/', url.urlParamsMapping, routes.sitemap ? originOf(request, resolved) : undefined);
  return { catalog, pictures, robots };
}

async function openSource(sources: string[], flags: ServeFlags, logger: Logger): Promise<Opened> {
  const source = sources.length === 1 ? (sources[0] ?? '') : '';
  const config = flags.config === undefined ? undefined : await readConfigFile(flags.config);
  const openIndex = (file: string, given?: RawConfig): Promise<Opened> =>
    openCatalog(given ?? readIndexInfo(file).config, embeddedBackend({ file }), flags, logger);

  if (isUrl(source)) {
    refuseFileFlags(flags, 'a URL');
    const backend = engineBackend(source, flags);
    return openCatalog(config ?? (await guessEngineConfig(source, flags)), backend, flags, logger);
  }
  refuseEngineFlags(flags);
  if (!isIndex(source)) return new CachedIndex(sources, config, flags).use(openIndex);
  refuseFileFlags(flags, 'a built index');
  return openIndex(source, config);
}

async function openSite(sources: string[], flags: ServeFlags, logger: Logger): Promise<Site> {
  const { catalog, robots, pictures } = await openSource(sources, flags, logger);
  return { app: createApp({ catalog, robots, pictures, logger, trustProxy: flags.trustProxy }), close: catalog.close };
}

function watchedPaths(sources: string[], { watch, config }: ServeFlags): string[] {
  if (!watch) return [];
  const paths = [...sources.filter((source) => !isUrl(source)), ...(config === undefined ? [] : [config])];
  if (paths.length === 0) throw new SetupError("--watch needs a file. An engine's new records show by themselves.");
  return paths;
}

export async function serve(sources: string[], flags: ServeFlags): Promise<void> {
  const { logger, flush } = createLog(flags.logLevel);
  const watched = watchedPaths(sources, flags);
  // Taken first, so that a change during the first build is not missed.
  const stamp = await stampOfAll(watched);
  const site = await liveSite(() => openSite(sources, flags, logger), logger);
  const server = await listen(site.app, flags.host, flags.port);
  onReloadSignal(site.reload);
  if (flags.watch) void watchFiles(watched, stamp, site.reload);
  beforeExit(async () => {
    logger.info('draining');
    await drain(server);
    await site.close();
    // An ordinary exit would wait for ever to write the rest of the log.
    if (!(await flush())) process.kill(process.pid, 'SIGKILL');
  });
  process.stdout.write(`Serving ${urlOf(server)}\n`);
}
