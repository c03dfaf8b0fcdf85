import { ENGINES, type EngineName, engineOf } from './cluster.js';
import { type ServerName, serverNamed } from './java.js';

/** `SERVER=elasticsearch9` runs the tests on that server alone. */
export const ONLY_SERVER = process.env.SERVER ? serverNamed(process.env.SERVER) : undefined;

export const TESTED_ENGINES: EngineName[] = ONLY_SERVER ? [engineOf(ONLY_SERVER)] : ENGINES;

export const serverOf = (engine: EngineName): ServerName => ONLY_SERVER ?? engine;
