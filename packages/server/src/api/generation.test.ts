import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stopAt } from './generation';

async function run(texts, stops) {
  async function* pieces() {
    for (const [i, text] of texts.entries())
      yield { text, tokens: i + 1, finish: i === texts.length - 1 ? 'length' : undefined };
  }
  const out = [];
  for await (const piece of stopAt(pieces(), stops)) out.push(piece);
  return out;
}

it('holds back only what may begin a stop string', async () => {
  const pieces = await run(['one E', 'N', 'd two EN', 'D three', ' four'], ['END']);
  expect(pieces.map(({ text }) => text)).toEqual(['one ', '', 'ENd two ', '']);
  expect(pieces.at(-1)).toMatchObject({ tokens: 4, finish: 'stop' });
});

it('cuts where a search of the text so far would, however the text is divided', async () => {
  const word = (minLength) => fc.string({ unit: fc.constantFrom('a', 'b', '😀'), minLength, maxLength: 3 });
  const property = fc.asyncProperty(
    fc.array(word(0), { minLength: 1 }),
    fc.array(word(1), { maxLength: 3 }),
    async (texts, stops) => {
      const stopped = texts
        .map((_, i) => texts.slice(0, i + 1).join(''))
        .find((text) => stops.some((stop) => text.includes(stop)));
      const pieces = await run(texts, stops);
      expect(pieces.map(({ text }) => text).join('')).toBe(
        stopped?.split(new RegExp(stops.join('|')))[0] ?? texts.join(''),
      );
      expect(pieces.at(-1).finish).toBe(stopped ? 'stop' : 'length');
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
