import type { HostTensor } from '@sg/foundation';
import type { Tokenizer } from '@sg/hf-transformers';
import type { CustomAttack, CustomAttackControls } from '../custom-attack';

/** One prompt as the host receives it. */
export interface ProtectedRequest {
  /** Its embeddings, `[tokens, width]`. */
  sent: HostTensor<Float32Array>;
  /** Whether each token is protected. The others, such as a chat's template, are sent clean. */
  isPrivate: boolean[];
}

/** What the host has. */
export interface TextAttackInput extends CustomAttackControls {
  /** The requests to read. */
  requests: ProtectedRequest[];
  /** The clean embedding of each token, `[vocabulary, width]`. */
  embeddings: HostTensor<Float32Array>;
  /** The model's tokenizer, if it has one. */
  tokenizer?: Tokenizer;
  /** Other prompts to learn from, like those that are attacked. */
  examples: { inputIds: number[]; noiseMask: boolean[] }[];
  /** Protects such prompts with fresh noise, for an attacker that has the transform. */
  protect(prompts: TextAttackInput['examples']): Promise<ProtectedRequest[]>;
}

/** An attack on text. For each request it returns a token id for every position; only the private ones are scored. */
export type CustomTextAttack = CustomAttack<TextAttackInput, readonly ArrayLike<number>[]>;
