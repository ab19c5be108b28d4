import { expect, it } from 'vitest';
import { scoreAnswer } from '../score-answer';
import { likelyIdentifiers } from './likely';
import { matchersFor } from './match';
import { spaced } from './words';

it.each([
  ['Ask Maria Okafor.', 'Maria Okafor', 'ask MARIA  OKAFOR', 'whole'],
  ['Ask Maria Okafor.', 'Maria Okafor', "Lucy Okafor's", 'part'],
  ['Ask Al now.', 'Al', 'Also ask Alan', 'none'],
  ['Call 303-555-0142', '303-555-0142', '(303) 555 0142', 'whole'],
  ['To ann@mail.example', 'ann@mail.example', 'eve@mail.example', 'none'],
  ['The bank, Stone Bank', 'Stone Bank', 'The bank, Reed Ltd', 'none'],
  ['Ask the Okafors', 'Okafor', 'Ask the Okafors', 'whole'],
  ['我叫王伟。', '王伟', '他是王伟吗', 'whole'],
])('of %j, finds %j in %j: %s', (original, value, reading, expected) => {
  const [{ isWholeIn, isPartIn }] = matchersFor(original, [{ value, kind: 'x' }]);
  const text = spaced(reading);
  expect(isWholeIn(text) ? 'whole' : isPartIn(text) ? 'part' : 'none').toBe(expected);
});

it('lists what looks like an identifier and stayed, and no pseudonym', () => {
  const stayed = likelyIdentifiers(
    'My name is bo3k. Tell Ann and Joe, ref A-1234, 2 times',
    'My name is bo3k. Tell Eve and Joe, ref A-1234, 2 times',
  );
  expect(stayed.map(({ value }) => value)).toEqual(['A-1234', 'Joe', 'bo3k']);
});

it.each([
  ['It is in the city of Leeds.', 'leeds', true, 1],
  ['Maria Stone', 'Maria Okafor', true, 1 / 2],
  ['the cat sat down', 'a cat sat', false, 4 / 5],
  ['B', 'A', true, 0],
  ['142', '42', true, 0],
])('scores the reply %j against %j', (reply, reference, mayContain, score) => {
  expect(scoreAnswer(reply, reference, mayContain)).toBeCloseTo(score);
});
