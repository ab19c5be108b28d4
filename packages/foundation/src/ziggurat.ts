import { MAX_WORDS, secureWords, type WordSource } from './random-words';

// Marsaglia and Tsang's ziggurat with 256 layers. A word gives 8 bits to the layer and 24 to the signed position.
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974655;
const POSITIONS = 2 ** 23;

const density = (x: number): number => Math.exp(-0.5 * x * x);
const uniform = (word: number): number => ((word >>> 0) + 0.5) / 2 ** 32;

const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / density(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + density(edges[i - 1])));
const heights = edges.map(density);
const steps = edges.map((edge) => edge / POSITIONS);

/** In each layer, a position below this lies wholly under the curve. */
const inside = Int32Array.from({ length: LAYERS }, (_, i) => Math.ceil(edges[i + 1] / steps[i] - 0.5));

// The engine compiles accesses to fixed buffers into much faster code. Sampling never yields, so they can be shared.
const words = new Int32Array(MAX_WORDS);
const chunk = new Float32Array(MAX_WORDS);
const doubtful = new Int32Array(MAX_WORDS);
const manySpare = new Int32Array(8192);
const fewSpare = manySpare.subarray(0, 512);
let spare = fewSpare;
let spareUsed = 0;

function spareWord(source: WordSource): number {
  if (spareUsed === spare.length) {
    source(spare);
    spareUsed = 0;
  }
  return spare[spareUsed++];
}

/** Stores the sample that `word` proposes at `index`, and says whether it is certainly under the curve. */
const propose = (index: number, word: number): boolean => {
  const position = word >> 8;
  chunk[index] = (position + 0.5) * steps[word & 255];
  return (position ^ (position >> 31)) < inside[word & 255];
};

/** Accepts or replaces a proposal at the edge of its layer. */
function settle(index: number, source: WordSource): void {
  let word = words[index];
  do {
    const layer = word & 255;
    const x = ((word >> 8) + 0.5) * steps[layer];
    while (layer === 0) {
      const excess = -Math.log(uniform(spareWord(source))) / TAIL_START;
      chunk[index] = Math.sign(x) * (TAIL_START + excess);
      if (-2 * Math.log(uniform(spareWord(source))) > excess * excess) return;
    }
    if (heights[layer] + uniform(spareWord(source)) * (heights[layer + 1] - heights[layer]) < density(x)) return;
    word = spareWord(source);
  } while (!propose(index, word));
}

/** Turns the first `count` words into samples. Four at a time is a third faster than one. */
function convert(count: number, source: WordSource): void {
  let found = 0;
  for (let i = 0; i < count; i += 4) {
    if (!propose(i, words[i])) doubtful[found++] = i;
    if (!propose(i + 1, words[i + 1])) doubtful[found++] = i + 1;
    if (!propose(i + 2, words[i + 2])) doubtful[found++] = i + 2;
    if (!propose(i + 3, words[i + 3])) doubtful[found++] = i + 3;
  }
  for (let i = 0; i < found && doubtful[i] < count; i++) settle(doubtful[i], source);
}

/** Overwrites `values` with standard normal ones made from the words of `source`. */
export function fillNormal(values: Float32Array, source: WordSource): void {
  // A call of the secure source is slow, however few its words. A seeded stream's values depend on the size.
  spare = source === secureWords && values.length > 4 * MAX_WORDS ? manySpare : fewSpare;
  // Words that another source left must never reach this one's samples.
  spareUsed = spare.length;
  for (let start = 0; start < values.length; start += MAX_WORDS) {
    const size = Math.min(MAX_WORDS, values.length - start);
    source(words.subarray(0, size));
    convert(size, source);
    values.set(chunk.subarray(0, size), start);
  }
}
