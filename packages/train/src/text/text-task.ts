import type { Backend } from '@sg/core-tensor';
import type { RandomStream } from '@sg/foundation';
import type { Predictor, StainedGlassTransformForText, TextBaseModel } from '@sg/hf-transformers';
import type { Prompt, Tokenizer } from '@sg/prompts';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Batch } from '../loop/task';
import type { BatchLayout, TextInput } from './batch';
import type { Corpus } from './corpus';
import type { EmbeddingPair } from './recipes/recipe';
import type { SampleOptions } from './sample-corpus';
import type { TextTrainingSettings } from './settings';
import type { TextWindow } from './windows';

/** How a task measures a finished transform. */
export interface TaskMeasureOptions {
  backend: Backend;
  maxSeconds: number;
  onProgress: (message: string) => void;
}

/**
 * What a text model is for, such as predicting tokens or classifying. It is all that differs between kinds of text model:
 * reading, recipes and the run are shared.
 */
export interface TextTask<Measures> {
  model: TextBaseModel;
  tokenizer?: Tokenizer;
  /** Set if the model is a classifier or an embedding model. */
  predictor?: Predictor;
  /** Its defaults for the settings, which may follow from the text. They win over the recipe's. */
  defaults?(corpus: Corpus | undefined): Promise<TextTrainingSettings>;
  /** One row for each window, which says what is private and what is scored. */
  makeBatch: (windows: readonly TextWindow[], layout: BatchLayout, random: RandomStream) => Batch<TextInput>;
  /** How far the model's answers to the transformed embeddings are from those to the clean ones, as a scalar. */
  divergence: (embeddings: EmbeddingPair, batch: Record<TextInput, Tensor>) => Tensor;
  /** What the finished transform costs on held-out records, or undefined if they are too few or too short. */
  measure(
    transform: StainedGlassTransformForText,
    heldOut: readonly Prompt[],
    options: TaskMeasureOptions,
  ): Promise<Measures | undefined>;
  /** Text for a run without data, if the model can write any. */
  sampleText?(options: SampleOptions): Promise<Corpus>;
}
