import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { FileError } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { FileDecoder } from './file-decoder';
import type { ReadContext } from './text-record';

const MAX_LINES_HELD = 4096;

/** A file's lines in order, some at a time, since a promise for each line would cost more than reading it. */
export type Lines = AsyncIterable<string[]>;

/** The error for a record or line over the limit. */
export function tooLong({ file, maxRecordLength }: ReadContext, line: number): FileError {
  return new FileError(
    file,
    `the record at line ${line} is longer than the limit of ${maxRecordLength} characters. ` +
      'Split it, or raise maxRecordLength (--max-record-length).',
  );
}

/** Streams the text of a file, which may be gzipped, with `\n` line ends. */
export async function* readText(context: ReadContext): AsyncGenerator<string> {
  const { file } = context;
  const decoder = new FileDecoder(file, context);
  const source = createReadStream(file);
  try {
    for await (const piece of /\.gz$/i.test(file) ? pipeline(source, createGunzip(), () => {}) : source) {
      yield decoder.decode(piece);
    }
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code?.startsWith('Z_')) {
      throw new FileError(file, 'is not a whole gzip file. Copy it again.', { cause });
    }
    withFileErrors(file, () => {
      throw cause;
    });
  } finally {
    source.destroy();
  }
  yield decoder.decode(new Uint8Array(), { last: true });
}

/** Files that were joined have a byte-order mark inside, at the start of a line. */
function withoutMark(line: string): string {
  return line.startsWith('\uFEFF') ? line.replace(/^\uFEFF+/, '') : line;
}

/** Streams the lines of a file, which may be gzipped. */
export async function* readLines(context: ReadContext): AsyncGenerator<string[]> {
  let count = 0;
  let unfinished = '';
  for await (const text of readText(context)) {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    const long = lines.findIndex((line) => line.length > context.maxRecordLength);
    if (long >= 0) throw tooLong(context, count + long + 1);
    unfinished = lines.pop() ?? '';
    count += lines.length;
    if (lines.length > 0) yield lines.map(withoutMark);
  }
  // DOS tools end a file with Ctrl-Z.
  yield [withoutMark(unfinished.endsWith('\x1A') ? unfinished.slice(0, -1) : unfinished)];
}

/** A look at the first lines that hold something, which leaves the stream whole. */
export async function peek(
  source: AsyncGenerator<string[]>,
  count: number,
  { from = 1 }: { from?: number } = {},
): Promise<{ head: NumberedLine[]; lines: Lines }> {
  const head: NumberedLine[] = [];
  const held: string[][] = [];
  let line = 0;
  let blank = 0;
  while (head.length < count && line - (head[0]?.line ?? line) < MAX_LINES_HELD) {
    const { done, value } = await source.next();
    if (done) break;
    for (const text of value) if (++line >= from && head.length < count && text.trim()) head.push({ text, line });
    if (head.length === 0) blank = line;
    else held.push(value);
  }
  async function* lines(): AsyncGenerator<string[]> {
    // Lines before the first one of interest come back empty, so that they take no memory meanwhile.
    for (; blank > 0; blank -= 4096) yield new Array<string>(Math.min(blank, 4096)).fill('');
    yield* held.splice(0);
    yield* source;
  }
  return { head, lines: lines() };
}

/** A line and its number, from 1. */
export interface NumberedLine {
  text: string;
  line: number;
}
