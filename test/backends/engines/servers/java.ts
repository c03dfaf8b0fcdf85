import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CACHE = join(HERE, '../../../../.cache/engines');
const CLASSPATH_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';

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

/** Fetches an engine's jars and compiles its Server.java, unless that is done already. */
export async function classpathOf(engine: string): Promise<string> {
  const [pom, source] = [join(HERE, engine, 'pom.xml'), join(HERE, engine, 'Server.java')];
  const digest = createHash('sha256').update(readFileSync(pom)).update(readFileSync(source)).digest('hex');
  const classes = join(CACHE, `${engine}-${digest.slice(0, 12)}`);
  const list = join(classes, 'classpath.txt');
  const jars = (): string => readFileSync(list, 'utf8');
  if (!existsSync(join(classes, 'Server.class')) || !jars().split(delimiter).every(existsSync)) {
    mkdirSync(classes, { recursive: true });
    await run('mvn', ['-q', '-B', '-f', pom, CLASSPATH_GOAL, `-Dmdep.outputFile=${list}`]);
    await run('javac', ['-proc:none', '-cp', jars(), '-d', classes, source]);
  }
  return classes + delimiter + jars();
}

/** A Java server. It exits when its input closes, so it cannot outlive us, however we end. */
export class JavaProcess {
  readonly #args: string[];
  #child: ChildProcess | undefined;
  /** The end of what it has printed. */
  output = '';

  constructor(classpath: string, flags: string[], args: string[]) {
    this.#args = [...flags, '-cp', classpath, 'Server', ...args];
  }

  get running(): boolean {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  start(): void {
    this.#child = spawn('java', this.#args);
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
