// A post names people, teams and places with capitals anywhere or nowhere, so fewer of its words may pass.
import { BEFORE_ORDINARY_USE, OPENERS, SURE_TITLES } from './context-words';
import { isHeadingWord } from './judge-capitals';
import { isModal } from './judge-lower-case';
import { isWord, wordAt, type Token } from './split-line';

const LONGEST_LINKED_POST = 280;

/** Whether a line reads as a post: it has a handle or a hashtag, or it is short and has a bare link. Code is none. */
export function isPost(line: string, tokens: readonly Token[]): boolean {
  if (!/[@#]|:\/\//.test(line)) return false;
  const isMarked =
    /(?:^|[\s(])@ ?\w|\S {1,4}#[A-Za-z]|[.!?] # ?[A-Za-z]/.test(line) ||
    (line.length <= LONGEST_LINKED_POST && tokens.length >= 10 && / https?:\/\//.test(line));
  return isMarked && !/^\s*(?:\*|\/[/*]|@\w+(?:$|[.(]))/.test(line) && !tokens.some(({ inCode }) => inCode);
}

function isDoubtful(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  const { word, wordClass, shape, opens } = token;
  if (wordClass === 'function' || isModal(word) || SURE_TITLES.has(word) || word === 'ms') return false;
  if (shape !== 'lower') return opens ? !isHeadingWord(token) && !OPENERS.has(word) : true;
  if (wordClass === 'given' || wordClass === 'proper') return true;
  return wordClass === 'rare' && !BEFORE_ORDINARY_USE.has(wordAt(tokens, index - 1));
}

/** Adds to `hidden` each word of a post that has a capital, or is a name or rare. */
export function hideDoubtful(tokens: readonly Token[], hidden: boolean[]): void {
  for (let i = 0; i < tokens.length; i++) {
    if (!isWord(tokens[i])) continue;
    const goesOn = i > 0 && hidden[i - 1] && tokens[i].gap.trim() === '_';
    hidden[i] ||= goesOn || /@[ _]*$/.test(tokens[i].gap.slice(-4)) || isDoubtful(tokens, i);
  }
}
