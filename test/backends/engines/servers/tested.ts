import { ENGINES, type EngineName } from './cluster.js';
import { type ServerName, serverNamed } from './java.js';

// `TEST_SERVER=elasticsearch9` runs the tests of `openSearchBackend` alone, on that server.
const only = process.env.TEST_SERVER ? serverNamed(process.env.TEST_SERVER) : undefined;
if (only === 'solr') throw new Error('TEST_SERVER is for a version of OpenSearch or Elasticsearch.');

export const TESTED_ENGINES: EngineName[] = only ? ['opensearch'] : ENGINES;

export const serverOf = (engine: EngineName): ServerName => only ?? engine;
