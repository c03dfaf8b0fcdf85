import { startCluster } from './servers/cluster.js';
import { programOf } from './servers/java.js';
import { serverOf, TESTED_ENGINES } from './servers/tested.js';

/** Starts each engine that the environment does not name, and names it there for the tests. */
export default async function startEngines() {
  const wanted = TESTED_ENGINES.filter((engine) => !process.env[`${engine.toUpperCase()}_URL`]);
  process.env.LOCAL_ENGINES = wanted.join();
  // Two Maven runs at once would race for the same downloads.
  for (const engine of wanted) await programOf(serverOf(engine));
  const clusters = await Promise.all(
    wanted.map(async (engine) => {
      const cluster = await startCluster(serverOf(engine), { quickStart: true });
      process.env[`${engine.toUpperCase()}_URL`] = cluster.urls.join();
      return cluster;
    }),
  );
  return async () => {
    await Promise.all(clusters.map((cluster) => cluster.stop()));
  };
}
