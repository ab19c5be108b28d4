import fc from 'fast-check';
import { expect, it } from 'vitest';
import { alignReply } from './align';

const read = (prompt, reply) =>
  alignReply(prompt.length, reply.length, (position, token) => (prompt[position] === reply[token] ? 4 : 0))
    .map((index) => reply[index] ?? '_')
    .join('');

it.each([
  ['an opening and an ending', 'XYZabcdefghXY', 'abcdefgh'],
  ['a token that is left out', 'abcefgh', 'abc_efgh'],
  ['tokens that are put in', 'abcXYdefgh', 'abcdefgh'],
  ['a wrong token', 'abcXefgh', 'abcXefgh'],
  ['a reply that stops early', 'abc', 'abc_____'],
  ['no reply', '', '________'],
])('allows for %s', (_name, reply, expected) => {
  expect(read('abcdefgh', reply)).toBe(expected);
});

it('keeps the order, and goes by position without evidence', () => {
  const property = fc.property(
    fc.nat(12),
    fc.nat(12),
    fc.func(fc.integer({ min: -5, max: 5 })),
    (positions, tokens, evidence) => {
      const used = alignReply(positions, tokens, evidence).filter((index) => index >= 0);
      expect(used.every((index, at) => index < tokens && index > (used[at - 1] ?? -1))).toBe(true);
      expect(alignReply(positions, tokens, () => 0)).toEqual(
        Array.from({ length: positions }, (_, at) => (at < tokens ? at : -1)),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});
