import { expect, it } from 'vitest';
import { folderLabels } from './folder-labels';
import { matchClassNames } from './match-class-names';

const labelsOf = (names) => folderLabels(names, names, false);

it.each([
  [
    ['cat/1', 'dog/1'],
    [0, 1],
  ],
  [
    ['train/cat/1', 'train/dog/1', 'Val/dog/1'],
    [0, 1, 1],
  ],
  [
    ['photos/test/dog/1', 'photos/train/cat/1'],
    [1, 0],
  ],
  [
    ['bus/1', 'train/1', 'tram/1'],
    [0, 1, 2],
  ],
  [
    ['10/1', '9/1'],
    [10, 9],
  ],
])('finds the classes of %j', (names, labels) => {
  expect([...labelsOf(names).labels]).toEqual(labels);
});

it('says why it has no labels, and when it doubts them', () => {
  expect(labelsOf(['cat/1', 'dog/1', 'loose'])).toEqual({ warnings: [expect.stringMatching(/1 image.* lie outside/)] });
  expect(labelsOf(['a/cat/1', 'a/dog/1', 'b/cat/1', 'b/dog/1']).warnings).toEqual([
    expect.stringMatching(/each holds "cat", "dog"/),
  ]);
});

it("gives folders the classifier's numbers only if it knows every name", () => {
  const data = { classNames: ['Golf_ball', 'tench'], labels: Int32Array.of(0, 1, 0) };
  expect([...matchClassNames(data, { labels: ['tench, Tinca tinca', 'eel', 'golf ball'] }).labels]).toEqual([2, 0, 2]);
  expect(matchClassNames(data, { labels: ['tench', 'eel'] })).toBe(data);
});
