import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export interface Child {
  /** Calls one of the functions that the child passed to `answerCalls`. One call at a time. */
  call<Result>(name: string, argument?: unknown): Promise<Result>;
  stop(): Promise<void>;
}

export function canPinCores(): boolean {
  try {
    execFileSync('taskset', ['-c', '0', 'true']);
    return true;
  } catch {
    return false;
  }
}

/** Each side runs in a process of its own, so that its memory is its own and no other side's garbage slows it. */
export function startChild(script: URL, { flags = [] as string[], cores = '' } = {}): Child {
  const node = [process.execPath, ...flags, fileURLToPath(script)];
  const [command, ...args] = cores ? ['taskset', '-c', cores, ...node] : node;
  const child = spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
  const exited = once(child, 'exit');
  const started = once(child, 'message');
  const orExit = <T>(waiting: Promise<T>) =>
    Promise.race([waiting, exited.then(() => Promise.reject(new Error(`${script} stopped early.`)))]);
  return {
    async call(name, argument) {
      await orExit(started);
      child.send({ name, argument });
      const [{ result }] = await orExit(once(child, 'message'));
      return result;
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}
