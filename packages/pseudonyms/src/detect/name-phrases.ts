// Names of several ordinary words, which no capital marks.
import { wordAt, type Token } from './split-line';
import { FIRM_NAMES, wordSet } from './vocabulary';
import { listed } from './word-list';

let phrases: Map<string, string[][]> | undefined;

function loadPhrases(): Map<string, string[][]> {
  const byFirstWord = new Map<string, string[][]>();
  for (const phrase of [...listed('places'), ...FIRM_NAMES]) {
    const words = phrase.split(/[ _]/);
    byFirstWord.set(words[0], [...(byFirstWord.get(words[0]) ?? []), words]);
  }
  return byFirstWord;
}

/** How many tokens from `index` on spell a known place or firm, such as "new york". 0 if none do. */
export function phraseLength(tokens: readonly Token[], index: number): number {
  phrases ??= loadPhrases();
  const found = phrases
    .get(tokens[index].word)
    ?.findLast((words) =>
      words.every(
        (word, i) => i === 0 || (wordAt(tokens, index + i) === word && /^[ _-]?$/.test(tokens[index + i].gap)),
      ),
    );
  return found?.length ?? 0;
}

const INSTITUTIONS = wordSet(`
  hospital clinic university college school academy institute elementary bank hotel church street road avenue
  inc ltd llc plc
`);
/** Words that give the sort of an institution, and not its name. */
const SORTS = wordSet(`
  high middle primary secondary elementary law medical med nursing business art grad graduate community private public
  local online summer boarding different other top good many new central
`);

/** How many tokens from `index` on name an institution in lower case, as after "at" in "at green oak hospital". */
export function institutionLength(tokens: readonly Token[], index: number): number {
  const before = wordAt(tokens, index - 1);
  const isGoal =
    before === 'to' && /^(?:go|goes|going|went|admitted|applying|applied)$/.test(wordAt(tokens, index - 2));
  if (before !== 'at' && before !== 'from' && !isGoal) return 0;
  let isNamed = false;
  for (let i = index; i < index + 4 && i < tokens.length; i++) {
    const { word, wordClass, shape, gap } = tokens[i];
    if (shape !== 'lower' || gap !== ' ' || wordClass === 'function') break;
    if (isNamed && INSTITUTIONS.has(word)) return i + 1 - index;
    isNamed ||= !SORTS.has(word) && !word.endsWith('ing');
  }
  return 0;
}
