// Labelled texts for the detection benchmark, and how hidden spans are scored on them.
import { readFileSync } from 'node:fs';
import { referencePath } from '../../testing/reference-data';

/** A stretch of a text. */
export interface Stretch {
  start: number;
  end: number;
}

/** A text and its labels. */
export interface LabelledText {
  text: string;
  mentions: (Stretch & { group: string })[];
}

/** What was hidden: of each group's mentions, and of the `other` words. */
export type Tally = Record<string, { hidden: number; total: number }>;

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const SET_ASIDE = new Set('the a an of and in on at for to de s mr mrs ms miss dr prof sir'.split(' '));

/** Turns tagged tokens into mentions, by finding each token in the text. */
function label(text: string, rows: string[][], groupOf: (type: string) => string): LabelledText {
  const mentions: LabelledText['mentions'] = [];
  let position = 0;
  for (const [token, tag] of rows) {
    const start = text.indexOf(token, position);
    if (start < 0) {
      if (tag !== 'O') throw new Error('A labelled token is not in its sentence.');
      continue;
    }
    position = start + token.length;
    if (tag.startsWith('B-')) mentions.push({ start, end: position, group: groupOf(tag.slice(2)) });
    else if (tag.startsWith('I-')) mentions.at(-1)!.end = position;
  }
  return { text, mentions };
}

function sentences(...path: string[]): string[][] {
  const blocks = readFileSync(referencePath('tasks', ...path), 'utf8').split(/\n\s*\n/);
  return blocks.filter((block) => block.trim()).map((block) => block.trim().split(/\r?\n/));
}

/** WNUT 17, with spaces between tokens. Products and creative works count as other words. */
export function readWnut(part: string): LabelledText[] {
  return sentences('wnut17', `${part}.conll`).map((lines) => {
    const rows = lines.map((line) => line.split('\t'));
    const { text, mentions } = label(rows.map(([token]) => token).join(' '), rows, (type) => type);
    const names = mentions.filter(({ group }) => ['person', 'location', 'corporation', 'group'].includes(group));
    return { text, mentions: names.map((mention) => ({ ...mention, group: 'names' })) };
  });
}

/** UNER EWT, each sentence as it was written. */
export function readUner(part: string): LabelledText[] {
  return sentences('uner-ewt', `${part}.iob2`).map((lines) => {
    const text = lines.find((line) => line.startsWith('# text = '))!.slice('# text = '.length);
    const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.split('\t').slice(1));
    return label(text, rows, () => 'names');
  });
}

/** Texts between lines of `====`, with labels such as `⟦direct|Ada King⟧`. */
export function readMarked(name: string): LabelledText[] {
  const texts = readFileSync(new URL(`detection-texts/${name}.txt`, import.meta.url), 'utf8').split('\n====\n');
  return texts.map((marked) => {
    const mentions: LabelledText['mentions'] = [];
    let removed = 0;
    const text = marked.replace(/⟦(\w+)\|([^⟧]*)⟧/g, (whole: string, group: string, value: string, index: number) => {
      mentions.push({ start: index - removed, end: index - removed + value.length, group });
      removed += whole.length - value.length;
      return value;
    });
    return { text, mentions };
  });
}

/** A mention is hidden when every character of its words is. Another word is hidden when any of its characters is. */
export function score(texts: readonly LabelledText[], hidden: readonly (readonly Stretch[])[]): Tally {
  const tally: Tally = {};
  const count = (group: string, isHidden: boolean): void => {
    tally[group] ??= { hidden: 0, total: 0 };
    tally[group].hidden += Number(isHidden);
    tally[group].total++;
  };
  texts.forEach(({ text, mentions }, i) => {
    const mask = new Uint8Array(text.length);
    for (const { start, end } of hidden[i]) mask.fill(1, start, end);
    const words = Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
      word,
      start: index,
      end: index + word.length,
    }));
    const overlaps = (a: Stretch, b: Stretch): boolean => a.start < b.end && b.start < a.end;
    for (const mention of mentions) {
      const own = words.filter((each) => overlaps(each, mention) && !SET_ASIDE.has(each.word.toLowerCase()));
      const isHidden = own.every(({ start, end }) =>
        mask.subarray(Math.max(start, mention.start), Math.min(end, mention.end)).every(Boolean),
      );
      if (own.length > 0) count(mention.group, isHidden);
    }
    for (const word of words) {
      if (!mentions.some((mention) => overlaps(word, mention)))
        count('other', mask.subarray(word.start, word.end).some(Boolean));
    }
  });
  return tally;
}

/** Texts without labels, in which every word counts as another word. */
export function readUnlabelled(): Record<string, LabelledText[]> {
  const lines = (...path: string[]): string[] =>
    readFileSync(referencePath('tasks', ...path), 'utf8')
      .trim()
      .split(/\r?\n/);
  const readme = (name: string): string =>
    readFileSync(new URL(`../../node_modules/${name}/README.md`, import.meta.url), 'utf8');
  const sets = {
    Banking77: lines('banking77', 'test.csv')
      .slice(1)
      .map((line) => line.replace(/,[\w?]+$/, '')),
    'SST-2': lines('sst2', 'dev.tsv')
      .slice(1)
      .map((line) => line.split('\t').sort((a, b) => b.length - a.length)[0]),
    'SQuAD passages': [
      ...new Set(lines('squad', 'dev_answerable.jsonl').map((line): string => JSON.parse(line).context)),
    ],
    READMEs: [
      'eslint',
      'esbuild',
      'fast-check',
      'openai',
      'prettier',
      'tsup',
      'tsx',
      'typedoc',
      'typescript',
      'vite',
    ].map(readme),
  };
  return Object.fromEntries(
    Object.entries(sets).map(([name, texts]) => [name, texts.map((text) => ({ text, mentions: [] }))]),
  );
}
