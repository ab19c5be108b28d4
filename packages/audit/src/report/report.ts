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
  /** From 0 to 1: the share of the private tokens, or the MS-SSIM of the images. */
  recovered: number;
  /** The 95% confidence interval of `recovered`. */
  interval: [low: number, high: number];
  /** How its training ended, if it trains. */
  training?: Convergence;
  /** Set on an attack that the caller passed in. */
  isCustom?: boolean;
}

/** Settings by name. */
export type Settings = Record<string, number | boolean | readonly number[]>;

/** When and how a report was made, and of what. */
export interface Provenance {
  /** The day in UTC, as `2026-12-24`. */
  date: string;
  /** The version of `@sg/audit`. */
  version: string;
  /** How the transform was trained. It is absent if none was audited. */
  transform?: { recipe: string; settings: Settings };
  /** How pseudonyms were set up, with the numbers of the user's own terms and detectors. It is absent if none were used. */
  pseudonyms?: { style: string; exempt: string[]; settings: Settings };
  /** The audit's own settings. */
  settings: Settings;
}

/** The share of the identifiers that a reading holds. */
export interface IdentifierRecovery {
  /** With every word, in order. Letter case and punctuation do not count. */
  whole: Estimate;
  /** Whole or in part, such as a surname alone. */
  wholeOrPart: Estimate;
}

/** Numbers of identifiers. The last three count an identifier that is there whole or in part. */
export interface IdentifierCounts {
  /** How many the attacked records hold. */
  count: number;
  /** How many the attack recovers whole. */
  whole: number;
  /** How many it recovers. */
  recovered: number;
  /** How many are in the text after pseudonyms: what a perfect attack would recover. */
  sent: number;
  /** How many can be guessed without seeing the request. */
  guessed: number;
}

/** The headline of a text audit: how many identifiers the host recovers. */
export interface IdentifierFindings extends IdentifierCounts {
  /** Whether they are those that the user `labelled`, or made-up ones `planted` in copies of the records. */
  source: 'labelled' | 'planted';
  /** The attack that recovers the most of them. */
  attack: string;
  /** The same numbers for each kind, the commonest first. */
  byKind: (IdentifierCounts & { kind: string })[];
}

/** Something that pseudonyms left in a request. */
export interface StayedIdentifier {
  /** Its text. */
  value: string;
  /** Its label, or what makes it look like an identifier. */
  kind: string;
  /** Whether it was `labelled`, `planted`, or is only `likely` to be an identifier. */
  source: 'labelled' | 'planted' | 'likely';
}

/** How often a host answers a question about a record rightly. */
export interface MeaningFindings {
  /** How many answers there are to choose from. */
  choices: number;
  /** The share that is right without seeing the request. */
  guessing: number;
  /** For which text was sent: the share that is right from the request's length alone, which nothing hides. */
  byLength?: number;
  /** Every attack, the strongest first. */
  attacks: { name: string; attacker: Attacker; right: Estimate }[];
}

/** What the protection costs in the model's replies. A score runs from 0 to 1. */
export interface AnswerFindings {
  /** What replies are scored against: the user's `expected` answers, or the reply to the `clean` prompt. */
  reference: 'expected' | 'clean';
  /** How many records were answered. */
  count: number;
  /** How many replies to a clean prompt were cut off by `answerTokens`. */
  unfinished: number;
  /** The score with no protection. */
  clean: Estimate;
  /** The score with protection, after pseudonyms are restored. */
  protected: Estimate;
  /** The first minus the second, on the same records. */
  loss: Estimate;
  /** The score of a reply to another record, which has no information about this one: the best such reply. */
  noInformation: Estimate;
  /** Whether clean prompts score clearly above that. If not, the loss means nothing. */
  isMeaningful: boolean;
}

/** One measure of a classifier's or an embedding model's task. */
export interface TaskScore {
  /** Such as `Accuracy`. */
  name: string;
  /** The model's score with no protection. */
  clean: Estimate;
  /** Its score with protection. */
  protected: Estimate;
  /** The first minus the second, on the same records. */
  loss: Estimate;
  /** The score of a small model on the client, which sends nothing. A protection that does no better needs no host. */
  noHost: Estimate;
  /** The score with no information about the record. */
  noInformation: Estimate;
}

/** What the protection costs a classifier or an embedding model. */
export interface TaskFindings {
  /** What counts as right: the user's `expected` labels, or the model's answers to the `clean` text. */
  reference: 'expected' | 'clean';
  /** How many records were scored. */
  count: number;
  /** What the small model on the client is, in words. */
  localModel: string;
  /** Accuracy for a classifier. For an embedding model, rank correlation and recall. */
  scores: TaskScore[];
}

/** One prompt with its replies. */
export interface AnswerSample {
  /** The private text of the prompt. */
  prompt: string;
  /** The user's expected answer, if there is one. */
  expected?: string;
  /** The reply with no protection, and its score. */
  clean: { text: string; score: number };
  /** The reply with protection, and its score. */
  protected: { text: string; score: number };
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
  /** The labelled or planted identifiers. */
  identifiers?: IdentifierRecovery;
  /** Made-up names that overwrite tokens. They test a transform alone, and are absent if the tokenizer cannot spell them. */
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
  /** The prompt's private text before pseudonyms or a list of words, if either was used. */
  beforePseudonyms?: string;
  /** The prompt, after any pseudonyms: a piece for each token. */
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
  /** Set if a limit on length applied: how many of the attacked records were cut, and to how many tokens. */
  cut?: { records: number; tokens: number };
  /** How many identifiers the host recovers. It is absent if the records are token ids, or too short to hold any. */
  identifiers?: IdentifierFindings;
  /** With pseudonyms: how many different words that look like identifiers stayed in the attacked records. */
  likelyStayed?: number;
  /** Whether the host can tell the records' attribute, if they have one, and which of several known texts was sent. */
  meaning?: { attribute?: MeaningFindings; whichText: MeaningFindings };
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
  /** Private text, absent likewise: up to 200 identifiers and likely ones that pseudonyms left in place. */
  stayed?: StayedIdentifier[];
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
  /** When and how it was made. Older reports lack it. */
  provenance?: Provenance;
  /** What the transform costs. */
  utility: Utility;
  /** What it costs a classifier or an embedding model. */
  task?: TaskFindings;
  /** For the recipe `select`: the share of the attacked records' words that are sent, all of which the host reads. */
  wordsSent?: Estimate;
  /** What the protection costs in replies. */
  answers?: AnswerFindings;
  /** Private text: the first replies with and without protection. It is absent if samples were turned off. */
  answerSamples?: AnswerSample[];
}

/** The audit of pseudonyms, a text transform, both or neither. `ranks` needs a transform with noise, and `utility` a language model too. */
export type DeploymentReport = Omit<TextReport, 'utility' | 'ranks'> & Partial<Pick<TextReport, 'utility' | 'ranks'>>;

/** What an attack recovered of the images. */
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
  /** When and how it was made. Older reports lack it. */
  provenance?: Provenance;
  /** How many images were attacked, and how many others the attacker had. */
  data: { pictures: number; attackerPictures: number };
  /** What the transform costs. */
  utility: Utility;
  /** The accuracy of a small model on the client, which needs no host. Older reports lack it. */
  noHost?: Estimate;
  /** Every attack, the strongest first. */
  attacks: ImageAttack[];
  /** The mean image: what takes no observation at all. */
  guessing: ImageAttack;
  /** What limits this audit. */
  notes: string[];
  /** Private images: a strip of originals, then strips of what attacks made of them, as base64 PNGs. */
  samples?: { name: string; png: string }[];
}

/** The audit of any transform. */
export type AuditReport = TextReport | ImageReport;

/** The report of any audit. */
export type AnyReport = AuditReport | DeploymentReport;
