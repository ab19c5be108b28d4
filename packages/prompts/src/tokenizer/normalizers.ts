import type { AlignedText } from './aligned-text';
import { precompiledNormalizer } from './precompiled-normalizer';
import { patternFinder, textField, type Step } from './step';
import { CONTROL, DECOMPOSABLE, MARK, NONSPACING_MARK, REORDERED } from './unicode-tables';

/** Rewrites text before it is split into words. */
export type Normalizer = (text: AlignedText) => AlignedText;

/** The blocks of ideographs that Python's BERT knows. */
const IDEOGRAPH = String.raw`\u3400-\u4DBF\u4E00-\u9FFF\uF900-\uFAFF\u{20000}-\u{2A6DF}\u{2A700}-\u{2B81F}\u{2B920}-\u{2CEAF}\u{2F800}-\u{2FA1F}`;
const NMT_CONTROL = String.raw`\x01-\x08\x0B\x0E-\x1F\x7F\x8F\x9F`;
const NMT_SPACE = String.raw`\t\n\f\r\u1680\u200B-\u200F\u2028\u2029\u2581\uFEFF\uFFFD`;

function sequence(steps: readonly Normalizer[]): Normalizer {
  return (text) => steps.reduce((result, step) => step(result), text);
}

function replacing(source: string, replacement: (match: string) => string): Normalizer {
  const pattern = new RegExp(source, 'gu');
  return (text) => text.replace(pattern, replacement);
}

const dropping = (characters: string): Normalizer => replacing(`[${characters}]`, () => '');

/** Each character alone, so a final sigma is not told from another. */
const lowercase = (): Normalizer => replacing('\\p{Changes_When_Lowercased}', (found) => found.toLowerCase());

/** A Unicode normalization form, limited to the characters that Python's tables have. */
function unicodeForm(form: string): Normalizer {
  const isKnown = new RegExp(`^[${DECOMPOSABLE}]`, 'u');
  const compose = (cluster: string): string => {
    const composed = cluster.normalize('NFC');
    return composed.codePointAt(0) === cluster.codePointAt(0) || isKnown.test(composed) ? composed : cluster;
  };
  const normalize = sequence([
    replacing(`[${DECOMPOSABLE}]`, (found) => found.normalize(form.replace('C', 'D'))),
    replacing(`[${REORDERED}]{2,}`, (marks) => marks.normalize('NFD')),
    // A Hangul syllable is a cluster of its own, whatever follows it.
    ...(form.endsWith('C')
      ? [replacing(`\\P{M}?[${MARK}]+|[\u1100-\u1112][\u1161-\u1175][\u11A8-\u11C2]?`, compose)]
      : []),
  ]);
  return (aligned) => (aligned.text.normalize(form) === aligned.text ? aligned : normalize(aligned));
}

function bert({ clean_text, handle_chinese_chars, strip_accents, lowercase: lowers }: Step): Normalizer {
  return sequence([
    ...(clean_text ? [dropping(CONTROL), replacing('[^\\P{White_Space} ]', () => ' ')] : []),
    ...(handle_chinese_chars ? [replacing(`[${IDEOGRAPH}]`, (found) => ` ${found} `)] : []),
    ...((strip_accents ?? lowers) ? [unicodeForm('NFD'), dropping(NONSPACING_MARK)] : []),
    ...(lowers ? [lowercase()] : []),
  ]);
}

function strip({ strip_left, strip_right }: Step): Normalizer {
  return (aligned) => {
    const isSpace = (index: number): boolean => /\p{White_Space}/u.test(aligned.text.charAt(index));
    let start = 0;
    let end = aligned.text.length;
    while (strip_left && isSpace(start)) start++;
    while (strip_right && end > start && isSpace(end - 1)) end--;
    return aligned.slice(start, end);
  };
}

/** The normalizer that a `tokenizer.json` describes. The library's keep no offsets, and differ from Python's. */
export function createNormalizer(step: Step | null): Normalizer {
  if (step === null) return (text) => text;
  switch (step.type) {
    case 'Sequence':
      return sequence((step.normalizers as Step[]).map(createNormalizer));
    case 'BertNormalizer':
      return bert(step);
    case 'NFC':
    case 'NFD':
    case 'NFKC':
    case 'NFKD':
      return unicodeForm(step.type);
    case 'Lowercase':
      return lowercase();
    case 'StripAccents':
      return dropping(MARK);
    case 'Strip':
      return strip(step);
    case 'Nmt':
      return sequence([dropping(NMT_CONTROL), replacing(`[${NMT_SPACE}]`, () => ' ')]);
    case 'Precompiled':
      return step.precompiled_charsmap ? precompiledNormalizer(textField(step, 'precompiled_charsmap')) : sequence([]);
    case 'Prepend': {
      const lead = textField(step, 'prepend');
      return (text) => text.prepend(lead);
    }
    case 'Replace': {
      const find = patternFinder(step);
      const text = textField(step, 'content');
      return (aligned) => aligned.edit(find(aligned.text).map(([start, end]) => ({ start, end, text })));
    }
    default:
      throw new Error(`unknown normalizer ${String(step.type)}`);
  }
}
