import { Dropout, Linear, Module, Parameter, type Generator } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { TransposedLinear } from '../architectures/parts/transposed-linear';

/** The settings of one adapted layer. */
export interface LoraSettings {
  r: number;
  loraAlpha: number;
  loraDropout: number;
  useRslora: boolean;
  generator?: Generator;
}

/** A linear layer plus a low-rank update, `base(x) + scaling * B A dropout(x)` (arXiv 2106.09685). */
export class LoraLinear extends Module<[x: tf.Tensor], tf.Tensor> {
  base_layer: Linear | TransposedLinear;
  lora_dropout: Dropout;
  lora_A: Linear;
  lora_B: Linear;
  /** How many scopes have switched the update off. */
  disabled = 0;

  constructor(
    base: Linear | TransposedLinear,
    readonly settings: LoraSettings,
  ) {
    super();
    const { r, loraDropout, generator } = settings;
    const [outFeatures, inFeatures] =
      base instanceof TransposedLinear ? base.weight.shape.toReversed() : base.weight.shape;
    this.base_layer = base;
    this.lora_dropout = new Dropout({ p: loraDropout, generator });
    this.lora_A = new Linear({ inFeatures, outFeatures: r, bias: false });
    this.lora_B = new Linear({ inFeatures: r, outFeatures, bias: false, weightInit: 0 });
    this.train(base.training);
  }

  private get scaling(): number {
    const { r, loraAlpha, useRslora } = this.settings;
    return loraAlpha / (useRslora ? Math.sqrt(r) : r);
  }

  forward(x: tf.Tensor): tf.Tensor {
    const base = this.base_layer.call(x);
    if (this.disabled > 0) return base;
    return tf.add(base, this.lora_B.call(tf.mul(this.lora_A.call(this.lora_dropout.call(x)), this.scaling)));
  }

  /** A new weight for the base layer that includes the update. It is made in host memory, whatever its size. */
  mergedWeight(): Parameter {
    const { weight } = this.base_layer;
    const a = this.lora_A.weight.read();
    const b = this.lora_B.weight.read();
    const [r, inFeatures] = this.lora_A.weight.shape;
    const [outFeatures] = this.lora_B.weight.shape;
    const [outStride, inStride] = this.base_layer instanceof TransposedLinear ? [1, outFeatures] : [inFeatures, 1];
    const data = new Float32Array(weight.read());
    for (let out = 0; out < outFeatures; out++) {
      for (let k = 0; k < r; k++) {
        const factor = this.scaling * b[out * r + k];
        for (let i = 0; i < inFeatures; i++) data[out * outStride + i * inStride] += factor * a[k * inFeatures + i];
      }
    }
    return Parameter.from({ data, shape: weight.shape }, { requiresGrad: weight.requiresGrad });
  }
}

/** The adapted layers of a model, by dotted name. */
export function loraLayers(model: Module): [string, LoraLinear][] {
  return model.namedModules().filter((entry): entry is [string, LoraLinear] => entry[1] instanceof LoraLinear);
}
