import type { Module } from '@sg/core-tensor';
import type { Prompt } from '@sg/hf-transformers';
import { checkCounts, type AuditControls } from '../session';
import type { CustomTextAttack } from './attack-input';
import type { LabelledRecords } from './records/labels';

/** Records in memory or as a stream, such as those of `readRecords`. */
export type Records = Iterable<Prompt> | AsyncIterable<Prompt>;

/** How much to audit, and how hard to attack. Less effort can only understate what leaks. */
export interface TextAuditOptions extends AuditControls {
  /**
   * Leaves out hidden states, beam search without pairs, few pairs and repeated requests, and attacks fewer records of
   * a large model. `pairCounts`, `hiddenLayers` and `repeats` bring attacks back.
   */
  quick?: boolean;
  /**
   * Whether to run a costly attack although a cheaper one has read nearly everything. By default it then runs only if
   * its own option is given, such as `steps` for the inverter.
   */
  exhaustive?: boolean;
  /** The most records to attack. The default is 512, or fewer if they are long or the model is large. At least half are left for the attacker. */
  prompts?: number;
  /** The most tokens in a prompt. By default records are attacked whole, up to 2,048 tokens and the model's context. */
  promptTokens?: number;
  /** The most tokens after a prompt that utility is measured on. The default is 32. */
  continuationTokens?: number;
  /** More text for the attacker to learn from, such as the transform's training data. The small model that needs no host learns from it too. */
  attackerRecords?: Records | LabelledRecords;
  /** How many tokens the attacker samples from the model. The default tops a small data set up to 65,536, less for a large model. */
  sampledTokens?: number;
  /** The most steps that the inverter trains for. The default is 1,500. */
  steps?: number;
  /** The numbers of example pairs to train further inverters on. The default is 16, 128 and 1,024. */
  pairCounts?: readonly number[];
  /** The hypotheses that beam search keeps; 0 leaves it out. The default is 24, less for a large model. */
  beamWidth?: number;
  /** How many of the model's first layers to decode; 0 leaves that out. The default is 2. */
  hiddenLayers?: number;
  /** How often the host sees each prompt in the attacks on repeated requests; 1 leaves them out. The default is 16. */
  repeats?: number;
  /** How many records the model answers, with and without protection; 0 leaves that out. The default is 64, fewer for a large model. */
  answers?: number;
  /** The most tokens in such a reply. The default is 48. */
  answerTokens?: number;
  /** Attacks of your own on the transform, which run beside the built-in ones. */
  attacks?: readonly CustomTextAttack[];
}

export type TextSettings = TextAuditOptions &
  Required<
    Pick<
      TextAuditOptions,
      'continuationTokens' | 'steps' | 'pairCounts' | 'beamWidth' | 'hiddenLayers' | 'repeats' | 'answerTokens'
    >
  > & {
    /** The options as the caller gave them. */
    given: TextAuditOptions;
    /** How many tokens of prompts and continuations the audit can afford to attack by default. */
    affordableTokens: number;
  };

/** The model's weights times the tokens of the targets: 128 texts of 64 tokens for 135 million weights. */
const WORK = 1.1e12;
const QUICK_SHARE = 1 / 4;

/** How many records are attacked by default, if the data and the model allow. */
export const MOST_TARGETS = 512;

export function countWeights(model: Module): number {
  return model.parameters().reduce((sum, { size }) => sum + size, 0);
}

/** Refuses values that cannot work. */
export function checkTextOptions(options: TextAuditOptions): void {
  const { prompts, promptTokens, continuationTokens, sampledTokens, steps, beamWidth, hiddenLayers, repeats } = options;
  checkCounts(0, { sampledTokens, beamWidth, hiddenLayers, answers: options.answers });
  checkCounts(1, { continuationTokens, steps, repeats, answerTokens: options.answerTokens });
  checkCounts(2, { prompts, promptTokens });
  for (const count of options.pairCounts ?? []) checkCounts(1, { pairCounts: count });
}

/** Checks the options, and fills in the defaults that do not depend on the data. */
export function resolveTextSettings(options: TextAuditOptions, model: Module): TextSettings {
  const weights = countWeights(model);
  checkTextOptions(options);
  const { continuationTokens = 32, answerTokens = 48, steps = 1500, quick } = options;
  const {
    pairCounts = quick ? [] : [16, 128, 1024],
    hiddenLayers = quick ? 0 : 2,
    repeats = quick ? 1 : 16,
    beamWidth = weights < 2e7 ? 24 : weights < 5e8 ? 8 : 4,
  } = options;
  const affordableTokens = ((quick ? QUICK_SHARE : 1) * WORK) / weights;
  const effort = { steps, pairCounts, beamWidth, hiddenLayers, repeats };
  return { ...options, ...effort, continuationTokens, answerTokens, given: options, affordableTokens };
}
