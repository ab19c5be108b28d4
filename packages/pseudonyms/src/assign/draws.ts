import { sha256 } from '@noble/hashes/sha2.js';
import { ValueError } from '@sg/foundation';

const encoder = new TextEncoder();

/** The secret that a conversation's pseudonyms are drawn from. Without a seed it is cryptographic. */
export function secretOf(seed: number | Uint8Array | undefined): Uint8Array {
  if (seed === undefined) return crypto.getRandomValues(new Uint8Array(32));
  if (typeof seed === 'number' && Number.isSafeInteger(seed)) return sha256(encoder.encode(`seed ${seed}`));
  if (ArrayBuffer.isView(seed) && seed.length > 0) return sha256(seed);
  throw new ValueError(
    'The seed is neither a whole number nor some bytes. Give one of those, or none for a random one.',
  );
}

/** Random choices for the `ordinal`th value of a kind: SHA-256 of the secret, those two and a counter. No value enters. */
export class Draws {
  private readonly input = new Uint8Array(44);
  private block: Uint8Array = new Uint8Array(0);
  private used = 0;
  private counter = 0;

  constructor(secret: Uint8Array, kind: number, ordinal: number) {
    this.input.set(secret);
    this.setWord(32, kind);
    this.setWord(36, ordinal);
  }

  private setWord(at: number, word: number): void {
    for (let i = 0; i < 4; i++) this.input[at + i] = word >>> (8 * i);
  }

  /** A whole number from `low` to `high`, both included. They are at most a few thousand apart. */
  between(low: number, high: number): number {
    if (this.used === this.block.length) {
      this.setWord(40, this.counter++);
      this.block = sha256(this.input);
      this.used = 0;
    }
    const word = this.block[this.used++] * 256 + this.block[this.used++];
    return low + (word % (high - low + 1));
  }

  /** One of `items`. */
  pick<T>(items: ArrayLike<T>): T {
    return items[this.between(0, items.length - 1)];
  }

  /** `count` characters of `alphabet`. */
  string(alphabet: string, count: number): string {
    let text = '';
    while (text.length < count) text += this.pick(alphabet);
    return text;
  }

  /** `count` digits. The first is not 0. */
  digits(count: number): string {
    return count < 1 ? '' : this.between(1, 9) + this.string('0123456789', count - 1);
  }
}
