import type { ImageDataset } from './image-dataset';

const plain = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[-_\s]+/g, ' ')
    .trim();

/**
 * `data` with the classifier's own class numbers, if each of its folders is named after one of the classifier's
 * `labels`, or after one of the synonyms that commas part in it. Otherwise `data` itself.
 */
export function matchClassNames(data: ImageDataset, { labels = [] }: { labels?: readonly string[] }): ImageDataset {
  const whole = labels.map(plain);
  const numbers = data.classNames?.map(plain).map((name) => {
    const exact = [...whole.keys()].filter((label) => whole[label] === name);
    const found =
      exact.length > 0 ? exact : [...whole.keys()].filter((label) => whole[label].split(/ ?, ?/).includes(name));
    return found.length === 1 ? found[0] : -1;
  });
  if (!numbers || numbers.includes(-1)) return data;
  const { size, shape, names, skipped, warnings, resize } = data;
  const matched = data.labels?.map((label) => numbers[label]);
  return { size, shape, names, skipped, warnings, resize, labels: matched, read: (indices) => data.read(indices) };
}
