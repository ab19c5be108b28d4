import { createHash } from 'node:crypto';
import { readRecords, type ReadRecordsOptions, type RecordPlace } from '@sg/data';
import { FileError, ValueError } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import type { Prompt } from '@sg/prompts';
import type { Communicator } from '../distributed/communicator';
import type { RecordPass } from './blocks';
import type { TextWindow, Windower } from './windows';

/** Where records are, in a form that can be sent to another thread. */
export type CorpusSource = { paths: readonly string[]; reading: ReadRecordsOptions } | { records: readonly Prompt[] };

/** Records that can be read again and again, in the same order. */
export interface Corpus {
  records(): AsyncIterable<Prompt> | Iterable<Prompt>;
  /** Changes when the records do, so that a checkpoint is not resumed on other text. */
  fingerprint: string;
  source: CorpusSource;
}

const OPEN_FILES = 16;
const FINGERPRINT_BYTES = 2 ** 20;
const HELD_OUT_EVERY = 10;
const SAMPLE_TOKENS = 2 ** 18;

const digest = (parts: Iterable<string | Uint8Array>): string => {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 16);
};

function* fileSamples(paths: readonly string[]): Iterable<string | Uint8Array> {
  for (const source of paths.map(fileSource)) {
    const length = Math.min(source.size, FINGERPRINT_BYTES);
    yield* [`${source.size}:`, source.read(0, length), source.read(source.size - length, length)];
  }
}

/** Takes a record from each of several files in turn, so that a short run sees them all. */
export async function* fileRecords(paths: readonly string[], options: ReadRecordsOptions): AsyncGenerator<Prompt> {
  const lanes = paths.slice(0, OPEN_FILES).map((_, lane) => {
    const own = paths.filter((_, index) => index % OPEN_FILES === lane);
    return readRecords(own, options);
  });
  try {
    for (let lane = lanes.shift(); lane; lane = lanes.shift()) {
      lanes.push(lane);
      const record = await lane.next();
      if (record.done) lanes.pop();
      else yield record.value;
    }
  } finally {
    for (const lane of lanes) await lane.return(undefined);
  }
}

/** The records of files, streamed. The fingerprint covers each file's size and its first and last MiB. */
export function fileCorpus(paths: readonly string[], reading: ReadRecordsOptions): Corpus {
  return {
    records: () => fileRecords(paths, reading),
    fingerprint: digest(fileSamples(paths)),
    source: { paths, reading },
  };
}

/** Records in memory. */
export function listCorpus(records: readonly Prompt[]): Corpus {
  return {
    records: () => records,
    fingerprint: digest(records.map((record) => JSON.stringify(record))),
    source: { records },
  };
}

/** Where the text of a run comes from. Without any, a language model writes its own. */
export interface CorpusOptions {
  /** Files of text, which are streamed. */
  data?: string | readonly string[];
  /** How to read the files. */
  reading?: ReadRecordsOptions;
  /** Text in memory, in place of `data`. */
  records?: readonly Prompt[];
}

/** The text that the options give, if any. */
export function givenCorpus(
  { data = [], records, reading }: CorpusOptions,
  onWarning: (message: string) => void,
): Corpus | undefined {
  const paths = [data].flat();
  if (records && paths.length > 0) throw new ValueError('Both "data" and "records" are given. Give one of them.');
  if (records) return listCorpus(records);
  return paths.length > 0 ? fileCorpus(paths, { onWarning, ...reading }) : undefined;
}

/** Which records a process trains on. */
export interface ShareOptions {
  validationRecords: number;
  communicator: Pick<Communicator, 'rank' | 'size'>;
}

/** How to divide a corpus. */
export interface SplitOptions extends ShareOptions {
  windower: Windower;
  /** Hears when records are split or left out. */
  onNotice: (message: string) => void;
}

/** A corpus divided into what is held out and what this process trains on. */
export interface SplitCorpus {
  heldOut: Prompt[];
  /** One window of each held-out record. */
  validation: TextWindow[];
  /** The windows of the first training records, the same in every process. */
  sample: TextWindow[];
  pass: RecordPass;
}

/** An error that says where a record is. */
export function unusableRecord(record: Prompt, index: number, cause: ValueError): Error {
  const { file, line } = Object(record) as Partial<RecordPlace>;
  return file
    ? new FileError(file, `the record at line ${line} cannot be used. ${cause.message}`, { cause })
    : new ValueError(`Record ${index + 1} cannot be used. ${cause.message}`, { cause });
}

function windowsOf(record: Prompt, index: number, { windower, onNotice }: SplitOptions): TextWindow[] {
  let windows: TextWindow[];
  try {
    windows = windower.split(record, index);
  } catch (cause) {
    throw cause instanceof ValueError ? unusableRecord(record, index, cause) : cause;
  }
  if (windows.length === 0) onNotice('Records of fewer than two tokens are left out.');
  if (windows.length > 1) onNotice('Records longer than "contextLength" are split into windows; no text is dropped.');
  return windows;
}

const lastHeldOut = ({ validationRecords }: Pick<ShareOptions, 'validationRecords'>): number =>
  (validationRecords - 1) * HELD_OUT_EVERY + 1;
export const isHeldOut = (index: number, options: Pick<ShareOptions, 'validationRecords'>): boolean =>
  index <= lastHeldOut(options) && index % HELD_OUT_EVERY === 1;

/** This process's records: those that are not held out go to the processes in turn. */
export function trainingPass(corpus: Pick<Corpus, 'records'>, options: SplitOptions): RecordPass {
  const { rank, size } = options.communicator;
  return async function* () {
    let seen = 0;
    let trained = 0;
    for await (const record of corpus.records()) {
      if (isHeldOut(seen++, options)) continue;
      const turn = trained++;
      if (turn % size === rank) yield () => windowsOf(record, Math.floor(turn / size), options);
    }
  };
}

/** Holds out every tenth record, from the second, until there are enough. */
export async function splitCorpus(corpus: Corpus, options: SplitOptions): Promise<SplitCorpus> {
  const heldOut: Prompt[] = [];
  const sample: TextWindow[] = [];
  let read = 0;
  let sampled = 0;
  for await (const record of corpus.records()) {
    if (isHeldOut(read, options)) heldOut.push(record);
    else if (sampled < SAMPLE_TOKENS) {
      for (const window of windowsOf(record, read, options)) {
        if (sampled < SAMPLE_TOKENS) sample.push(window);
        sampled += window.inputIds.length;
      }
    }
    if (++read > lastHeldOut(options) && sampled >= SAMPLE_TOKENS) break;
  }
  if (sample.length === 0)
    throw new ValueError('There is no record of two or more tokens to train on. Give more text.');
  const validation = heldOut.flatMap((record, index) => {
    const windows = windowsOf(record, index, options);
    return windows.find(({ masks }) => masks) ?? windows.slice(0, 1);
  });
  if (validation.length === 0 && options.validationRecords > 0) {
    options.onNotice('There are too few records to hold any out, so nothing is validated. Part them with blank lines.');
  }
  return { heldOut, validation, sample, pass: trainingPass(corpus, options) };
}
