import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { JavaProcess, type Program, programOf, type ServerName } from './java.js';

export type EngineName = 'solr' | 'opensearch';

export const ENGINES: EngineName[] = ['solr', 'opensearch'];

/** The backend that talks to a server. */
export const engineOf = (server: ServerName): EngineName => (server === 'solr' ? 'solr' : 'opensearch');

export interface ClusterOptions {
  nodes?: number;
  /** For each node, as Java writes it: `512m`, `4g`. */
  heap?: string;
  /** Trades peak speed for a quick start. Not for benchmarks. */
  quickStart?: boolean;
}

export interface Cluster {
  /** One for each node. Add `/NAME` for a collection or an index. */
  urls: string[];
  nodes: JavaProcess[];
  /** Resolves once every node has joined. */
  ready(): Promise<void>;
  /** Stops every process and removes the data. */
  stop(): Promise<void>;
}

interface Plan {
  urls: string[];
  nodes: JavaProcess[];
  /** ZooKeeper, or OpenSearch's cluster manager: what lets either of two data nodes be lost. */
  coordinators: JavaProcess[];
  hasFormed(url: string): Promise<boolean>;
}

interface Site {
  server: ServerName;
  program: Program;
  flags: string[];
  ports: number[];
  home(name: string): string;
}

const START_SECONDS = 180;
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** Starts a real cluster on loopback, on free ports, with its data in a temporary folder. */
export async function startCluster(server: ServerName, options: ClusterOptions = {}): Promise<Cluster> {
  const { nodes: size = 1, heap = '768m', quickStart = false } = options;
  const program = await programOf(server);
  const folder = mkdtempSync(join(tmpdir(), `rangelight-${server}-`));
  const home = (name: string): string => mkdirSync(join(folder, name), { recursive: true }) as string;
  const flags = [`-Xmx${heap}`, `-Djava.io.tmpdir=${folder}`, ...(quickStart ? QUICK_START : [])];
  const site = { server, program, flags, home, ports: await freePorts(2 * size + 2) };
  const { urls, nodes, coordinators, hasFormed } = (server === 'solr' ? planSolr : planOpenSearch)(site, size);
  const everyone = [...coordinators, ...nodes];

  const wipe = (): void => {
    for (const member of everyone) member.signal('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', wipe);
  const stop = async (): Promise<void> => {
    await Promise.all(everyone.map((member) => member.kill()));
    process.off('exit', wipe);
    wipe();
  };
  const ready = async (): Promise<void> => {
    const end = Date.now() + START_SECONDS * 1000;
    while (Date.now() < end && everyone.every(({ running }) => running)) {
      if ((await Promise.all(urls.map((url) => hasFormed(url).catch(() => false)))).every(Boolean)) return;
      await sleep(250);
    }
    throw new Error(`${server} did not start.\n${everyone.map(({ output }) => output).join('\n')}`);
  };

  for (const member of everyone) member.start();
  await ready().catch(async (error) => {
    await stop();
    throw error;
  });
  return { urls, nodes, ready, stop };
}

function planSolr({ program, flags, ports, home }: Site, size: number): Plan {
  const [zooKeeperPort, ...nodePorts] = ports.slice(0, size + 1).map(String) as [string, ...string[]];
  return {
    urls: nodePorts.map((port) => `http://127.0.0.1:${port}/solr`),
    nodes: nodePorts.map((port) => new JavaProcess(program, flags, ['solr', home(port), port, zooKeeperPort])),
    coordinators: [new JavaProcess(program, ['-Xmx128m', ...QUICK_START], ['zookeeper', home('zk'), zooKeeperPort])],
    hasFormed: async (url) =>
      (await getJson(`${url}/admin/collections?action=CLUSTERSTATUS`)).cluster.live_nodes.length === size,
  };
}

function planOpenSearch({ server, program, flags, ports, home }: Site, size: number): Plan {
  const manager = server.startsWith('elasticsearch') ? 'master' : 'cluster_manager';
  const member = (index: number, roles: string): JavaProcess =>
    new JavaProcess(program, flags, [
      `node.name=node${index}`,
      `node.roles=${roles}`,
      `path.home=${home(`node${index}`)}`,
      'network.host=127.0.0.1',
      `http.port=${ports[2 * index]}`,
      `transport.port=${ports[2 * index + 1]}`,
      `discovery.seed_hosts=127.0.0.1:${ports[1]}`,
      `cluster.initial_${manager}_nodes=node0`,
      'cluster.routing.allocation.disk.threshold_enabled=false',
    ]);
  const indexes = size === 1 ? [0] : Array.from({ length: size }, (_, index) => index + 1);
  return {
    urls: indexes.map((index) => `http://127.0.0.1:${ports[2 * index]}`),
    nodes: indexes.map((index) => member(index, size === 1 ? `${manager},data` : 'data')),
    coordinators: size === 1 ? [] : [member(0, manager)],
    hasFormed: async (url) => (await getJson(`${url}/_cluster/health`)).number_of_data_nodes === size,
  };
}

async function getJson(url: string) {
  return JSON.parse(await (await fetch(url, { signal: AbortSignal.timeout(5000) })).text());
}

export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
