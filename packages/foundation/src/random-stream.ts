import { checkOptions } from './check-options';
import { ValueError } from './errors';
import { MAX_WORDS, secureWords, seededWords, type WordSource } from './random-words';
import { fillNormal } from './ziggurat';

/** Where a random stream stands, as JSON. A secure stream has a null seed and nothing to replay. */
export interface RandomState {
  /** The seed, or null for the cryptographic source. */
  seed: number | null;
  /** How many draws have been made since seeding. */
  draws: number;
}

/**
 * Random numbers in ordinary memory. Without a seed they come from the platform's cryptographic generator.
 * A seed gives a reproducible stream for tests and training, which must not protect real data.
 */
export class RandomStream {
  private state: RandomState = { seed: null, draws: 0 };

  constructor(options: { seed?: number | null } = {}) {
    const { seed } = checkOptions(new.target.name, options, ['seed']);
    this.manualSeed(seed ?? null);
  }

  /** The seed, or null if the stream is secure. */
  get seed(): number | null {
    return this.state.seed;
  }

  /** Restarts the stream from `seed`. Null switches to the cryptographic source. */
  manualSeed(seed: number | null): void {
    this.setState({ seed, draws: 0 });
  }

  /** A copy of the position in the stream. */
  getState(): RandomState {
    return { ...this.state };
  }

  /** Continues from a position that {@link RandomStream.getState} gave. */
  setState({ seed, draws }: RandomState): void {
    if (seed !== null && !Number.isSafeInteger(seed)) {
      throw new ValueError(`A seed must be a whole number below 2^53 in size, but it is ${seed}.`);
    }
    if (!Number.isSafeInteger(draws) || draws < 0) {
      throw new ValueError(`A random state's "draws" must be a whole number from 0, but it is ${draws}.`);
    }
    this.state = { seed, draws };
  }

  /** `count` standard normal values. */
  normalValues(count: number): Float32Array {
    return this.fillNormal(new Float32Array(count));
  }

  /** Overwrites `values` with standard normal ones, and returns it. Fresh memory costs as much as the sampling. */
  fillNormal(values: Float32Array): Float32Array {
    fillNormal(values, this.nextSource());
    return values;
  }

  /** `count` uniform values strictly between 0 and 1. */
  uniformValues(count: number): Float32Array {
    const words = this.words(count);
    const values = new Float32Array(count);
    for (let i = 0; i < count; i++) values[i] = ((words[i] >>> 9) + 0.5) / 2 ** 23;
    return values;
  }

  /** `count` whole numbers from 0 up to, but not including, `bound`. */
  integers(count: number, bound: number): Int32Array {
    return this.words(count).map((word) => ((word >>> 0) / 2 ** 32) * bound);
  }

  /** The numbers from 0 up to `count`, in random order. */
  permutation(count: number): Int32Array {
    const words = this.words(count);
    const order = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const j = Math.floor(((words[i] >>> 0) / 2 ** 32) * (i + 1));
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  private words(count: number): Int32Array {
    const source = this.nextSource();
    const words = new Int32Array(count);
    for (let start = 0; start < count; start += MAX_WORDS) source(words.subarray(start, start + MAX_WORDS));
    return words;
  }

  private nextSource(): WordSource {
    return this.state.seed === null ? secureWords : seededWords(this.state.seed, this.state.draws++);
  }
}
