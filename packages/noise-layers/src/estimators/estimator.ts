import { Module } from '@sg/core-tensor';
import { checkOptions } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';

/** The masks that go with an input. An estimator also gets any other fields of the layer's call. */
export interface EstimatorInputs {
  /** The elements that count when a masker picks its share. It broadcasts to the input. */
  noiseMask?: Tensor;
  /** For sequences: `[batch, length]`, false or 0 at padding. */
  attentionMask?: Tensor;
}

/** A module whose output broadcasts to its input. */
export type EstimatorModule = Module<[input: Tensor, inputs?: EstimatorInputs], Tensor>;

/** Maps unbounded values to standard deviations. */
export type Parameterization = Module<[rhos: Tensor], Tensor>;

/** Chooses elements to hide from their standard deviations. Its result is true where an element is kept. */
export type Masker = Module<[std: Tensor, noiseMask?: Tensor], Tensor>;

/** How to make an {@link Estimator}. */
export interface EstimatorOptions<Inner extends EstimatorModule = EstimatorModule> {
  /** Computes raw values from the input. */
  module: Inner;
  /** Maps the raw values into their range. */
  parameterization?: Parameterization;
  /** Picks the elements to hide. */
  masker?: Masker;
}

/** What an {@link Estimator} returns. */
export interface Estimate {
  /** The means or the standard deviations. */
  value: Tensor;
  /** True where the input is kept. Undefined without a masker. */
  mask?: Tensor;
}

/** One half of a noise layer: a module, then an optional parameterization, then an optional masker. */
export class Estimator<Inner extends EstimatorModule = EstimatorModule> extends Module<
  [input: Tensor, inputs?: EstimatorInputs],
  Estimate
> {
  /** Computes raw values from the input. */
  module: Inner;
  /** Maps the raw values into their range. */
  parameterization?: Parameterization;
  /** Picks the elements to hide. */
  masker?: Masker;

  constructor(options: EstimatorOptions<Inner>) {
    super();
    const { module, parameterization, masker } = checkOptions(
      'Estimator',
      options,
      ['module', 'parameterization', 'masker'],
      { allowOthers: new.target !== Estimator },
    );
    this.module = module;
    this.parameterization = parameterization;
    this.masker = masker;
  }

  /** The estimate for `input`, in new tensors that broadcast to it. */
  forward(input: Tensor, inputs: EstimatorInputs = {}): Estimate {
    const raw = this.module.call(input, inputs);
    const value = this.parameterization?.call(raw) ?? raw;
    return { value, mask: this.masker?.call(value, inputs.noiseMask) };
  }
}
