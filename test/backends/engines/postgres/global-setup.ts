import { startPostgres } from '../servers/postgres.js';

/** Starts a server unless the environment names one, and names it there for the tests. */
export default async function startServer() {
  if (process.env.POSTGRES_URL) return undefined;
  const server = await startPostgres();
  process.env.POSTGRES_URL = server.url;
  return server.stop;
}
