import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { Module } from '../module/module';
import { Parameter, type ParameterOptions } from '../module/parameter';
import { normalInit } from './initializers';

/** How to make an {@link Embedding} table. */
export interface EmbeddingOptions {
  /** The number of rows. */
  numEmbeddings: number;
  /** The width of a row. */
  embeddingDim: number;
  /** Multiplies each row on its way out, as Gemma does. The default is 1. */
  scale?: number;
  /** The initial rows. The default is standard normal. */
  weightInit?: ParameterOptions['init'];
}

/** Looks up int32 ids of shape `[...]`, and gives `[..., embeddingDim]`. */
export class Embedding extends Module<[ids: tf.Tensor], tf.Tensor> {
  /** `[numEmbeddings, embeddingDim]`, before scaling. */
  weight: Parameter;
  /** Multiplies each row on its way out. */
  readonly scale: number;

  constructor(options: EmbeddingOptions) {
    super();
    const {
      numEmbeddings,
      embeddingDim,
      scale = 1,
      weightInit = normalInit(1),
    } = checkOptions('Embedding', options, ['numEmbeddings', 'embeddingDim', 'scale', 'weightInit'], {
      allowOthers: new.target !== Embedding,
    });
    this.weight = new Parameter({ shape: [numEmbeddings, embeddingDim], init: weightInit });
    this.scale = scale;
  }

  forward(ids: tf.Tensor): tf.Tensor {
    const rows = tf.gather(this.weight.value, ids);
    return this.scale === 1 ? rows : tf.mul(rows, this.scale);
  }
}
