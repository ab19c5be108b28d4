import { RandomStream } from '@sg/foundation';
import { describe, expect, it } from 'vitest';
import { splitWords, WordList } from './index';

describe('splitWords', () => {
  it.each([
    ["It isn't well-made, sadly!", ['It', "isn't", 'well', 'made', ',', 'sadly', '!']],
    ['(good@great.com) https://a.b/good?q=1.', ['(', 'good@great.com', ')', 'https://a.b/good?q=1', '.']],
    ['good4you snake_case good\u00adman', ['good4you', 'snake_case', 'good\u00adman']],
    ['Zoe\u0308 好看ok ❤️\r\n\0', ['Zoë', '好', '看', 'ok', '❤️']],
  ])('splits %j', (text, words) => expect(splitWords(text)).toEqual(words));
});

describe('WordList', () => {
  const list = new WordList(['good', 'not', 'I', "isn't", 'café', '!']);

  it('sends listed words in their order, spelt as on the list', () => {
    expect(list.select('i think\tAda ISN’T   Good, not Goodman or good@ada.org! CAFE\u0301')).toBe(
      "I isn't good not ! café",
    );
    expect(list.select('Ada Okafor')).toBe('');
  });

  it('gives the same text whatever stands off the list, and wherever', () => {
    const random = new RandomStream({ seed: 1 });
    const pick = (choices) => choices[random.integers(1, choices.length)[0]];
    const others = [
      'Ada',
      'goodness',
      'no',
      'not.good',
      '555-0142',
      'Jean-Luc',
      '東京',
      '😀',
      '\ud800',
      'x'.repeat(999),
    ];
    for (let round = 0; round < 200; round++) {
      const listed = Array.from({ length: round % 6 }, () => pick(list.words));
      const gap = () => Array.from({ length: pick([0, 1, 4]) }, () => pick(others));
      const parts = [...gap(), ...listed.flatMap((word) => [pick([word, word.toUpperCase()]), ...gap()])];
      const text = parts.map((part) => part + pick([' ', '\n\n', '\u00a0', '-', ', '])).join('');
      expect(list.select(text)).toBe(listed.join(' '));
    }
  });

  it('reads its own file, also after an editor has saved it', () => {
    expect(WordList.parse(String(list)).words).toEqual(list.words);
    expect(WordList.parse('\ufeffgood \r\n\r\n Good\rbad').words).toEqual(['good', 'bad']);
  });

  it('refuses an entry that no text could match, by its place', () => {
    expect(() => WordList.parse('good\n\nwell-made')).toThrow(/^Line 3 .* not one word/);
    expect(() => new WordList(['good', ''])).toThrow(/^Entry 2/);
    expect(() => new WordList('good')).toThrow(/list of words/);
  });
});
