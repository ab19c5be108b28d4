import { SplitPreTokenizer } from '@huggingface/tokenizers';
import { UNASSIGNED } from './unicode-tables';

/** A normalizer, pre-tokenizer or post-processor, as `tokenizer.json` describes it. */
export type Step = Record<string, unknown>;

/** Finds the start and end of each match in a text. */
export type Finder = (text: string) => [start: number, end: number][];

const NEWER_CHARACTER = new RegExp(`[${UNASSIGNED}]`, 'gu');

/** A field of a step that must be text. */
export function textField(step: Step, name: string): string {
  const value = step[name];
  if (typeof value !== 'string') throw new Error(`"${name}" of ${String(step.type)} is not text`);
  return value;
}

/** What finds the matches of a global pattern. */
export function finderOf(pattern: RegExp): Finder {
  return (text) => {
    const ranges: [number, number][] = [];
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      ranges.push([match.index, pattern.lastIndex]);
      if (match[0] === '') pattern.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
    }
    return ranges;
  };
}

/** As {@link finderOf}, but characters that Python's regular expressions do not know yet are in no category. */
export function categoryFinderOf(pattern: RegExp): Finder {
  const find = finderOf(pattern);
  return (text) => find(text.replace(NEWER_CHARACTER, (found) => (found.length === 1 ? '\uFFFF' : '\u{10FFFF}')));
}

/** What finds a step's `pattern`, which is a string or a regular expression in Oniguruma's syntax. */
export function patternFinder(step: Step): Finder {
  const given = step.pattern as Step;
  if (given.Regex === undefined) {
    return finderOf(new RegExp(escapePattern(textField(given, 'String')), 'gu'));
  }
  const pattern = { Regex: textField(given, 'Regex') };
  const { source } = new SplitPreTokenizer({ type: 'Split', pattern, behavior: 'Isolated', invert: false }).pattern!;
  // The library folds the case of ASCII only. The long s and the Kelvin sign fold into it too.
  const folded = source.replaceAll('[sS]', '[sS\u017F]').replaceAll('[kK]', '[kK\u212A]');
  return categoryFinderOf(new RegExp(pattern.Regex.includes('(?i:') ? folded : source, 'gu'));
}

/** The pattern that matches exactly `text`. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
