import { REFERENCE_WORDS } from './context-words';
import type { Kind } from './detector';
import type { Token } from './split-line';
import { wordSet } from './vocabulary';
import { isCodeWord } from './word-forms';
import { classOf, isAlsoName, isUnknown } from './word-list';

/** What a request counts, as in "500 words". */
const COUNTED = wordSet(`
  word words character characters chars token tokens line lines sentence sentences page pages row rows column columns
  item items example examples question questions ideas times steps iterations epochs bit bits byte bytes pixels px ms
  kb mb gb mib gib seconds minutes degrees calories error errors
`);
const NUMBER_WITH_UNIT =
  /^\d{1,2}(?:st|nd|rd|th|[a-z])$|^\d{1,4}(?:px|pt|r?em|v[hw]|ms|[kmgt]b|[kmg]?hz|fps|bit|p|mins?|hrs?|ml|g)$|^\d{1,4}x\d{1,4}$/;

function isOperand(line: string, { start, end }: Token): boolean {
  const before = line.slice(Math.max(0, start - 4), start);
  const after = line.slice(end, end + 4);
  return /[\d)](?: ?[*×÷^] ?| [+/x] |\+)$/.test(before) || /^(?: ?[*×÷^] ?| [+/x] |\+)[\d(]/.test(after);
}

/** Whether a word of source code is a short literal such as `0xff`, or a name such as `uint8array` or `conv2d`. */
function isCodeName(word: string): boolean {
  if (/^0x[\da-f]{1,8}u?l{0,2}$|^\d{1,3}(?:[ful]{1,3}|e\d\d?)$/.test(word)) return true;
  const [, head, tail] = /^([a-z]+)\d{1,3}([a-z]*)$/.exec(word) ?? [];
  const isHarmless = (part: string): boolean => {
    const wordClass = classOf(part);
    return isUnknown(wordClass) ? isCodeWord({ word: part, wordClass, inCode: true }) : !isAlsoName(wordClass);
  };
  // "ab123" may be an account or a part.
  return (
    head !== undefined && (head.length > 3 || !/\d{3}/.test(word)) && isHarmless(head) && (!tail || isHarmless(tail))
  );
}

function judgeCode({ word, wordClass, inCode }: Token): Kind | undefined {
  if (
    wordClass === 'term' ||
    NUMBER_WITH_UNIT.test(word) ||
    /^[a-z]\d$|^v\d\d$|^(?:u?int|float|char|win|utf)(?:8|16|32|64)(?:array)?$/.test(word)
  )
    return undefined;
  if (inCode && isCodeName(word)) return undefined;
  const stem = /^([a-z]+)\d\d?$/.exec(word)?.[1];
  if (stem === undefined) return 'id';
  const stemClass = classOf(stem);
  if (stemClass === 'term' || (inCode && (stem.length <= 2 || stemClass === 'code'))) return undefined;
  return !isUnknown(stemClass) && !isAlsoName(stemClass) && (inCode || word.length === stem.length + 1)
    ? undefined
    : 'id';
}

/** Whether a short number ends the name before it, as in "Studio 54". */
function endsName(tokens: readonly Token[], index: number): boolean {
  const next: Token | undefined = tokens[index + 1];
  const counts = next?.gap === ' ' && next.shape === 'lower' && next.wordClass !== 'function';
  return tokens[index].gap === ' ' && tokens[index - 1].shape !== 'lower' && tokens[index - 1].ending === '' && !counts;
}

/** The kind of a token with a digit in it, or nothing if its length and its neighbours show it to be harmless. */
export function judgeNumber(
  line: string,
  tokens: readonly Token[],
  index: number,
  followsName: boolean,
): Kind | undefined {
  const token = tokens[index];
  const { word } = token;
  const isColour =
    token.gap.endsWith('#') &&
    /^[\da-f]{6}$/.test(word) &&
    /color|background|border|fill/i.test(line.slice(Math.max(0, token.start - 30), token.start));
  if (isColour || (word === '100' && line[token.end] === '%')) return undefined;
  if (token.shape === 'code') return judgeCode(token);
  if (followsName && word.length <= 2 && endsName(tokens, index)) return 'number';
  if (/^\d\d?(?:[.,]\d\d?){0,2}$|^0\.(?:\d{1,4}|0{2,8}\d{1,3})$/.test(word)) return undefined;
  const previous: Token | undefined = tokens[index - 1];
  const next: Token | undefined = tokens[index + 1];
  const isYear = /^(?:1\d|20)\d\d$/.test(word);
  if (word.length <= 6 && (isOperand(line, token) || (next && next.gap.length === 1 && COUNTED.has(next.word))))
    return undefined;
  if (token.inCode && /^0\.\d+$/.test(word)) return undefined;
  if (word.length <= 4) {
    if (token.inCode && !/^(?:19|20[0-3])/.test(word)) return undefined;
    if (
      (!isYear || previous?.word === 'line') &&
      (/§ ?$/.test(token.gap) || (previous && token.gap.length <= 2 && REFERENCE_WORDS.has(previous.word)))
    )
      return undefined;
    // The number of a paragraph.
    if (index === 0 && word.length === 3 && next?.gap[0] === '.') return undefined;
  }
  return isYear ? 'date' : 'number';
}
