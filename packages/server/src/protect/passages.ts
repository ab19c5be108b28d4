import { createHash } from 'node:crypto';

/** Equal rows show the host that two texts are equal, which would give away a short answer such as "yes". */
export const MIN_PASSAGE_TOKENS = 8;

/** A whole stretch of private tokens between clear ones: in a chat, usually one message. */
export interface Passage {
  start: number;
  length: number;
  /** Equal only for the same tokens of the same user. */
  hash: string;
}

/** The passages of a prompt that are long enough to be recognised anywhere. A private token's key is negative. */
export function findPassages(keys: Int32Array, user: string): Passage[] {
  const passages: Passage[] = [];
  for (let start = 0, end = 0; start < keys.length; start = ++end) {
    while (keys[end] < 0) end++;
    if (end - start < MIN_PASSAGE_TOKENS) continue;
    const hash = createHash('sha256').update(JSON.stringify(user)).update(keys.subarray(start, end)).digest('base64');
    passages.push({ start, length: end - start, hash });
  }
  return passages;
}
