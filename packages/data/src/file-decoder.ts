import { isAscii, isUtf8 } from 'node:buffer';
import { detectEncoding, FileError, ValueError } from '@sg/foundation';
import iconv from 'iconv-lite';
import type { DecodeOptions } from './text-record';

const REMEDY = 'Save the file as UTF-8, or name its encoding with the encoding option (--encoding windows-1252).';

/** Text that Windows-1252 makes of another code page: an unused byte, a run of accents, or a sign inside a word. */
const NOT_WESTERN = /[\x80-\x9F\uFFFD]|(?:(?![\xA0–—…‘’“”•])[^\0-\x7F]){4}|[a-z][¡-¬®¯±-³¶¸¹¼-¿÷†‡ˆ‰˜ƒ][a-z]/i;

const MARKS: [mark: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const OTHER_KINDS: [start: RegExp, problem: string][] = [
  [
    /^PK\x03\x04|^\xD0\xCF\x11\xE0/, // eslint-disable-line no-control-regex
    'is a ZIP archive or an Office file. Unpack it, or save it as CSV or plain text. For an xlsx workbook, give --format xlsx.',
  ],
  [/^PAR1\x15/, 'is a Parquet file. End its name in .parquet, or give --format parquet.'], // eslint-disable-line no-control-regex
  [/^%PDF-/, 'is a PDF file. Extract its text first.'],
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer, not the file itself. Run "git lfs pull" in its repository.'],
];

/** The number of line ends in `text`. */
export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The length of `bytes` without a last character that the next piece may continue. */
function wholeLength(bytes: Buffer, encoding: string | undefined): number {
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    const even = bytes.length - (bytes.length % 2);
    const high = bytes[even - (encoding === 'utf-16le' ? 1 : 2)];
    return high >= 0xd8 && high <= 0xdb ? even - 2 : even;
  }
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/**
 * Turns the pieces of one file into text with `\n` line ends. A byte-order mark decides the encoding, then the option.
 * Otherwise the first bytes beyond ASCII do: UTF-8 if they are valid, or Windows-1252 if they read as Western text.
 */
export class FileDecoder {
  /** Undefined while all bytes have been ASCII. */
  private encoding?: string;
  private guessed = false;
  private started = false;
  private legacy?: ReturnType<typeof iconv.getDecoder>;
  private pending: Buffer = Buffer.alloc(0);
  private afterReturn = false;
  private line = 1;

  constructor(
    private readonly file: string,
    private readonly options: DecodeOptions,
  ) {
    if (options.encoding !== undefined && !iconv.encodingExists(options.encoding)) {
      throw new ValueError(`The encoding "${options.encoding}" is unknown. Use a name such as utf-8 or windows-1252.`);
    }
  }

  /** The text of the next piece. Pass `last` with the final one, which may be empty. */
  decode(piece: Uint8Array, { last = false }: { last?: boolean } = {}): string {
    const bytes = (this.pending = Buffer.concat([this.pending, piece]));
    if (!this.started && !last && bytes.length < 512) return '';
    if (!this.started) this.start(bytes);
    const length = last ? bytes.length : wholeLength(bytes, this.encoding);
    this.pending = bytes.subarray(length);

    const raw = this.toText(bytes.subarray(0, length), last);
    const text = (this.afterReturn && raw.startsWith('\n') ? raw.slice(1) : raw).replace(/\r\n?/g, '\n');
    if (raw.includes('\0')) this.fail(raw, /\0/, 'holds a zero byte, so this is not text in the expected encoding');
    if (raw) this.afterReturn = raw.endsWith('\r');
    this.line += countLineEnds(text);
    return text;
  }

  private start(bytes: Buffer): void {
    this.started = true;
    const kind = OTHER_KINDS.find(([start]) => start.test(bytes.toString('latin1', 0, 32)));
    if (kind) throw new FileError(this.file, kind[1]);
    const marked = MARKS.find(([mark]) => bytes.toString('hex', 0, 4).startsWith(mark))?.[1];
    const named = this.options.encoding?.toLowerCase().replace(/^utf[-_]?(8|16[lb]e)$/, 'utf-$1');
    const detected = detectEncoding(bytes);
    this.encoding = marked ?? named ?? (detected === 'utf-8' ? undefined : detected);
  }

  private toText(bytes: Buffer, last: boolean): string {
    if (this.encoding === undefined) {
      if (isAscii(bytes)) return bytes.toString('latin1');
      this.guessed = !isUtf8(bytes) && !/[^\0-\x7F\uFFFD]/.test(bytes.toString());
      this.encoding = this.guessed ? 'windows-1252' : 'utf-8';
    }
    if (/^utf-(8|16[lb]e)$/.test(this.encoding)) return this.unicode(bytes, this.encoding);
    const isFirst = !this.legacy;
    this.legacy ??= iconv.getDecoder(this.encoding as iconv.Encoding);
    const text = this.legacy.write(bytes) + (last ? (this.legacy.end() ?? '') : '');
    if (this.guessed) this.checkGuess(bytes, text, isFirst);
    else if (text.includes('\uFFFD')) this.fail(text, /\uFFFD/, `is not valid ${this.encoding}`);
    return text;
  }

  private unicode(bytes: Buffer, encoding: string): string {
    try {
      return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      return this.fail(new TextDecoder(encoding).decode(bytes), /\uFFFD/, `is not valid ${encoding.toUpperCase()}`);
    }
  }

  private checkGuess(bytes: Buffer, text: string, isFirst: boolean): void {
    if (!isAscii(bytes) && isUtf8(bytes)) this.fail(text, /[^\0-\x7F]/, 'is UTF-8, but earlier lines are not');
    if (NOT_WESTERN.test(text)) this.fail(text, NOT_WESTERN, 'is in neither UTF-8 nor the Western Windows code page');
    if (!isFirst) return;
    (this.options.onWarning ?? process.emitWarning)(
      `${this.file}: line ${this.lineOf(text, /[^\0-\x7F]/)} is not UTF-8, so the file is read as Windows-1252. ` +
        'If it is in another code page, name that with the encoding option (--encoding).',
    );
  }

  private lineOf(text: string, pattern: RegExp): number {
    const before = text.slice(this.afterReturn && text.startsWith('\n') ? 1 : 0, Math.max(0, text.search(pattern)));
    return this.line + countLineEnds(before.replace(/\r\n?/g, '\n'));
  }

  private fail(text: string, pattern: RegExp, problem: string): never {
    throw new FileError(this.file, `line ${this.lineOf(text, pattern)} ${problem}. ${REMEDY}`);
  }
}
