/** The filters, in the order of the numbers that Pillow and `preprocessor_config.json` give them. */
export const FILTERS = ['nearest', 'lanczos', 'bilinear', 'bicubic', 'box', 'hamming'] as const;

/** How a model's preprocessor scales an image, before its centre is cropped. The result is Pillow's, to the byte. */
export interface ImageResize {
  /** The length of the shorter side, or else a height and a width, which stretch the image. */
  to: number | readonly [height: number, width: number];
  /** The resampling filter. */
  filter: (typeof FILTERS)[number];
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Keys' cubic with a = -0.5, at a distance of up to 2. */
const cubic = (x: number): number => (x < 1 ? (1.5 * x - 2.5) * x * x + 1 : -0.5 * (((x - 5) * x + 8) * x - 4));

const KERNELS: Record<Exclude<ImageResize['filter'], 'nearest'>, { reach: number; at(x: number): number }> = {
  lanczos: { reach: 3, at: (x) => (Math.abs(x) < 3 ? sinc(x) * sinc(x / 3) : 0) },
  bilinear: { reach: 1, at: (x) => Math.max(0, 1 - Math.abs(x)) },
  bicubic: { reach: 2, at: (x) => (Math.abs(x) < 2 ? cubic(Math.abs(x)) : 0) },
  box: { reach: 0.5, at: (x) => Number(x > -0.5 && x <= 0.5) },
  hamming: { reach: 1, at: (x) => (Math.abs(x) < 1 ? sinc(x) * (0.54 + 0.46 * Math.cos(Math.PI * x)) : 0) },
};

/** Weights are whole numbers in units of 2^-22. */
const BITS = 22;

/** The run of source positions that one result is made from. */
interface Taps {
  first: number;
  weights: Int32Array;
}

/** The taps of the central `kept` positions, when an axis of `from` positions is scaled to `to`. */
function tapsOf(from: number, to: number, kept: number, filter: ImageResize['filter']): Taps[] {
  const step = from / to;
  const offset = Math.floor((to - kept) / 2);
  if (filter === 'nearest' || from === to) {
    // Repeated addition rounds as Pillow's does, which decides ties.
    let centre = step / 2;
    for (let skipped = 0; skipped < offset; skipped++) centre += step;
    return Array.from({ length: kept }, () => {
      const first = Math.min(Math.floor(centre), from - 1);
      centre += step;
      return { first, weights: Int32Array.of(2 ** BITS) };
    });
  }
  const { reach, at } = KERNELS[filter];
  const stretch = Math.max(step, 1);
  return Array.from({ length: kept }, (_, index) => {
    const centre = (offset + index + 0.5) * step;
    const first = Math.max(0, Math.trunc(centre - reach * stretch + 0.5));
    const end = Math.min(from, Math.trunc(centre + reach * stretch + 0.5));
    const raw = Array.from({ length: end - first }, (_, tap) => at((first + tap - centre + 0.5) * (1 / stretch)));
    const total = raw.reduce((a, b) => a + b);
    const rounded = (weight: number): number => Math.trunc((weight / total) * 2 ** BITS + (weight < 0 ? -0.5 : 0.5));
    return { first, weights: Int32Array.from(raw, rounded) };
  });
}

/** Resamples the middle axis of `[lines, length, inner]` bytes. */
function resampleAxis(bytes: Uint8Array, length: number, inner: number, taps: readonly Taps[]): Uint8Array {
  const lines = bytes.length / (length * inner);
  const result = new Uint8ClampedArray(lines * taps.length * inner);
  let end = 0;
  for (let line = 0; line < lines; line++) {
    for (const { first, weights } of taps) {
      const start = (line * length + first) * inner;
      for (let i = 0; i < inner; i++) {
        let sum = 2 ** (BITS - 1);
        for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * bytes[start + tap * inner + i];
        result[end++] = sum >> BITS;
      }
    }
  }
  return new Uint8Array(result.buffer);
}

/** Scales `[height, width, channels]` bytes as `resize` says, and keeps the central `[height, width]`. */
export function resample(
  bytes: Uint8Array,
  [height, width, channels]: readonly number[],
  { to, filter }: ImageResize,
  kept: readonly number[],
): Uint8Array {
  const shorter = Math.min(height, width);
  const scaled = typeof to === 'number' ? [height, width].map((side) => Math.floor((to * side) / shorter)) : to;
  const down = tapsOf(height, scaled[0], kept[0], filter);
  // Only the rows that the crop reads are scaled, so a long, thin image takes no more memory than any other.
  const top = down[0].first;
  const rows = down.at(-1)!.first + down.at(-1)!.weights.length - top;
  const band = bytes.subarray(top * width * channels, (top + rows) * width * channels);
  const narrowed = resampleAxis(band, width, channels, tapsOf(width, scaled[1], kept[1], filter));
  const inBand = down.map(({ first, weights }) => ({ first: first - top, weights }));
  return resampleAxis(narrowed, rows, kept[1] * channels, inBand);
}
