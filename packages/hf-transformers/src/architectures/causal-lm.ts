import type { Linear } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { parseEntries, quoted, type ModelConfig } from '../checkpoint/config';
import { releaseStep } from '../generation/decoding-step';
import { streamTokens, type GeneratedToken, type Generation } from '../generation/generate';
import type { GenerateOptions } from '../generation/options';
import type { GenerationPrompts, TensorPrompts } from '../generation/prompts';
import type { ModelOptions } from './backbone';
import type { BackboneOutput, TextInputs } from './backbone-types';
import { familyOf } from './families';
import { headLayer } from './parts/labels';
import { RotaryDecoder } from './rotary-decoder';
import { TextModel } from './text-model';

/** What a causal language model takes. */
export interface CausalLMInputs extends TextInputs {
  /** Computes logits only for this many last positions. The default, 0, means all. */
  logitsToKeep?: number;
}

/** What a causal language model returns. The caller owns every tensor. */
export interface CausalLMOutput extends BackboneOutput {
  /** `[batch, length or logitsToKeep, vocabulary]`. */
  logits: tf.Tensor;
}

const headEntries = z.object({ tie_word_embeddings: z.boolean().optional() });
const eosEntries = z.object({ eos_token_id: z.union([z.int(), z.array(z.int())]).nullish() });

/** The end-of-sequence ids in a `config.json` or `generation_config.json`. */
export function readEosTokenIds(config: ModelConfig): number[] {
  return [parseEntries(eosEntries, config).eos_token_id ?? []].flat();
}

/** A decoder of any supported family, with the head that predicts the next token. */
export class CausalLM extends TextModel<CausalLMInputs, CausalLMOutput> {
  /** The head. If the config ties it, its weight is the embedding table's. */
  lm_head: Linear;
  /** The object in `generation_config.json`. Generation reads only its `eos_token_id`. */
  generationConfig: ModelConfig = {};

  constructor({ config }: ModelOptions) {
    const family = familyOf(config);
    if (family.encoderClassifier) {
      throw new ValueError(
        `A ${quoted(config.model_type)} model is an encoder, and cannot generate. Use a causal language model.`,
      );
    }
    super(new family.backbone({ config }));
    readEosTokenIds(config);
    const table = this.getInputEmbeddings().weight;
    this.lm_head = headLayer(this, this.vocabSize, false);
    if (parseEntries(headEntries, config).tie_word_embeddings ?? family.tied) this.lm_head.weight = table;
  }

  /** The tokens that end a generation: those of `generation_config.json`, or else those of `config.json`. */
  get eosTokenIds(): number[] {
    const own = readEosTokenIds(this.generationConfig);
    return own.length > 0 ? own : readEosTokenIds(this.config);
  }

  /** New logits `[..., vocabulary]` for any part `[..., width]` of `lastHiddenState`. */
  logits(hidden: tf.Tensor): tf.Tensor {
    const cap = this.backbone instanceof RotaryDecoder ? this.backbone.logitSoftcap : undefined;
    return tf.tidy(() => {
      const scores = this.lm_head.call(hidden);
      return cap ? tf.mul(tf.tanh(tf.div(scores, cap)), cap) : scores;
    });
  }

  forward({ logitsToKeep = 0, ...inputs }: CausalLMInputs): CausalLMOutput {
    const output = this.backbone.call(inputs);
    const hidden = output.lastHiddenState;
    const length = hidden.shape[1] as number;
    if (!Number.isInteger(logitsToKeep) || logitsToKeep < 0 || logitsToKeep > length) {
      throw new ValueError(`"logitsToKeep" is ${logitsToKeep}. Give a whole number from 0 to the length, ${length}.`);
    }
    const kept = logitsToKeep ? tf.slice(hidden, [0, length - logitsToKeep, 0], [-1, logitsToKeep, -1]) : hidden;
    return { ...output, logits: this.logits(kept) };
  }

  /** Continues each prompt. The result has the new tokens only, in the order of the prompts. */
  async generate(prompts: GenerationPrompts | TensorPrompts, options: GenerateOptions = {}): Promise<Generation[]> {
    const results: Generation[] = [];
    for await (const { index, id, finishReason = 'length' } of this.stream(prompts, options)) {
      const result = (results[index] ??= { ids: [], finishReason });
      result.ids.push(id);
      result.finishReason = finishReason;
    }
    return results;
  }

  /** Like {@link CausalLM.generate}, a token at a time. Bad arguments throw at once; leaving the loop ends the work. */
  stream(
    prompts: GenerationPrompts | TensorPrompts,
    options: GenerateOptions = {},
  ): AsyncGenerator<GeneratedToken, void> {
    return streamTokens(this, prompts, options);
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'causal-lm', config: this.config, generationConfig: this.generationConfig });
  }

  /** Also frees the program that generation compiled. */
  override dispose(): void {
    releaseStep(this);
    super.dispose();
  }
}

/** A causal language model with random, trainable weights. */
export function causalLMFromConfig(config: ModelConfig): CausalLM {
  return new CausalLM({ config });
}
