import type { Backend } from '@sg/core-tensor';
import type { Predictor, TextBaseModel } from '@sg/hf-transformers';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { z } from 'zod';
import type { Objective } from '../../run/objective';
import type { TextInput } from '../batch';
import type { ResolvedTextSettings, TextTrainingSettings } from '../settings';
import type { TextWindow } from '../windows';

/** A batch's embeddings, `[batch, length, width]`, before and after a noise layer. */
export interface EmbeddingPair {
  /** As the model's table gives them. */
  clean: Tensor;
  /** As they would be sent. */
  transformed: Tensor;
  /** False at padding, for a model that is not causal and so would see it. */
  attentionMask?: Tensor;
}

/** What a text layer adapts to. */
export interface TextLayerContext {
  /** The frozen model, in evaluation mode. */
  model: TextBaseModel;
  /** The root mean square of an element of a typical embedding, as the model's first block receives it. */
  embeddingScale: number;
}

/** What a text recipe is given. */
export interface TextRecipeContext extends TextLayerContext {
  /** The model with its head or pooling, if it is a classifier or an embedding model. */
  predictor?: Predictor;
  /** The common settings, with their defaults. */
  settings: ResolvedTextSettings;
  /** The windows of the first training records, up to about 2^18 tokens. Every process has the same ones. */
  sample: readonly TextWindow[];
  /** The layer of the option `noiseLayer`. If there is one, it is the one to train. */
  noiseLayer?: BaseNoiseLayer;
  /** Embeds a batch and runs `layer` on its private tokens. As in use, the layer never sees the answer. */
  protect: (layer: BaseNoiseLayer, batch: Record<TextInput, Tensor>) => EmbeddingPair;
  /** How far the model's answers move, as a scalar. It is the mean KL divergence in nats, or for vectors one less their cosine. */
  divergence: (embeddings: EmbeddingPair, batch: Record<TextInput, Tensor>) => Tensor;
  /** What runs the training, for a recipe that computes something before or after it. */
  backend: Backend;
  /** Tells the user something, once and from one process. */
  onNotice: (message: string) => void;
}

/** What a text recipe trains. The run seeds the layer, and the default generator before `build` is called. */
export interface TextObjective extends Objective<TextInput> {
  /** The transform. */
  layer: BaseNoiseLayer;
  /** Whether the loss holds the logits of every position at once, for the estimate of memory. */
  keepsLogits?: boolean;
  /** How many of the model's first blocks the loss runs, for the estimate of memory. The default is all. */
  blocks?: number;
}

/** A way to train a text transform. Pass your own as the option `recipe`. */
export interface TextRecipe<Options extends z.ZodObject = z.ZodObject> {
  /** What checkpoints and the saved transform call it. */
  name: string;
  /** A zod schema of the recipe's own settings, beside the common ones. Parsing a parsed value must not change it. */
  options?: Options;
  /** Its defaults for the common settings. `frameTokens` is what the template adds to a window of plain text. */
  defaults?(model: TextBaseModel, frameTokens: number): Omit<TextTrainingSettings, 'minutes' | 'seed'>;
  /** About how many tokens its default batch has, if not 1,024. */
  batchTokens?: number;
  /** Makes the layer and the loss. Every process calls it once. */
  build(context: TextRecipeContext, options: z.output<Options>): TextObjective | Promise<TextObjective>;
}

/** A recipe of this package. To add one, write its file and list it under its name in `recipes.ts`. */
export interface Recipe<Options extends z.ZodObject = z.ZodObject> extends Omit<TextRecipe<Options>, 'name'> {
  options: Options;
}

/** Several recipes under one name, told apart by the options that are given. */
export interface RecipeChoice {
  /** The keys of all of them. */
  options: z.ZodObject;
  choose(given: Record<string, unknown>): Recipe;
}
