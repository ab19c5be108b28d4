import { once } from 'node:events';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Tokenizer } from '@sg/prompts';
import type { Block, BlockSource } from './blocks';
import type { CorpusSource, ShareOptions } from './corpus';
import type { WindowerOptions } from './windows';

/** All that the worker needs to make the same blocks as the training thread. */
export interface ReadAheadJob extends ShareOptions {
  source: CorpusSource;
  tokenizerFiles?: Tokenizer['files'];
  windowing: Omit<WindowerOptions, 'tokenizer'>;
  blockWindows: number;
}

/** A block from the worker, with what the windower and the file readers said about it. */
export interface ReadAheadAnswer {
  block: Block;
  notices: Set<string>;
  warnings: Set<string>;
}

function startWorker({ source, ...job }: ReadAheadJob): Worker {
  const built = extname(fileURLToPath(import.meta.url));
  const url = new URL(built === '.ts' ? '../worker-from-source.js' : `worker${built}`, import.meta.url);
  const sent = 'paths' in source ? { ...source, reading: { ...source.reading, onWarning: undefined } } : source;
  return new Worker(url, { workerData: { ...job, source: sent }, execArgv: [] });
}

/**
 * Prepares the expected block in a worker thread, since a training step holds its own. Any other block comes from
 * `direct`. So does one on which the worker fails, so that a bad record's error is thrown as itself and in its turn.
 */
export class ReadAhead implements BlockSource {
  private worker?: Worker;
  private expected?: { first: number; answer: Promise<ReadAheadAnswer | Error> };
  private isBroken = false;

  constructor(
    private readonly direct: BlockSource,
    private readonly job: ReadAheadJob,
    private readonly onNotice: (message: string) => void,
  ) {}

  expect(first: number): void {
    if (!this.isBroken) this.expected ??= { first, answer: this.ask(first).catch((error: Error) => error) };
  }

  async read(first: number): Promise<Block> {
    const answer = this.expected?.first === first ? await this.expected.answer : undefined;
    if (answer && !(answer instanceof Error)) {
      this.expected = undefined;
      const { source } = this.job;
      for (const notice of answer.notices) this.onNotice(notice);
      if ('paths' in source) for (const warning of answer.warnings) source.reading.onWarning?.(warning);
      return answer.block;
    }
    await this.stopWorker();
    const block = await this.direct.read(first);
    if (answer) {
      this.isBroken = true;
      this.onNotice(`The thread that reads ahead failed, so text is tokenized between steps. ${answer.message}`);
    }
    return block;
  }

  async close(): Promise<void> {
    await Promise.all([this.stopWorker(), this.direct.close()]);
  }

  private async ask(first: number): Promise<ReadAheadAnswer | Error> {
    this.worker ??= startWorker(this.job).on('error', () => (this.worker = undefined));
    this.worker.postMessage(first);
    const [answer] = await once(this.worker, 'message');
    return answer as ReadAheadAnswer | Error;
  }

  private async stopWorker(): Promise<void> {
    const { worker } = this;
    this.worker = this.expected = undefined;
    await worker?.terminate();
  }
}
