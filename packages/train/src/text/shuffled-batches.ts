import { RandomStream, ValueError } from '@sg/foundation';
import { z } from 'zod';
import type { Batch, BatchSource } from '../loop/task';
import { makeBatch as promptsAndAnswers, type BatchLayout, type TextInput } from './batch';
import type { Block, BlockSource } from './blocks';
import type { TextWindow } from './windows';

/** How to make {@link ShuffledBatches}. */
export interface ShuffledBatchesOptions extends BatchLayout {
  blocks: BlockSource;
  seed: number;
  /** How windows become a batch. The default is that of a language model. */
  makeBatch?: typeof promptsAndAnswers;
}

const count = z.int().nonnegative();
const randomState = z.object({ seed: z.int(), draws: count });
const position = z.object({
  /** The number of records of this pass before the block. */
  records: count,
  /** How many of the block's windows have been used. */
  used: count,
  /** The random stream before the block was shuffled, and now. */
  shuffledFrom: randomState,
  random: randomState,
});

/**
 * Endless batches from a stream of records of any size. Records are read in blocks, and each block's windows are
 * shuffled. The position is a few numbers, so a checkpoint holds no text.
 */
export class ShuffledBatches implements BatchSource<TextInput> {
  private readonly random: RandomStream;
  private block: Block = { windows: [], next: 0 };
  private isWholeCorpus = false;
  private order: Int32Array = new Int32Array(0);
  private place: Omit<z.infer<typeof position>, 'random'>;

  constructor(private readonly options: ShuffledBatchesOptions) {
    this.random = new RandomStream({ seed: options.seed });
    this.place = { records: 0, used: 0, shuffledFrom: { seed: options.seed, draws: 0 } };
  }

  async next(): Promise<Batch<TextInput>> {
    const windows: TextWindow[] = [];
    while (windows.length < this.options.batchSize) {
      if (this.place.used >= this.order.length) await this.nextBlock();
      windows.push(this.block.windows[this.order[this.place.used++]]);
    }
    // Tokenizing is far faster than training, so half a block is time enough, and a short run prepares nothing in vain.
    if (!this.isWholeCorpus && 2 * this.place.used >= this.order.length) this.options.blocks.expect?.(this.block.next);
    const { makeBatch = promptsAndAnswers } = this.options;
    return makeBatch(windows, this.options, this.random);
  }

  getState(): unknown {
    return { ...this.place, random: this.random.getState() };
  }

  async setState(state: unknown): Promise<void> {
    const { data } = position.safeParse(state);
    if (!data) throw new ValueError("The checkpoint's position in the text is damaged. Start a new run.");
    await this.close();
    this.isWholeCorpus = false;
    this.block = { windows: [], next: data.used > 0 ? data.records : 0 };
    this.order = new Int32Array(0);
    this.place = { ...this.place, used: 0 };
    // No window is used only before the first batch, when there is no block to read again.
    if (data.used > 0) {
      this.random.setState(data.shuffledFrom);
      await this.nextBlock();
      this.place.used = data.used;
    }
    this.random.setState(data.random);
  }

  /** Lets go of files and threads. */
  close(): Promise<void> {
    return this.options.blocks.close();
  }

  private async nextBlock(): Promise<void> {
    const records = this.block.next;
    if (!this.isWholeCorpus) this.block = await this.options.blocks.read(records);
    const { windows, next } = this.block;
    if (windows.length === 0 && records > 0) return this.nextBlock();
    if (windows.length === 0) {
      throw new ValueError('One of the processes has no record to train on. Give more text, or start fewer processes.');
    }
    this.isWholeCorpus = records === 0 && next === 0;
    this.place = { records, used: 0, shuffledFrom: { seed: this.random.seed!, draws: this.random.getState().draws } };
    this.order = this.random.permutation(windows.length);
  }
}
