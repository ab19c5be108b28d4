import { ValueError } from '@sg/foundation';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { remark, showSpans } from '../fixtures/show-spans';
import { findSpans } from './find-spans';
import { isCommonWord } from './word-list';

const finding = (...spans) => ({ detect: () => spans });

describe('a value that is found anywhere', () => {
  it('is hidden in any case, at the start of a sentence, and in paths and identifiers', async () => {
    const texts = [
      'the price rose',
      'Price paid.',
      'PRICE',
      'cat /data/price/a.txt',
      'price_id = getPriceFile()',
      'Ask Mr Price.',
    ];
    expect(await showSpans(texts.slice(0, 1))).toEqual(['the price rose']);
    expect(await showSpans(texts)).toEqual([
      'the «price» rose',
      '«Price» paid.',
      '«PRICE»',
      'cat /data/«price»/a.txt',
      '«price»_id = get«Price»File()',
      'Ask Mr «Price».',
    ]);
  });

  it.each([
    'Write to «joy.stone@example.com», as «stone» knows.',
    'my password is «sunflower», so type «sunflower»',
    'We like «General Motors». Is «general motors» big? In general, yes.',
    'Tell «Will» that it will rain, and send it to «will» today.',
    "Mr «Don» and Mr «Tome» don't write to me.",
  ])('is found again in %j', async (text) => {
    expect(await remark(text)).toBe(text);
  });

  it('is not found in the digits of other values', async () => {
    const text = '«10.0.0.1»; «10.0.0.2»; «1.10.0.0»; «555-0132», «555»; «0132»';
    expect(await remark(text)).toBe(text);
  });

  it('may come from another detector', async () => {
    const detector = {
      detect: (text) => (text.startsWith('Zoë') ? [{ start: 0, end: 3, kind: 'person' as const }] : []),
    };
    const shown = await showSpans(['Zoë and Ann', 'zoe_ann'], { builtIn: false, detectors: [detector] }, true);
    expect(shown).toEqual(['«Zoë|person» and Ann', '«zoe|person»_ann']);
  });
});

describe('options', () => {
  it.each([
    ['the «blue door», «Blue-Door» and «blueDoor», but no blue doorway', { always: ['blue door'], builtIn: false }],
    ['see «x-12|id» and «table|place»', { always: [/x-\d+/y, { match: 'table', kind: 'place' }] }],
    ['我叫«李明»吗 «😀»', { always: ['李明', '😀'], builtIn: false }],
    ['Ask Zentra and «Ngozi» Zentra, at «ngozi@zentra.com»', { keep: ['zentra'] }],
    ['see https://example.com/Zentra', { keep: [/https:\S+/] }],
    ['Ask «Zentra»', { keep: ['Zentra'], always: ['zentra'] }],
    ['«Okafor» paid EUR 5,000 on «3 May 2020»', { exempt: ['amount'] }],
    ['pay «$5»', { exempt: ['amount'], always: ['$5'] }],
    ['Mr «Okafor»: https://zentra.com/«okafor»?to=«ada@example.com»', { exempt: ['url'] }],
    ['pay DE89 3704 0044 0532 0130 00', { exempt: ['iban'] }],
    ['pay «DE89 3704 0044 0532 0130 00»', { exempt: ['phone', 'card', 'number'] }],
  ])('give %j', async (text, options) => {
    expect(await remark(text, options as object)).toBe(text);
  });

  it.each([
    [{ kep: [] }, 'no option "kep"'],
    [{ exempt: ['amounts'] }, 'unknown kind "amounts"'],
    [{ always: [{ match: 'a', kind: 'pet' }] }, 'always[0] has the unknown kind'],
    [{ always: 'Okafor' }, 'must be an array'],
    [{ keep: [' '] }, 'keep[0] must be'],
    [{ builtIn: 'no' }, 'true or false'],
    [{ detectors: [Promise.resolve()] }, 'await it'],
  ])('are refused: %j', async (options, message) => {
    await expect(findSpans(['a'], options as object)).rejects.toThrow(message);
  });
});

describe('other detectors', () => {
  it('make it fail when they do', async () => {
    const detectors = [{ detect: () => Promise.reject(new Error('timed out')) }];
    await expect(findSpans(['a'], { detectors })).rejects.toThrow('timed out');
  });

  it.each([
    finding({ start: 0, end: 4, kind: 'name' }),
    finding({ start: -1, end: 1, kind: 'name' }),
    finding({ start: 1, end: 1, kind: 'name' }),
    finding({ start: 0.5, end: 1, kind: 'name' }),
    finding({ start: 0, end: 1, kind: 'PER' }),
    finding(null),
    { detect: () => undefined },
  ])('are refused a bad result %#', async (detector) => {
    await expect(findSpans(['abc'], { detectors: [detector] })).rejects.toThrow(ValueError);
  });

  it('have their overlaps merged, and cannot cut a character in two', async () => {
    const detectors = [finding({ start: 1, end: 4, kind: 'name' }, { start: 3, end: 9, kind: 'place' })];
    expect(await showSpans(['😀 one two x'], { detectors, builtIn: false }, true)).toEqual(['«😀 one tw|place»o x']);
  });
});

describe('properties', () => {
  const pieces = [
    'Okafor',
    'Mr ',
    'will',
    ' ',
    '\n',
    '. ',
    '12',
    '2024',
    '-',
    '/',
    '@',
    'a.com',
    '%20',
    '%C3%A9',
    '\\n',
    '"',
    '😀',
    '\u0301',
    '\u200b',
    'ﬁ',
    '李',
    '$',
    'May',
    '\ud83d',
  ];
  const texts = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 30 })
    .map((all) => all.join(''));

  it('gives sorted, disjoint spans of whole characters for any text', async () => {
    const property = fc.asyncProperty(texts, async (text) => {
      let position = 0;
      for (const { start, end } of (await findSpans([text]))[0]) {
        expect(position <= start && start < end && end <= text.length).toBe(true);
        for (const edge of [start, end]) expect(text.codePointAt(edge - 1) ?? 0).toBeLessThan(0x10000);
        position = end;
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('finds the same spans and kinds whatever the names and digits are', async () => {
    const name = fc
      .stringMatching(/^[A-Z][aeiou][b-df-hj-np-tv-z][aeiou]q[aeiou]$/)
      .filter((word) => !isCommonWord(word));
    const write = ([a, b, c], digits) =>
      `Dear Mrs ${a}, ${b} ${a} of ${c} Holdings (no. ${digits.slice(0, 5)}/03) lives in ${c}. Pay ${digits.slice(0, 16)} or ring +${digits.slice(5, 17)}.\n` +
      `${b} wrote from ${a.toLowerCase()}@${c.toLowerCase()}.com about $${digits.slice(2, 6)}, and ${b.toUpperCase()} agreed.`;
    const expected = await findSpans([write(['Okafor', 'Chinwe', 'Zentra'], '41111111111111111')]);
    const property = fc.asyncProperty(
      fc.uniqueArray(name, { minLength: 3, maxLength: 3 }),
      fc.stringMatching(/^\d{17}$/),
      async (names, digits) => {
        expect(await findSpans([write(names as [string, string, string], digits)])).toEqual(expected);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
