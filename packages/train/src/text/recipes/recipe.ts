import type { Backend, Module, Parameter } from '@sg/core-tensor';
import type { CausalLM } from '@sg/hf-transformers';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { z } from 'zod';
import type { LossFunction, Phase } from '../../loop/task';
import type { TextInput } from '../batch';
import type { ResolvedSettings, TextTrainingSettings } from '../settings';
import type { Window } from '../windows';

/** What a recipe adapts to. */
export interface RecipeContext {
  /** The frozen model, in evaluation mode. */
  model: CausalLM;
  /** The root mean square of an element of a typical embedding, as the model's first block receives it. */
  embeddingScale: number;
  settings: ResolvedSettings;
  /** The windows of the first training records, up to about 2^18 tokens. Every process has the same ones. */
  sample: readonly Window[];
  /** What runs the training, for a recipe that computes something before or after it. */
  backend: Backend;
  /** Tells the user something, once and from one process. */
  onNote: (message: string) => void;
}

/** What a recipe trains. The run seeds the layer, and the default generator before `build` is called. */
export interface Objective {
  /** The transform. */
  layer: BaseNoiseLayer;
  /** The loss of a batch at a point of the schedule, or phases of such losses. */
  loss: LossFunction<TextInput> | readonly Phase<TextInput>[];
  /** What validation measures, if not the last phase's loss. */
  validationLoss?: LossFunction<TextInput>;
  /** Modules that train beside the layer, such as an adversary. Checkpoints keep them, and the transform does not. */
  auxiliary?: Module[];
  /** A factor on the learning rate of one parameter. */
  learningRateScale?: (parameter: Parameter) => number;
  /** Whether the loss holds the logits of every position at once, for the estimate of memory. */
  keepsLogits?: boolean;
  /** How many of the model's first blocks the loss runs, for the estimate of memory. The default is all. */
  blocks?: number;
  /** Runs after the last step, before the transform is evaluated and saved. */
  finish?(): void | Promise<void>;
  /** Frees what the losses hold. */
  dispose?(): void;
}

/** A way to train a text transform. To add one, write its file and list it in `recipes.ts`. */
export interface Recipe<Options extends z.ZodObject = z.ZodObject> {
  /** The recipe's own keys of a config, beside the common settings. Parsing a parsed value must not change it. */
  options: Options;
  /** Its defaults for the common settings. `frameTokens` is what the template adds to a window of plain text. */
  defaults?(model: CausalLM, frameTokens: number): Omit<TextTrainingSettings, 'minutes' | 'seed'>;
  /** About how many tokens its default batch has, if not 1,024. */
  batchTokens?: number;
  build(context: RecipeContext, options: z.output<Options>): Objective | Promise<Objective>;
}

/** Several recipes under one name, told apart by the options that are given. */
export interface RecipeChoice {
  /** The keys of all of them. */
  options: z.ZodObject;
  choose(given: Record<string, unknown>): Recipe;
}
