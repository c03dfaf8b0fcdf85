import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CACHE = join(HERE, '../../../../.cache/engines');
const CLASSPATH_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';
const JDKS = '/usr/lib/jvm';

/** `source` lies beside the pom.xml that names the jars. `java` is the oldest JDK that will do. */
export const SERVERS = {
  solr: { version: '9.10.1', source: 'solr/Server.java', java: 17 },
  opensearch: { version: '2.19.6', source: 'opensearch/Server.java', java: 17 },
  opensearch3: { version: '3.9.0', source: 'opensearch/Server3.java', java: 25 },
  elasticsearch8: { version: '8.19.21', source: 'elasticsearch/Server.java', java: 25 },
  elasticsearch9: { version: '9.5.3', source: 'elasticsearch/Server.java', java: 25 },
};

export type ServerName = keyof typeof SERVERS;

export function serverNamed(name: string): ServerName {
  if (Object.hasOwn(SERVERS, name)) return name as ServerName;
  throw new Error(`"${name}" is not one of ${Object.keys(SERVERS).join(', ')}.`);
}

/** What a server is started with. */
export interface Program {
  java: string;
  flags: string[];
}

function majorVersionAt(home: string): number {
  const release = join(home, 'release');
  const isJdk = existsSync(release) && existsSync(join(home, 'bin/javac'));
  return isJdk ? Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(release, 'utf8'))?.[1]) : 0;
}

/** The folder of the programs of a JDK for this server. For JDK 17 it is empty: they are then on the PATH. */
export function jdkFor(server: ServerName): string | undefined {
  const { java } = SERVERS[server];
  if (java === 17) return '';
  const installed = existsSync(JDKS) ? readdirSync(JDKS).map((name) => join(JDKS, name)) : [];
  const home = [process.env.JAVA_HOME ?? [], installed].flat().find((one) => majorVersionAt(one) >= java);
  return home && join(home, 'bin');
}

export const noJdkFor = (server: ServerName): string =>
  `${server} needs JDK ${SERVERS[server].java} or later, and there is none in JAVA_HOME or ${JDKS}.`;

async function run(command: string, args: string[]): Promise<void> {
  try {
    await promisify(execFile)(command, args);
  } catch (error) {
    const { code, stdout, message } = error as { code?: string; stdout?: string; message: string };
    throw new Error(
      code === 'ENOENT' ? `The test servers need JDK 17 and Maven: no ${command}.` : `${message}${stdout}`,
    );
  }
}

/** Fetches a server's jars and compiles its source, unless that is done already. */
export async function programOf(server: ServerName): Promise<Program> {
  const jdk = jdkFor(server);
  if (jdk === undefined) throw new Error(noJdkFor(server));
  const { version } = SERVERS[server];
  const source = join(HERE, SERVERS[server].source);
  const pom = join(dirname(source), 'pom.xml');
  const digest = createHash('sha256').update(readFileSync(pom)).update(readFileSync(source)).digest('hex');
  const classes = join(CACHE, `${server}-${version}-${digest.slice(0, 12)}`);
  const list = join(classes, 'classpath.txt');
  const jars = (): string => readFileSync(list, 'utf8');
  if (!existsSync(join(classes, 'Server.class')) || !jars().split(delimiter).every(existsSync)) {
    mkdirSync(classes, { recursive: true });
    await run('mvn', [
      '-q',
      '-B',
      '-f',
      pom,
      CLASSPATH_GOAL,
      `-Dserver.version=${version}`,
      `-Dmdep.outputFile=${list}`,
    ]);
    await run(join(jdk, 'javac'), ['-proc:none', '-cp', jars(), '-d', classes, source]);
  }
  const paths = [classes, ...jars().split(delimiter)];
  // Elasticsearch loads this jar itself, as a module.
  const module = paths.find((path) => /transport-netty4-\d/.test(path));
  const classpath = paths.filter((path) => path !== module).join(delimiter);
  return { java: join(jdk, 'java'), flags: ['-cp', classpath, ...(module ? [`-Dmodule.jar=${module}`] : [])] };
}

/** A Java server. It exits when its input closes, so it cannot outlive us, however we end. */
export class JavaProcess {
  readonly #java: string;
  readonly #args: string[];
  #child: ChildProcess | undefined;
  /** The end of what it has printed. */
  output = '';

  constructor(program: Program, flags: string[], args: string[]) {
    this.#java = program.java;
    this.#args = [...flags, ...program.flags, 'Server', ...args];
  }

  get running(): boolean {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  start(): void {
    this.#child = spawn(this.#java, this.#args);
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.on('data', (chunk) => {
        this.output = (this.output + chunk).slice(-8000);
      });
    }
  }

  signal(name: NodeJS.Signals): void {
    this.#child?.kill(name);
  }

  /** Without warning, as in a crash. */
  async kill(): Promise<void> {
    if (!this.#child || !this.running) return;
    this.#child.kill('SIGKILL');
    await once(this.#child, 'exit');
  }
}
