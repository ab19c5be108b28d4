import type { TextWindow } from './windows';

/** One pass over the records, in the same order each time. A record is tokenized only when it is called. */
export type RecordPass = () => AsyncIterable<() => TextWindow[]>;

/** The windows of some records in a row. */
export interface Block {
  windows: TextWindow[];
  /** The number of the record after them, or 0 if the pass ended. */
  next: number;
}

/** Gives the blocks of a pass. */
export interface BlockSource {
  /** The block that starts with the record numbered `first`. */
  read(first: number): Promise<Block>;
  /** Hears which block will be read next, in time to prepare it. */
  expect?(first: number): void;
  /** Lets go of files and threads, until the next read. */
  close(): Promise<void>;
}

/** Reads and tokenizes blocks on the calling thread. A block ends with the record that brings it to `size` windows. */
export class BlockReader implements BlockSource {
  private records?: AsyncIterator<() => TextWindow[]>;
  private position = 0;

  constructor(
    private readonly pass: RecordPass,
    private readonly size: number,
  ) {}

  async read(first: number): Promise<Block> {
    if (first < this.position) await this.close();
    this.records ??= this.pass()[Symbol.asyncIterator]();
    const windows: TextWindow[] = [];
    while (windows.length < this.size) {
      const record = await this.records.next();
      if (record.done) {
        await this.close();
        break;
      }
      if (this.position++ >= first) for (const window of record.value()) windows.push(window);
    }
    return { windows, next: this.position };
  }

  async close(): Promise<void> {
    await this.records?.return?.();
    this.records = undefined;
    this.position = 0;
  }
}
