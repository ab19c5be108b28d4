import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { parseEntries } from '../checkpoint/config';
import type { ModelOptions } from './backbone';
import type { BackboneInputs, BackboneOutput, TensorModule, TextInputs } from './backbone-types';
import { BertEncoder } from './bert-encoder';
import { compose } from './parts/compose';
import { headLayer } from './parts/labels';
import { pickToken } from './parts/pick-token';
import { countPositions } from './parts/positions';
import { TextClassifier } from './text-classifier';

const robertaEntries = z.object({ pad_token_id: z.int().min(0).default(1) });

/** RoBERTa and XLM-RoBERTa: BERT whose positions start after the padding token's id. */
export class RobertaModel extends BertEncoder {
  private readonly padTokenId: number;

  constructor({ config }: ModelOptions) {
    const padTokenId = parseEntries(robertaEntries, config).pad_token_id;
    super(config, 'roberta', padTokenId + 1);
    this.padTokenId = padTokenId;
  }

  protected override positionsOf(
    { inputIds, attentionMask, cache }: BackboneInputs,
    past: number,
    length: number,
  ): tf.Tensor {
    const mask = attentionMask ?? (inputIds && !cache ? tf.notEqual(inputIds, this.padTokenId) : undefined);
    const counted = tf.add(countPositions(mask, past, length), tf.scalar(1, 'int32'));
    const real = mask && tf.cast(tf.cast(tf.slice(mask, [0, past], [-1, length]), 'bool'), 'int32');
    return tf.add(real ? tf.mul(counted, real) : counted, tf.scalar(this.padTokenId, 'int32'));
  }
}

/** RoBERTa with two layers on its first token, and no pooler. */
export class RobertaForSequenceClassification extends TextClassifier {
  classifier: TensorModule;

  constructor(options: ModelOptions) {
    super(Object.assign(new RobertaModel(options), { pooler: undefined }));
    this.classifier = compose(
      { dense: headLayer(this, this.width), out_proj: headLayer(this, this.labels.length) },
      ({ dense, out_proj }, x: tf.Tensor) => out_proj.call(tf.tanh(dense.call(x))),
    );
  }

  protected classify({ lastHiddenState }: BackboneOutput, { attentionMask }: TextInputs): tf.Tensor {
    return this.classifier.call(pickToken(lastHiddenState, 'first', attentionMask));
  }
}
