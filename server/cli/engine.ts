import { readFileSync } from 'node:fs';
import { type ConnectionOptions, checkConnection } from '../backends/engine/options.js';
import { openSearchBackend } from '../backends/opensearch/backend.js';
import { solrBackend } from '../backends/solr/backend.js';
import { SetupError } from '../base/errors.js';
import type { Backend } from '../query/backend.js';
import type { EngineFlags, EngineName } from './flags.js';

export function engineOf({ engine }: EngineFlags): EngineName {
  if (!engine) throw new SetupError('Say what runs at the URL: --engine solr, or --engine opensearch.');
  return engine;
}

export function engineBackend(urls: string, flags: EngineFlags): Backend {
  return (engineOf(flags) === 'solr' ? solrBackend : openSearchBackend)(connectionFrom(urls, flags));
}

export function connectionFrom(urls: string, flags: EngineFlags): ConnectionOptions {
  if (Boolean(flags.tlsCert) !== Boolean(flags.tlsKey)) throw new SetupError('Give --tls-cert and --tls-key together.');
  return checkConnection({
    // Any other comma belongs to a URL: to a password, or to a list of indexes.
    url: urls.split(/,\s*(?=https?:\/\/)/i),
    ...credentials(),
    tls: {
      ca: readPem('--tls-ca', flags.tlsCa),
      cert: readPem('--tls-cert', flags.tlsCert),
      key: readPem('--tls-key', flags.tlsKey),
    },
    deadline: flags.deadline,
  });
}

function credentials(): Pick<ConnectionOptions, 'auth' | 'apiKey' | 'token'> {
  const [username, password, apiKey, token] = ['USERNAME', 'PASSWORD', 'API_KEY', 'TOKEN'].map(
    (name) => process.env[`RANGELIGHT_ENGINE_${name}`] || undefined,
  );
  if (Boolean(username) !== Boolean(password)) {
    throw new SetupError('Set RANGELIGHT_ENGINE_USERNAME and RANGELIGHT_ENGINE_PASSWORD together.');
  }
  if ([username, apiKey, token].filter(Boolean).length > 1) {
    throw new SetupError(
      'Set only one of RANGELIGHT_ENGINE_USERNAME, RANGELIGHT_ENGINE_API_KEY and RANGELIGHT_ENGINE_TOKEN.',
    );
  }
  return { auth: username && password ? { username, password } : undefined, apiKey, token };
}

function readPem(flag: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    // The name is left out: it may be a key, given in place of its file.
    throw new SetupError(`${flag} names a file that cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  if (!text.includes('-----BEGIN')) throw new SetupError(`${flag} names a file that is not in PEM format.`);
  return text;
}
