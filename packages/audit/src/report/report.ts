import type { LookupKind, RankSummary } from '@sg/metrics';
import type { Convergence } from '../converge';
import type { Estimate } from '../statistics';

/** What an attacker has, beside what it receives. */
export type Attacker = 'nothing' | 'model' | 'pairs' | 'transform';

/** What every attack reports. Each figure is a lower bound: a better attack may recover more. */
export interface AttackResult {
  /** What the attack is called. No two in a report share a name. */
  name: string;
  /** What the attacker knows, in words. */
  knows: string;
  /** The same as a key. */
  attacker: Attacker;
  /** How many requests with the same input it saw. */
  repeats: number;
  /** From 0 to 1: the share of the private tokens, or the MS-SSIM of the pictures. */
  recovered: number;
  /** The 95% confidence interval of `recovered`. */
  interval: [low: number, high: number];
  /** How its training ended, if it trains. */
  training?: Convergence;
}

/** How much of the planted secrets of one kind was recovered. */
export interface SecretRecovery {
  /** The share of their tokens. */
  tokens: Estimate;
  /** The share that was right in every token. */
  whole: Estimate;
}

/** A stretch of positions where an attack does far better than on average, and than guessing. */
export interface ExposedPart {
  /** Whether positions count from the start of the prompt, or back from the end of each private text. */
  from: 'start' | 'end';
  /** Its first and last position, from 1. */
  positions: [first: number, last: number];
  /** The share of the tokens there that was recovered. */
  recovered: Estimate;
}

/** What an attack recovered of the targets' private tokens. */
export interface TextAttack extends AttackResult {
  /** The share of the rare tokens: the least frequent ones, which together make a tenth of the attacker's text. */
  rare?: Estimate;
  /** Made-up names. Secrets are absent if the tokenizer cannot spell them or the prompts cannot hold them. */
  names?: SecretRecovery;
  /** Six-digit numbers. */
  numbers?: SecretRecovery;
  /** For the inverter: the same two, if it is told where each secret stands and what form it has. */
  hunted?: Pick<TextAttack, 'names' | 'numbers'>;
  /** The share at each position from the prompt's start; null where no token is private. */
  byPosition: (number | null)[];
  /** The same back from the end of each run of private tokens, such as a chat's message: the first is its last token. */
  byPositionFromEnd: (number | null)[];
  /** The part of a prompt that is readable although the whole may not be, if there is one. */
  exposed?: ExposedPart;
}

/** One prompt beside what attacks made of it. */
export interface TextSample {
  /** The prompt, a piece for each token. */
  original: string[];
  /** Whether each token is private. */
  isPrivate: boolean[];
  /** The readings of each attacker's best attack, the strongest first: a piece for each token, and whether it is right. */
  readings: { attack: string; pieces: string[]; isRight: boolean[] }[];
}

/** What the attacks on a text transform found. */
export interface TextAttacks {
  /** How much was attacked, and how much other text the attacker had. */
  data: { prompts: number; privateTokens: number; longestPrompt: number; attackerTokens: number };
  /** Every attack, the strongest first. */
  attacks: TextAttack[];
  /** The commonest token at each position: what takes no observation at all. */
  guessing: TextAttack;
  /** How often a lookup in the embedding table fails, by each distance. */
  ranks: Record<'l2' | 'cosine', RankSummary>;
  /** The share of the private tokens that each lookup reads, by the better distance. Older reports lack it. */
  lookups?: Record<LookupKind, number>;
  /** What is recovered with few example pairs. A pair is one prompt with one protected copy. */
  byPairs: { pairs: number; ridge: Estimate; inverter: Estimate; converged: boolean }[];
  /** Whether strong attacks that take only the model were left out, so that the others say little about such a host. */
  skippedModelAttacks: boolean;
  /** What limits this audit. */
  notes: string[];
  /** Private text. It is absent if samples were turned off. */
  samples?: TextSample[];
}

/** How the model does on one kind of input. */
export interface UtilityCondition {
  /** What the model was given. */
  name: string;
  /** The share of next tokens, or of labels, that it gets right. */
  accuracy: Estimate;
  /** The clean accuracy minus this one, on the same records. */
  accuracyLoss: Estimate;
  /** For text: the perplexity of the continuation. */
  perplexity?: Estimate;
  /** The KL divergence of the predictions from the clean ones, in nats. */
  kl: Estimate;
}

/** What a transform costs. */
export interface Utility {
  /** The accuracy on clean input. */
  clean: number;
  /** The accuracy on protected input. */
  protected: number;
  /** Those two in full, beside plain noise and input that carries no information. */
  conditions: Record<'clean' | 'protected' | 'plainNoise' | 'noInformation', UtilityCondition>;
}

/** The audit of a text transform, as `report.json` holds it. */
export interface TextReport extends TextAttacks {
  /** The version of this layout. */
  formatVersion: 1;
  /** What the transform protects. */
  kind: 'text';
  /** Which transform, model and data were audited, in words. It is the caller's to set, as `sg audit` does. */
  subject?: string;
  /** What the transform costs. */
  utility: Utility;
}

/** What an attack recovered of the pictures. */
export interface ImageAttack extends AttackResult {
  /** The mean peak signal-to-noise ratio, in decibels, up to 100. */
  psnr: Estimate;
}

/** The audit of an image transform, as `report.json` holds it. */
export interface ImageReport {
  /** The version of this layout. */
  formatVersion: 1;
  /** What the transform protects. */
  kind: 'image';
  /** Which transform, model and data were audited, in words. It is the caller's to set, as `sg audit` does. */
  subject?: string;
  /** How many pictures were attacked, and how many others the attacker had. */
  data: { pictures: number; attackerPictures: number };
  /** What the transform costs. */
  utility: Utility;
  /** Every attack, the strongest first. */
  attacks: ImageAttack[];
  /** The mean picture: what takes no observation at all. */
  guessing: ImageAttack;
  /** What limits this audit. */
  notes: string[];
  /** Private pictures: a strip of originals, then strips of what attacks made of them, as base64 PNGs. */
  samples?: { name: string; png: string }[];
}

/** The audit of any transform. */
export type AuditReport = TextReport | ImageReport;
