import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { scratchFolder } from '../../../../testing/scratch';
import { contactSheet, encodePng } from './png';
import { readImage } from './read-image';

const folder = scratchFolder();
const pixels = (data, width, height, channels) => sharp(data, { raw: { width, height, channels } });

async function read(image, options?) {
  const path = join(folder, 'image');
  writeFileSync(path, image.toBuffer ? await image.toBuffer() : image);
  return readImage(path, options);
}

it('turns a JPEG upright by its EXIF orientation, and passes no metadata on', async () => {
  const leftWhite = pixels(Uint8Array.of(255, 255, 0, 0, 255, 255, 0, 0), 4, 2, 1);
  const jpeg = await leftWhite
    .withExif({ IFD0: { Artist: 'a private name' } })
    .withMetadata({ orientation: 6 })
    .jpeg({ quality: 100 })
    .toBuffer();
  expect(jpeg.includes('a private name')).toBe(true);
  const image = await read(jpeg);
  expect(image.shape).toEqual([3, 4, 2]);
  expect(maxDifference(image.data.subarray(0, 8), [1, 1, 1, 1, 0, 0, 0, 0])).toBeLessThan(0.02);
  const png = Buffer.from(await encodePng(image));
  const chunks = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
    chunks.push(png.toString('latin1', at + 4, at + 8));
  expect(chunks.filter((name) => name !== 'pHYs')).toEqual(['IHDR', 'IDAT', 'IEND']);
});

it.each([undefined, [3, 1, 1], [1, 3, 5]])(
  'drops the colours under transparent pixels, at the shape %j',
  async (shape) => {
    const hiding = (...hidden) => pixels(Uint8Array.of(9, 99, 199, 255, ...hidden, 0), 2, 1, 4).png();
    expect(await read(hiding(255, 0, 0), { shape })).toEqual(await read(hiding(0, 7, 255), { shape }));
  },
);

it('lays grey with alpha on white', async () => {
  const png = await pixels(Uint8Array.of(51, 255, 0, 0, 0, 128), 3, 1, 2)
    .toColourspace('b-w')
    .png()
    .toBuffer();
  expect((await sharp(png).metadata()).channels).toBe(2);
  expect(maxDifference((await read(png)).data, [0.2, 1, 0.5, 0.2, 1, 0.5, 0.2, 1, 0.5])).toBeLessThan(0.005);
  expect(maxDifference((await read(png, { shape: [1, 1, 3] })).data, [0.2, 1, 0.5])).toBeLessThan(0.005);
});

it('gives the colours of a CMYK JPEG', async () => {
  const brick = sharp({ create: { width: 8, height: 8, channels: 3, background: { r: 180, g: 90, b: 60 } } });
  const jpeg = await brick.toColourspace('cmyk').jpeg({ quality: 100 }).toBuffer();
  expect((await sharp(jpeg).metadata()).space).toBe('cmyk');
  expect(maxDifference((await read(jpeg, { shape: [3, 1, 1] })).data, [180 / 255, 90 / 255, 60 / 255])).toBeLessThan(
    0.05,
  );
});

it.each([
  ['grey16', 1],
  ['grey16', 3],
  ['rgb16', 1],
  ['rgb16', 3],
])('scales a %s PNG to %i channel(s)', async (space, channels) => {
  const png = await pixels(Uint16Array.of(0, 32768, 65535), 3, 1, 1)
    .toColourspace(space)
    .png()
    .toBuffer();
  expect((await sharp(png).metadata()).depth).toBe('ushort');
  const { data } = await read(png, { shape: [channels, 1, 3] });
  expect(maxDifference(data, new Array(channels).fill([0, 0.5, 1]).flat())).toBeLessThan(0.005);
});

it('refuses too many pixels from the header alone, and drawings that are programs', async () => {
  const jpeg = await pixels(Uint8Array.of(0), 1, 1, 1).jpeg().toBuffer();
  const frame = jpeg.indexOf(Buffer.of(0xff, 0xc0));
  for (const offset of [5, 7]) jpeg.writeUInt16BE(30000, frame + offset);
  await expect(read(jpeg)).rejects.toThrow(/30000 x 30000 pixels, but the limit/);
  await expect(read(Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"/>'))).rejects.toThrow(
    /svg format/,
  );
});

it('lays out a contact sheet with one line for each row, clipped to what an image can show', async () => {
  const row = (...values) => ({ data: Float32Array.from(values), shape: [2, 1, 1, 1] });
  const { data } = await read(await contactSheet([row(0.2, 0.4), row(-3, 0.6)]), { shape: [1, 5, 5] });
  expect(
    maxDifference(
      [6, 8, 16, 18, 7].map((place) => data[place]),
      [0.2, 0.4, 0, 0.6, 1],
    ),
  ).toBeLessThan(1e-6);
});
