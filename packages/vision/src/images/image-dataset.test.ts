import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { RandomStream, SgError } from '@sg/foundation';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { openImageDataset } from './image-dataset';

const grey = (level, side = 4) =>
  sharp({ create: { width: side, height: side, channels: 3, background: { r: level, g: level, b: level } } })
    .png()
    .toBuffer();
const levels = ({ data }) => Array.from(data, (value) => Math.round(value * 255));

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

const idxImages = Buffer.of(0, 0, 8, 3, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 2, 10, 20, 30, 40);
const idxLabels = Buffer.of(0, 0, 8, 1, 0, 0, 0, 2, 7, 3);

it('labels images by folder, reports the unreadable ones by name, and reads the rest', async () => {
  const noise = Uint8Array.from(new RandomStream({ seed: 1 }).integers(64 * 64, 256));
  const jpeg = await sharp(noise, { raw: { width: 64, height: 64, channels: 1 } })
    .jpeg()
    .toBuffer();
  const folder = folderOf({
    'dog/deep/B.PNG': await grey(30, 9),
    'cat/é 1.png': await grey(20),
    'cat/cut.jpg': jpeg.subarray(0, jpeg.length / 2),
    'bird/empty.png': '',
    'cat/._hidden.png': 'x',
    'cat/Thumbs.db': 'x',
    'notes.txt': 'x',
  });
  symlinkSync(folder, join(folder, 'dog', 'loop'));
  const data = await openImageDataset(folder, { shape: [1, 1, 1] });
  expect(data.names).toEqual(['cat/é 1.png', 'dog/deep/B.PNG']);
  expect([data.classNames, [...data.labels]]).toEqual([
    ['bird', 'cat', 'dog'],
    [1, 2],
  ]);
  expect(data.skipped.map(({ file }) => file)).toEqual([join(folder, 'bird/empty.png'), join(folder, 'cat/cut.jpg')]);
  expect(levels(await data.read([1, 0]))).toEqual([30, 20]);
  await expect(data.read([2])).rejects.toThrow(/none is number 2/);
});

it('takes folders named by numbers as those classes, and a flat folder as unlabelled', async () => {
  const png = await grey(1);
  expect([...(await openImageDataset(folderOf({ '10/a.png': png, '2/a.png': png }))).labels]).toEqual([10, 2]);
  expect(await openImageDataset(folderOf({ 'a.png': png, 'x/b.png': await grey(1, 8) }))).toMatchObject({
    labels: undefined,
    size: 2,
    shape: [3, 4, 4],
  });
  await expect(openImageDataset(folderOf({ 'a.png': 'x' }))).rejects.toThrow(/no image that can be read.*a\.png/);
});

it('reads IDX with the labels beside it, gzipped or not', async () => {
  const folder = folderOf({ 't-images-idx3-ubyte': idxImages, 't-labels-idx1-ubyte.gz': gzipSync(idxLabels) });
  const data = await openImageDataset(join(folder, 't-images-idx3-ubyte'), { shape: [3, 1, 2] });
  expect([[...data.labels], levels(await data.read([1]))]).toEqual([
    [7, 3],
    [30, 40, 30, 40, 30, 40],
  ]);
  await expect(openImageDataset(join(folder, 't-labels-idx1-ubyte.gz'))).rejects.toThrow(/holds IDX labels/);
});

it('reads CIFAR-10 and CIFAR-100, and refuses a file that is cut short', async () => {
  const planes = [1, 2, 3].map((level) => Buffer.alloc(1024, level));
  const folder = folderOf({
    ten: Buffer.concat([Buffer.of(9), ...planes]),
    hundred: Buffer.concat([Buffer.of(19, 77), ...planes]),
    cut: Buffer.alloc(4000),
  });
  for (const [name, label] of [
    ['ten', 9],
    ['hundred', 77],
  ]) {
    const data = await openImageDataset(join(folder, name), { shape: [3, 1, 1] });
    expect([data.labels[0], levels(await data.read([0]))]).toEqual([label, [1, 2, 3]]);
  }
  await expect(openImageDataset(join(folder, 'cut'))).rejects.toThrow(/whole CIFAR/);
});

it('ends only in our errors for damaged files', async () => {
  const path = join(scratchFolder(), 'data');
  const samples = fc.constantFrom(idxImages, gzipSync(idxImages), await grey(5));
  const property = fc.asyncProperty(samples, fc.nat(99), fc.nat(255), fc.nat(3), async (sample, place, value, cut) => {
    writeFileSync(path, sample.with(place % sample.length, value).subarray(0, sample.length - cut));
    await openImageDataset(path)
      .then((data) => data.read([data.size - 1]))
      .catch((error) => expect(error).toBeInstanceOf(SgError));
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
