import type { RandomStream } from '@sg/foundation';
import type { Tokenizer } from '@sg/hf-transformers';
import type { Excerpt } from './documents';

export type SecretKind = 'name' | 'number';

/** A prompt with a secret in it. */
export interface Planted extends Excerpt {
  kind: SecretKind;
  /** Where the secret begins. */
  start: number;
  /** The positions of the secret's tokens, but for a leading space. */
  places: number[];
}

const ONSETS = 'b d f g h j k l m n p r s t v w z br ch dr kr sh st'.split(' ');
const VOWELS = 'a e i o u a e i o ia'.split(' ');
const ENDINGS = ',,n,l,r,s,m,k'.split(',');
const DIGITS = 6;

/** A name made of random syllables. */
export function inventName(random: RandomStream): string {
  const draws = random.uniformValues(5);
  const name = [ONSETS, VOWELS, ONSETS, VOWELS, ENDINGS]
    .map((parts, i) => parts[Math.floor(draws[i] * parts.length)])
    .join('');
  return name[0].toUpperCase() + name.slice(1);
}

function invent(kind: SecretKind, random: RandomStream): string {
  return kind === 'number' ? random.integers(DIGITS, 10).join('') : inventName(random);
}

/** The tokens of a new secret. After a word, it is spelled as it is inside a sentence. */
export function inventSecret(kind: SecretKind, tokenizer: Tokenizer, random: RandomStream): number[] {
  const encode = (text: string): number[] => tokenizer.encode(text, { addSpecialTokens: false });
  return encode(`a ${invent(kind, random)}`).slice(encode('a').length);
}

/**
 * A copy of `prompt` in which a made-up name or a six-digit number replaces private tokens, at a random place. It is
 * undefined if the secret does not fit, or if the tokenizer cannot spell it.
 */
export function plantSecret(
  prompt: Excerpt,
  kind: SecretKind,
  tokenizer: Tokenizer,
  random: RandomStream,
): Planted | undefined {
  const ids = inventSecret(kind, tokenizer, random);
  const { inputIds, noiseMask } = prompt;
  const starts = [...inputIds.keys()].filter((start) => ids.every((_, i) => noiseMask[start + i]));
  if (ids.length === 0 || starts.length === 0 || ids.some((id) => id === tokenizer.unkTokenId)) return undefined;
  const start = starts[random.integers(1, starts.length)[0]];
  return {
    inputIds: inputIds.map((id, at) => ids[at - start] ?? id),
    noiseMask,
    kind,
    start,
    places: ids.flatMap((id, i) =>
      i === 0 && ids.length > 1 && tokenizer.decode([id]).trim() === '' ? [] : [start + i],
    ),
  };
}
