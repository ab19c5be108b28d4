import type { AlignedText } from './aligned-text';
import { categoryFinderOf, escapePattern, finderOf, patternFinder, textField, type Finder, type Step } from './step';
import { PUNCTUATION } from './unicode-tables';

/** Splits text into the words that the model sees one by one, and gives them to `emit` in order. None is empty. */
export type PreTokenizer = (text: AlignedText, emit: (word: AlignedText) => void) => void;

/** GPT-2's words. JavaScript's `\s` has U+FEFF and lacks U+0085, unlike Unicode's white space. */
const GPT2_WORD =
  /'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\p{White_Space}\p{L}\p{N}]+|\p{White_Space}+(?!\P{White_Space})|\p{White_Space}+/gu;
const WORD_CHARACTER = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;

/** A byte that prints stands for itself, and the others take the characters from U+0100 in order. */
const BYTE_CHARACTERS = Array.from({ length: 256 }, (_, byte) => {
  if (byte <= 0x20) return String.fromCharCode(0x100 + byte);
  if (byte >= 0x7f && byte <= 0xa0) return String.fromCharCode(0x121 + byte - 0x7f);
  return String.fromCharCode(byte === 0xad ? 0x143 : byte);
});
const NOT_PRINTABLE_ASCII = /[^!-~]/gu;

function spellBytes(character: string): string {
  const point = character.codePointAt(0)!;
  if (point < 0x80) return BYTE_CHARACTERS[point];
  const following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  let bytes = BYTE_CHARACTERS[((0xff80 >> following) & 0xff) | (point >> (6 * following))];
  for (let i = following - 1; i >= 0; i--) bytes += BYTE_CHARACTERS[0x80 | ((point >> (6 * i)) & 0x3f)];
  return bytes;
}

/** For each behaviour of a split, whether a stretch joins the one before it, given which of them is a delimiter. */
const JOINS = new Map<unknown, (previous: boolean, current: boolean) => boolean>([
  ['Isolated', () => false],
  ['Removed', () => false],
  ['Contiguous', (previous, current) => previous === current],
  ['MergedWithPrevious', (previous, current) => current && !previous],
  ['MergedWithNext', (previous, current) => previous && !current],
]);

function splitting(find: Finder, behavior: unknown = 'Isolated', invert = false): PreTokenizer {
  const joins = JOINS.get(behavior);
  if (!joins) throw new Error(`unknown split behavior ${String(behavior)}`);
  return (aligned, emit) => {
    let wordStart = 0;
    let done = 0;
    let wasDelimiter = false;
    const flush = (): void => {
      if (done > wordStart && !(wasDelimiter && behavior === 'Removed')) emit(aligned.slice(wordStart, done));
      wordStart = done;
    };
    const advance = (end: number, isDelimiter: boolean): void => {
      if (!joins(wasDelimiter, isDelimiter)) flush();
      done = end;
      wasDelimiter = isDelimiter;
    };
    for (const [start, end] of find(aligned.text)) {
      if (start > done) advance(start, invert);
      advance(end, !invert);
    }
    if (done < aligned.text.length) advance(aligned.text.length, invert);
    flush();
  };
}

const keeping = (find: Finder): PreTokenizer => splitting(find, 'Removed', true);
const literal = (text: string): Finder => finderOf(new RegExp(escapePattern(text), 'gu'));
const whole: PreTokenizer = (text, emit) => (text.text === '' ? undefined : emit(text));

function byteLevel({ add_prefix_space: addsSpace, use_regex: usesRegex = true }: Step): PreTokenizer {
  const split = usesRegex ? splitting(categoryFinderOf(GPT2_WORD)) : whole;
  return (aligned, emit) =>
    split(addsSpace && !aligned.text.startsWith(' ') ? aligned.prepend(' ') : aligned, (word) =>
      emit(word.replace(NOT_PRINTABLE_ASCII, spellBytes)),
    );
}

function metaspace(step: Step): PreTokenizer {
  const space = textField({ replacement: '▁', ...step }, 'replacement');
  const scheme = step.prepend_scheme ?? (step.add_prefix_space === false ? 'never' : 'always');
  const split = step.split === false ? whole : splitting(literal(space), 'MergedWithNext');
  return (aligned, emit) => {
    const marked = aligned.replace(/ /g, () => space);
    const leads = scheme === 'always' || (scheme === 'first' && aligned.startOf(0) === 0);
    split(leads && !marked.text.startsWith(space) ? marked.prepend(space) : marked, emit);
  };
}

/** The pre-tokenizer that a `tokenizer.json` describes. The library's keep no offsets, and differ from Python's. */
export function createPreTokenizer(step: Step | null): PreTokenizer {
  if (step === null) return whole;
  switch (step.type) {
    case 'Sequence':
      return (step.pretokenizers as Step[])
        .map(createPreTokenizer)
        .reduce((first, next) => (text, emit) => first(text, (word) => next(word, emit)), whole);
    case 'ByteLevel':
      return byteLevel(step);
    case 'Metaspace':
      return metaspace(step);
    case 'BertPreTokenizer':
      return keeping(finderOf(new RegExp(`[^\\p{White_Space}${PUNCTUATION}]+|[${PUNCTUATION}]`, 'gu')));
    case 'Whitespace':
      return keeping(categoryFinderOf(new RegExp(`[${WORD_CHARACTER}]+|[^${WORD_CHARACTER}\\p{White_Space}]+`, 'gu')));
    case 'WhitespaceSplit':
      return keeping(finderOf(/\P{White_Space}+/gu));
    case 'Split':
      return splitting(patternFinder(step), step.behavior, Boolean(step.invert));
    case 'Punctuation':
      return splitting(finderOf(new RegExp(`[${PUNCTUATION}]`, 'gu')), step.behavior);
    case 'Digits':
      return splitting(finderOf(/\p{N}/gu), step.individual_digits ? 'Isolated' : 'Contiguous');
    case 'CharDelimiterSplit':
      return splitting(literal(textField(step, 'delimiter')), 'Removed');
    case 'FixedLength':
      return splitting(finderOf(new RegExp(`[^]{1,${Number(step.length ?? 5)}}`, 'gu')));
    default:
      throw new Error(`unknown pre-tokenizer ${String(step.type)}`);
  }
}
