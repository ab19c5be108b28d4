import { DOCUMENT_WORDS, GENERIC_WORDS, OPENERS, ORGANIZATION_WORDS, SURE_TITLES, TITLES } from './context-words';
import type { Kind, Span } from './detector';
import { extendNames } from './extend-names';
import { isHeadingWord, isName, mayBeInHeadline, type Run } from './judge-capitals';
import { isNameInIdentifier, namesCode } from './judge-identifier';
import { isCaselessName, isForeign, isLowerCaseName } from './judge-lower-case';
import { judgeNumber } from './judge-number';
import { institutionLength, phraseLength } from './name-phrases';
import { cueBefore, kindOfName } from './name-context';
import { hideDoubtful, isPost } from './social-posts';
import { readLines, wordsOfCode } from './source-code';
import { hasCapital, isWord, joins, LineSplitter, wordAt, type Token } from './split-line';
import { wordSet } from './vocabulary';
import { isUnknown } from './word-list';

/** A span of the word list. If it is `sure`, its words are names even where they look ordinary. */
export interface WordSpan extends Span {
  sure?: boolean;
}

const MINOR_WORDS = wordSet('a an the of in for to and with on at or by from vs as into your');
const FUNCTION_NAMES = wordSet('he do an so can you to');
const MONTHS = wordSet(`
  january february march april may june july august september october november december
  jan feb mar apr jun jul aug sep sept oct nov dec
`);

/** Whether a term or a function word has a capital that only a name beside it explains. */
function belongs({ shape, wordClass, word, opens }: Token): boolean {
  if (wordClass === 'term') return shape === 'upper';
  return wordClass === 'function' && shape === 'capital' && !opens && !/^(?:i|the|and)$/.test(word);
}

/** Whether a word opens a sentence before a name, and is no part of it. */
function isOpener({ opens, word, wordClass }: Token): boolean {
  return opens && (OPENERS.has(word) || (wordClass === 'ordinary' && /^.{4,}(?:al|nt|te|ab|us)ly$/.test(word)));
}

/** Decides which tokens of one line are hidden. */
class LineReader {
  private readonly hidden: boolean[];
  /** Whether the writer uses no capitals, beyond the one that a phone puts at the start of a sentence. */
  private readonly isCaseless: boolean;

  constructor(
    private readonly line: string,
    private readonly tokens: readonly Token[],
  ) {
    this.hidden = new Array<boolean>(tokens.length).fill(false);
    const startsSmall =
      tokens.length >= 3 && tokens.some(({ opens, shape, word }) => shape === 'lower' && (opens || word === 'i'));
    this.isCaseless = startsSmall && tokens.every((token) => !hasCapital(token) || token.opens || token.word === 'i');
  }

  read(offset: number, spans: WordSpan[]): void {
    const { tokens } = this;
    for (let start = 0, end = 1; start < tokens.length; start = end++) {
      while (end < tokens.length && !tokens[end].opens) end++;
      this.readSentence(start, end);
    }
    const inPost = isPost(this.line, tokens);
    if (inPost) hideDoubtful(tokens, this.hidden);
    if (this.hidden.includes(true)) extendNames(tokens, this.hidden);
    for (let first = 0; first < tokens.length; first++) {
      let last = first;
      let kind: Kind | undefined;
      if (!isWord(tokens[first])) kind = judgeNumber(this.line, tokens, first, first > 0 && this.hidden[first - 1]);
      else if (this.hidden[first]) {
        while (this.hidden[last + 1] && joins(this.tokens, last + 1)) last++;
        kind = first === last && this.isMonth(first) ? 'date' : kindOfName(tokens, first, last);
      }
      if (inPost && !isWord(tokens[first]) && this.touchesName(first))
        kind ??= tokens[first].shape === 'code' ? 'id' : 'number';
      if (!kind) continue;
      const sure = this.hidden[first] && cueBefore(tokens, first)?.sure;
      spans.push({ start: offset + tokens[first].start, end: offset + tokens[last].end, kind, sure });
      first = last;
    }
  }

  private touchesName(index: number): boolean {
    const { tokens, hidden } = this;
    return (
      (index > 0 && hidden[index - 1] && tokens[index].gap === ' ') ||
      (hidden[index + 1] && tokens[index + 1].gap === ' ')
    );
  }

  private isMonth(index: number): boolean {
    const before = wordAt(this.tokens, index - 1);
    return (
      MONTHS.has(this.tokens[index].word) &&
      /^(?:in|of|since|until|last|next|early|late|mid|during|between)$/.test(before)
    );
  }

  /** Whether the token has a capital and may be a part of a name. */
  private mayBeName(index: number): boolean {
    const token = this.tokens[index];
    if (!hasCapital(token) || token.inIdentifier || SURE_TITLES.has(token.word)) return false;
    const next: Token | undefined = this.tokens[index + 1];
    if (TITLES.has(token.word) && next && joins(this.tokens, index + 1) && hasCapital(next)) return false;
    if (token.wordClass !== 'function' && token.wordClass !== 'term') return !isOpener(token);
    if (token.word.length === 1)
      return /^ ?\./.test(this.line.slice(token.end, token.end + 2)) && (token.gap === '.' || !(next?.opens ?? false));
    if (cueBefore(this.tokens, index)?.sure) return true;
    const previous: Token | undefined = this.tokens[index - 1];
    if (token.shape === 'upper')
      return (
        /^(?:us|who)$/.test(token.word) &&
        (previous?.word === 'the' || (previous?.shape !== 'upper' && next?.shape !== 'upper'))
      );
    return (
      FUNCTION_NAMES.has(token.word) &&
      token.gap === ' ' &&
      previous?.shape === 'capital' &&
      isUnknown(previous.wordClass)
    );
  }

  /** Whether a sentence is in title case. Two or three such words in the middle of a line are more likely a name. */
  private isHeading(sentence: readonly Token[], next: Token | undefined): boolean {
    if (!sentence.every(({ shape, word, gap }) => shape !== 'lower' || MINOR_WORDS.has(word) || gap === '-'))
      return false;
    const capitals = sentence.filter(hasCapital).length;
    if (capitals === sentence.length && capitals <= 3 && !this.looksLikeHeading(sentence)) return false;
    if (this.line[sentence.at(-1)!.end] === '.') return capitals >= 4;
    return capitals >= (next === undefined || /[:|*<"]/.test(next.gap) ? 2 : 4);
  }

  /** Two or three words alone are a name, such as "Daily Bread", unless a mark or one of the words says otherwise. */
  private looksLikeHeading(sentence: readonly Token[]): boolean {
    const { gap } = sentence[0];
    const { end } = sentence.at(-1)!;
    return /[#>]/.test(gap) || /^\*{0,2}:/.test(this.line.slice(end, end + 3)) || sentence.some(isHeadingWord);
  }

  private readSentence(start: number, end: number): void {
    const { tokens, hidden } = this;
    const sentence = tokens.slice(start, end);
    if (isForeign(sentence)) {
      for (let i = start; i < end; i++) hidden[i] = isWord(tokens[i]);
      return;
    }
    const inHeading = this.isHeading(sentence, tokens[end]);
    for (let i = start; i < end; i++) {
      if (!isWord(tokens[i])) continue;
      const phrase = tokens[i].wordClass === 'function' ? 0 : phraseLength(tokens, i) || institutionLength(tokens, i);
      if (phrase > 0) hidden.fill(true, i, i + phrase);
      if (tokens[i].inIdentifier) hidden[i] ||= isNameInIdentifier(this.line, tokens, i);
      else if (tokens[i].shape === 'lower')
        hidden[i] ||= isLowerCaseName(tokens, i) || (this.isCaseless && isCaselessName(tokens, i));
      else if (this.mayBeName(i) && !namesCode(tokens, i)) {
        const run: Run = { first: i, last: i, inHeading };
        while (i + 1 < end && joins(this.tokens, i + 1) && this.mayBeName(i + 1)) run.last = ++i;
        if (this.isLinked(run) ?? isName(tokens, run)) this.hideRun(run);
      }
    }
    // A heading with one name in it is a headline, in which capitals cannot tell further names from words.
    if (inHeading && hidden.slice(start, end).includes(true)) {
      for (let i = start; i < end; i++) hidden[i] ||= mayBeInHeadline(tokens, i);
    }
  }

  /** Outside a heading, a capital on a neighbouring word is also the name's, as in "Fall Out Boy" and "Acme AI". */
  private hideRun({ first, last, inHeading }: Run): void {
    const { tokens } = this;
    if (!inHeading && first > 0 && joins(this.tokens, first) && belongs(tokens[first - 1])) first--;
    const next: Token | undefined = tokens[last + 1];
    const follows = next?.gap === ' ' || (next?.gap === '. ' && last > first && FUNCTION_NAMES.has(next.word));
    if (!inHeading && follows && joins(this.tokens, last + 1) && belongs(next)) last++;
    this.hidden.fill(true, first, last + 1);
  }

  /** The verdict on a run that "of" ties to another, as in "Bank of Ireland". Nothing if it has to stand alone. */
  private isLinked({ first, last, inHeading }: Run): boolean | undefined {
    const { tokens } = this;
    if (inHeading && !ORGANIZATION_WORDS.has(tokens[last].word) && !this.hidden[first - 2]) return undefined;
    if (wordAt(tokens, first - 1) === 'of' && first >= 2 && hasCapital(tokens[first - 2])) {
      if (this.hidden[first - 2]) return true;
      const isPlain = tokens.slice(first, last + 1).every(({ wordClass }) => wordClass === 'ordinary');
      if (isPlain && (DOCUMENT_WORDS.has(tokens[first - 2].word) || GENERIC_WORDS.has(tokens[first - 2].word)))
        return false;
    }
    const named: Token | undefined = tokens[last + 2];
    const opensName =
      ORGANIZATION_WORDS.has(tokens[last].word) && tokens[last + 1]?.word === 'of' && named && hasCapital(named);
    return opensName || undefined;
  }
}

/** Finds every word and number of a folded text that is not known to be harmless where it stands. */
export function findWords(text: string): WordSpan[] {
  const spans: WordSpan[] = [];
  const lines = readLines(text);
  const splitter = new LineSplitter(wordsOfCode(lines));
  let continues = false;
  for (const each of lines) {
    const { text: line, start } = each;
    if (line !== '')
      new LineReader(line, splitter.split(each, continues && /^\s{0,8}[\p{L}\d]/u.test(line))).read(start, spans);
    // A long line that stops in mid-sentence was wrapped. A signature follows its closing words.
    continues =
      /\b(?:the|a|of|to|in|at|by|from|with|and|for|mrs?\.?|ms\.?|dr\.?)\s?$/i.test(line.slice(-6)) ||
      (line.length < 30 && /(?:regards|sincerely|thanks|cheers|best|yours|faithfully|love),?\s?$/i.test(line));
  }
  return spans;
}
