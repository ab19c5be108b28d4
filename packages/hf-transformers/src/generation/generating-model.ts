import type { Embedding, Module } from '@sg/core-tensor';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Backbone } from '../architectures/backbone';
import type { BackboneOutput, TextInputs, TransformerLayer } from '../architectures/backbone-types';

/** What generation needs of a model. `CausalLM` is one. */
export interface GeneratingModel extends Module<
  [inputs: TextInputs & { logitsToKeep?: number }],
  BackboneOutput & { logits: Tensor }
> {
  readonly backbone: Backbone;
  readonly layers: readonly TransformerLayer[];
  readonly eosTokenIds: readonly number[];
  getInputEmbeddings(): Embedding;
}
