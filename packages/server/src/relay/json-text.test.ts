import { expect, it } from 'vitest';
import { canonicalArguments } from './json-text';

it.each([
  ['{"a":"é","b":[2,0.5]}', '{ "b": [2.0, 0.50],\n"a": "\\u00e9" }', true],
  ['', '{ }', true],
  ['{"id":1790000000000000123}', '{"id":1790000000000000124}', false],
  ['{"a":"x y"}', '{"a":"x  y"}', false],
  ['{"a":[1,2]}', '{"a":[2,1]}', false],
  ['{"a":1}', '{"a":"secret","a":1}', false],
  ['{"a":1}', '{"a":1 /* secret */}', false],
  ['{"a":10}', '{"a":1}', false],
])('takes %j and %j for the same: %s', (one, other, isSame) => {
  expect(canonicalArguments(one) === canonicalArguments(other)).toBe(isSame);
});
