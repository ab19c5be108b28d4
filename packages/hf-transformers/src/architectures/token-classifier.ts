import type { ModelOptions } from './backbone';
import type { BackboneOutput, TensorModule, TextInputs } from './backbone-types';
import { encoderWithoutPooler } from './families';
import { headLayer, readLabels } from './parts/labels';
import { TextModel } from './text-model';
import type { Tensor } from '@tensorflow/tfjs-core';

/** What a token classifier returns. The caller owns every tensor. */
export interface TokenClassifierOutput extends BackboneOutput {
  /** `[batch, length, labels]`. */
  logits: Tensor;
}

/** An encoder that gives each token a score for each label, as in named entity recognition. */
export class TokenClassifier extends TextModel<TextInputs, TokenClassifierOutput> {
  /** The name of each label, such as `B-PER`. */
  readonly labels: string[];
  /** From a token's hidden state to its logits. */
  classifier: TensorModule;

  constructor({ config }: ModelOptions) {
    super(encoderWithoutPooler(config, 'Token classification'));
    this.labels = readLabels(config);
    this.classifier = headLayer(this, this.labels.length);
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'token-classifier', config: this.config });
  }

  forward(inputs: TextInputs): TokenClassifierOutput {
    const output = this.backbone.call(inputs);
    return { ...output, logits: this.classifier.call(output.lastHiddenState) };
  }
}
