import { expect, it } from 'vitest';
import { readLabel } from './entity-labels';
import { entitySpans } from './entity-spans';

function entities(pieces, labels) {
  const text = pieces.join('');
  let end = 0;
  const offsets = pieces.map((piece): [number, number] => [end, (end += piece.length)]);
  return entitySpans(text, offsets, labels.split(' ').map(readLabel)).map((span) => text.slice(span.start, span.end));
}

it.each([
  [['Ask', ' Ok', 'af', 'or', '.'], 'O O I-PER O O', ['Okafor']],
  [['Ok', 'af', 'or'], 'B-PER B-PER B-LOC', ['Okafor']],
  [['Ada', ' King', ' Bo'], 'B-PER I-PER B-PER', ['Ada King', 'Bo']],
  [['Ada', ' King', ' Leeds'], 'PER PER LOC', ['Ada King', 'Leeds']],
  [['Ada', '\nBo'], 'PER PER', ['Ada', 'Bo']],
  [['Zoe', '\u0308', ' -'], 'B-PER O B-ORG', ['Zoe\u0308']],
  [['我', '叫', '李', '明'], 'O O B-PER I-PER', ['李明']],
])('joins %j, labelled %s, into whole words', (pieces, labels, expected) => {
  expect(entities(pieces, labels)).toEqual(expected);
});
