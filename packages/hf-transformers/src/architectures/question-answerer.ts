import * as tf from '@tensorflow/tfjs-core';
import type { ModelOptions } from './backbone';
import type { BackboneOutput, TensorModule, TextInputs } from './backbone-types';
import { encoderWithoutPooler } from './families';
import { headLayer } from './parts/labels';
import { TextModel } from './text-model';

/** What a question answerer returns. The caller owns every tensor. */
export interface QuestionAnswererOutput extends BackboneOutput {
  /** `[batch, length]`: the score of each token as the answer's first. */
  startLogits: tf.Tensor;
  /** `[batch, length]`: the score of each token as the answer's last. */
  endLogits: tf.Tensor;
}

/** An encoder that reads a question and a passage as a pair, and points at the answer in the passage. */
export class QuestionAnswerer extends TextModel<TextInputs, QuestionAnswererOutput> {
  /** From a token's hidden state to its two scores. */
  qa_outputs: TensorModule;

  constructor({ config }: ModelOptions) {
    super(encoderWithoutPooler(config, 'Question answering'));
    this.qa_outputs = headLayer(this, 2);
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'question-answerer', config: this.config });
  }

  forward(inputs: TextInputs): QuestionAnswererOutput {
    const output = this.backbone.call(inputs);
    const scores = this.qa_outputs.call(output.lastHiddenState);
    const column = (i: number): tf.Tensor => tf.squeeze(tf.slice(scores, [0, 0, i], [-1, -1, 1]), [2]);
    return { ...output, startLogits: column(0), endLogits: column(1) };
  }
}
