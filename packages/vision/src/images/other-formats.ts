import type { ByteSource } from '@sg/foundation';

/** What to do with an image in a format that is not read. */
export const SAVE_AGAIN = 'Save it again as JPEG, PNG, WebP, AVIF, GIF or TIFF.';
const AS_FOLDER = 'Save its images as files, in one folder for each class.';

/** Most of these are TIFF files whose first image is a thumbnail. */
export const CAMERA_RAW = /\.(dng|nef|nrw|cr[23w]|arw|orf|rw2|raf|pef|srw)$/i;

const image = (format: string): string => `is ${format} image, which is not read. ${SAVE_AGAIN}`;

/** Patterns for the first bytes of a file, read as Latin-1. */
/* eslint-disable no-control-regex */
const SIGNATURES: [RegExp, string][] = [
  [/^$/, 'is empty. Copy it again.'],
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer, not the file itself. Run "git lfs pull" in its repository.'],
  [
    /^.{4}ftyp(?!.{0,32}avi[fs])(hei[cxms]|hev[cx]|mif1|msf1)/s,
    'is a HEIC photo, whose HEVC compression is not read. Export it as JPEG; an iPhone saves JPEG under Settings, Camera, Formats, Most Compatible.',
  ],
  [/^.{4}ftyp(isom|mp4|qt|M4V)/s, 'is a video. Save its frames as images.'],
  [/^BM.{4}\0{4}/s, image('a BMP')],
  [/^\xff\x0a|^\0\0\0\x0cJXL /, image('a JPEG XL')],
  [/^\xff\x4f\xff\x51|^\0\0\0\x0cjP {2}/, image('a JPEG 2000')],
  [/^P[1-7]\s/, image('a Netpbm')],
  [/^8BPS/, image('a Photoshop')],
  [/^v\/1\x01/, image('an OpenEXR')],
  [/^.{128}DICM/s, image('a DICOM')],
  [/^%PDF-/, 'is a PDF document. Save its pages as images.'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, 'is a web page, not an image. Download the image itself.'],
  [/^PK\x03\x04/, 'is a zip archive. Unpack it, and give the folder.'],
  [/^.{257}ustar/s, 'is a tar archive. Unpack it, and give the folder or a file from it.'],
  [/^\x93NUMPY/, `is a NumPy array. ${AS_FOLDER}`],
  [/^PAR1/, `is a Parquet table. ${AS_FOLDER}`],
  [/^\x89HDF/, `is an HDF5 file. ${AS_FOLDER}`],
  [/^\x80[\x02-\x05][}\x95(\]]/, 'is a Python pickle, which is not loaded. For CIFAR, download the binary version.'],
  [/^\0\0([\x09\x0b-\x0e][\x01-\x04]|\x08[\x02\x04])/, `is an IDX file, but not of grey images in bytes. ${AS_FOLDER}`],
];
/* eslint-enable no-control-regex */

/** What a file is and what to do, if its first bytes show that it is in a format that is not read. */
export function describeOtherFormat(source: ByteSource): string | undefined {
  const start = Buffer.from(source.read(0, Math.min(source.size, 262))).toString('latin1');
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
}
