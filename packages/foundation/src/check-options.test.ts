import { expect, it } from 'vitest';
import { checkOptions, withoutNulls } from './check-options';

const NAMES = ['attentionMask', 'eps'];
const check = (options, rules?) => checkOptions('loss', options, NAMES, rules);

it.each([
  [false, 'a boolean'],
  ['my secret', 'a string'],
  [[1, 0], 'a list'],
  [{ data: Uint8Array.of(1), shape: [1] }, 'a tensor'],
])('refuses %j in place of the options, and does not show it', (value, kind) => {
  expect(() => check(value)).toThrow(
    `loss was given ${kind}, which it would ignore. Pass options by name, in one object: { attentionMask, eps }.`,
  );
});

it.each(['attention_mask', 'AttentionMask', 'atentionMask', 'attentionMasks', 'attnetionMask', 'attentionMusk'])(
  'takes %s for a misspelling, even where other names may pass',
  (name) => expect(() => check({ [name]: 1 }, { allowOthers: true })).toThrow('Write "attentionMask"'),
);

it('lets an unlike name pass only when asked', () => {
  expect(() => check({ steps: 1 })).toThrow('no option "steps". Its options are attentionMask, eps.');
  expect(check({ steps: 1, ops: 2 }, { allowOthers: true })).toEqual({ steps: 1, ops: 2 });
  expect(() => check({}, { surplus: 1 })).toThrow('too many arguments');
});

it("reads null as none given, and leaves the caller's object alone", () => {
  const given = Object.freeze({ attentionMask: null, eps: 0 });
  expect([check(given), withoutNulls(given), check(null)]).toStrictEqual([{ eps: 0 }, { eps: 0 }, {}]);
});
