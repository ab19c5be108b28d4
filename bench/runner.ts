import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

/** What a worker says after one run. */
export interface Reply {
  ms: number;
  numbers: number[];
  peakBytes: number;
  residentBytes?: number;
  flops?: number;
}

/** A worker process that runs one case on request, and is idle in between. */
export interface Runner {
  ask(request: 'check' | 'run'): Promise<Reply>;
  close(): Promise<void>;
}

export function benchPath(file: string): string {
  return fileURLToPath(new URL(file, import.meta.url));
}

export function startRunner(command: string, args: string[], env: NodeJS.ProcessEnv = process.env): Runner {
  const child = spawn(command, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(request) {
      child.stdin.write(`${request}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`The worker "${command} ${args.join(' ')}" ended early.`);
      return JSON.parse(value) as Reply;
    },
    async close() {
      child.stdin.end();
      await closed;
    },
  };
}

/** Starts our side of a case. With `fixture`, it first writes there what the PyTorch twin needs. */
export function startOurs(name: string, { backend = 'onnx', fixture = '' } = {}): Runner {
  return startRunner(process.execPath, [...process.execArgv, benchPath('worker.ts'), name, backend, fixture]);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs at least once, and on until `ms` have passed. */
export async function runFor(runner: Runner, ms: number): Promise<Reply[]> {
  const replies: Reply[] = [];
  const end = performance.now() + ms;
  do replies.push(await runner.ask('run'));
  while (performance.now() < end);
  return replies;
}

export const medianMs = (replies: Reply[]): number => median(replies.map(({ ms }) => ms));

/** Each runner's replies from running in turn. After the least number of rounds, none starts later than `totalMs`. */
export async function takeTurns(
  runners: Runner[],
  { rounds: [least, most], turnMs, totalMs }: { rounds: [number, number]; turnMs: number; totalMs: number },
): Promise<Reply[][]> {
  const replies = runners.map((): Reply[] => []);
  const end = performance.now() + totalMs;
  for (let round = 0; round < most && (round < least || performance.now() < end); round++) {
    for (const [index, runner] of runners.entries()) {
      // The last runner's threads may still be spinning.
      await sleep(200);
      replies[index].push(...(await runFor(runner, turnMs)));
    }
  }
  return replies;
}
