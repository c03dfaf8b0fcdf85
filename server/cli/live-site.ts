import type { RequestListener } from 'node:http';
import type { Logger } from 'pino';
import { oneAtATime } from '../base/one-at-a-time.js';
import { Replaceable } from '../base/replaceable.js';
import { describeFailure, withoutCredentials } from './report.js';

export interface Site {
  app: RequestListener;
  close(): Promise<void>;
}

export interface LiveSite extends Site {
  /** Never rejects: a failure is logged, and the old site goes on. */
  reload(): Promise<void>;
}

/** A reload opens the whole site anew, since new data may bring a new configuration. */
export async function liveSite(open: () => Promise<Site>, logger: Logger): Promise<LiveSite> {
  const sites = new Replaceable(await open(), (old) =>
    old.close().catch((err: unknown) => logger.error({ err }, 'the old data could not be released')),
  );
  return {
    app(request, response) {
      const { value, release } = sites.hold();
      response.once('close', release);
      value.app(request, response);
    },
    reload: oneAtATime(async () => {
      try {
        sites.replace(await open());
        // Whoever asked for it wants to hear, also on a terminal, where `info` is not shown.
        logger.warn('reloaded');
      } catch (error) {
        logger.error(
          { cause: withoutCredentials(describeFailure(error)) },
          'not reloaded; the old data is still served',
        );
      }
    }),
    close: async () => void (await Promise.all(sites.all.map((site) => site.close()))),
  };
}
