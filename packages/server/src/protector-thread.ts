import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { TextManifest } from '@sg/client';
import { SgError } from '@sg/foundation';
import { disableRuntimeTelemetry } from '@sg/foundation/node';
import { ApiError } from './api/api-error';
import type { ProtectedPrompt, ProtectJob, ProtectorOptions } from './protect/protector';

export type WorkerAnswer = { value: unknown } | { error: { status: number; code: string; message: string } };

/** The worker's file lies beside this one and has the same ending: `.js` or `.cjs` when built, `.ts` in a checkout. */
function startWorker(protector: ProtectorOptions): Worker {
  disableRuntimeTelemetry();
  const ending = extname(fileURLToPath(import.meta.url));
  const name = ending === '.ts' ? 'worker-from-source.js' : `worker${ending}`;
  return new Worker(new URL(name, import.meta.url), { workerData: { protector }, execArgv: [] });
}

/** A `Protector` in a worker thread. Jobs run one at a time, so equal prompts that arrive together share one draw. */
export class ProtectorThread {
  /** Known once `open` has resolved. */
  manifest!: TextManifest;
  isAlive = true;

  private readonly exited: Promise<void>;
  private queue: Promise<unknown> = Promise.resolve();
  private receive?: (answer: WorkerAnswer) => void;
  private fault?: Error;

  private constructor(private readonly worker: Worker) {
    worker.on('message', (answer: WorkerAnswer) => this.receive?.(answer));
    worker.on('error', (error: Error) => (this.fault = error));
    this.exited = new Promise((resolve) => {
      worker.once('exit', () => {
        this.isAlive = false;
        this.receive?.({ error: stopped() });
        resolve();
      });
    });
  }

  static async open(options: ProtectorOptions): Promise<ProtectorThread> {
    const thread = new ProtectorThread(startWorker(options));
    try {
      thread.manifest = await thread.answer<TextManifest>();
      return thread;
    } catch (error) {
      await thread.exited;
      throw thread.fault ?? new SgError((error as Error).message);
    }
  }

  /** Protects one request's prompts. A job whose `signal` aborts while it waits is skipped. */
  protect(job: ProtectJob, signal: AbortSignal): Promise<ProtectedPrompt[]> {
    const result = this.queue.then(() => {
      signal.throwIfAborted();
      if (!this.isAlive) throw stopped();
      this.worker.postMessage(job);
      return this.answer<ProtectedPrompt[]>();
    });
    this.queue = result.then(ignore, ignore);
    return new Promise((resolve, reject) => {
      const onAbort = (): void => reject(signal.reason);
      signal.addEventListener('abort', onAbort);
      result.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
    });
  }

  async close(): Promise<void> {
    await this.queue;
    this.worker.postMessage(null);
    await this.exited;
  }

  private async answer<Value>(): Promise<Value> {
    const answer = await new Promise<WorkerAnswer>((resolve) => (this.receive = resolve));
    if ('value' in answer) return answer.value as Value;
    throw new ApiError(answer.error.status, answer.error.code, answer.error.message);
  }
}

function ignore(): void {}

function stopped(): ApiError {
  return new ApiError(
    503,
    'transform_stopped',
    "The transform's thread has stopped, perhaps for lack of memory. Restart the proxy.",
  );
}
