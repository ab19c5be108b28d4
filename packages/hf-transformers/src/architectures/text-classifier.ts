import type { Tensor } from '@tensorflow/tfjs-core';
import type { Backbone } from './backbone';
import type { BackboneOutput, TextInputs } from './backbone-types';
import { readLabels } from './parts/labels';
import { TextModel } from './text-model';

/** What a classifier returns. The caller owns every tensor. */
export interface ClassifierOutput extends BackboneOutput {
  /** `[batch, labels]`. */
  logits: Tensor;
}

/** A model that gives each sequence a score for each label. */
export abstract class TextClassifier extends TextModel<TextInputs, ClassifierOutput> {
  /** The name of each label. */
  readonly labels: string[];

  protected constructor(backbone: Backbone) {
    super(backbone);
    this.labels = readLabels(backbone.config);
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'classifier', config: this.config });
  }

  forward(inputs: TextInputs): ClassifierOutput {
    const output = this.backbone.call(inputs);
    return { ...output, logits: this.classify(output, inputs) };
  }

  /** The logits, from the backbone's output. */
  protected abstract classify(output: BackboneOutput, inputs: TextInputs): Tensor;
}
