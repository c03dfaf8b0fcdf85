import { ENGINES, startCluster } from './servers/cluster.js';
import { classpathOf } from './servers/java.js';

/** Starts each engine that the environment does not name, and names it there for the tests. */
export default async function startEngines() {
  const wanted = ENGINES.filter((engine) => !process.env[`${engine.toUpperCase()}_URL`]);
  process.env.LOCAL_ENGINES = wanted.join();
  // Two Maven runs at once would race for the same downloads.
  for (const engine of wanted) await classpathOf(engine);
  const clusters = await Promise.all(
    wanted.map(async (engine) => {
      const cluster = await startCluster(engine, { quickStart: true });
      process.env[`${engine.toUpperCase()}_URL`] = cluster.urls.join();
      return cluster;
    }),
  );
  return async () => {
    await Promise.all(clusters.map((cluster) => cluster.stop()));
  };
}
