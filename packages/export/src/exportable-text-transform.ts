import { Module, type Embedding } from '@sg/core-tensor';
import { checkOptions, ValueError } from '@sg/foundation';
import { StainedGlassTransformForText } from '@sg/hf-transformers';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { ExportMetadata } from './graph-plan';
import type { TextExample } from './text-example';
import { textMetadata, textPlan } from './text-plan';
import { EXPORT_OPTIONS, writeExport, type ExportOptions, type ExportResult } from './write-export';

/** How to make an {@link ExportableStainedGlassTransformForText}. */
export interface ExportableTextOptions {
  /** A trained transform. Its weights are shared, not copied. */
  transform: StainedGlassTransformForText;
}

/** A text transform in the form in which it is exported: token ids and masks in, protected embeddings out. */
export class ExportableStainedGlassTransformForText extends Module<
  [inputIds: Tensor, noiseMask: Tensor, attentionMask: Tensor, noise?: Tensor],
  Tensor
> {
  /** The transform that it wraps. */
  readonly transform: StainedGlassTransformForText;

  constructor({ transform }: ExportableTextOptions) {
    super();
    if (!(transform instanceof StainedGlassTransformForText)) {
      throw new ValueError(
        '"transform" must be a StainedGlassTransformForText. Load one with its load method, or use exportTransform for a folder or an image transform.',
      );
    }
    this.transform = transform;
  }

  /** The base model's token table. */
  get embedTokens(): Embedding {
    return this.transform.embeddings;
  }

  /** What gives the shift of each embedding. */
  get meanEstimator(): BaseNoiseLayer['meanEstimator'] {
    return this.transform.noiseLayer.meanEstimator;
  }

  /** What gives the standard deviation of its noise. */
  get stdEstimator(): BaseNoiseLayer['stdEstimator'] {
    return this.transform.noiseLayer.stdEstimator;
  }

  /**
   * @param inputIds - int32 `[batch, length]`.
   * @param noiseMask - `[batch, length]`. A token where it is false comes out unchanged.
   * @param attentionMask - `[batch, length]`, 0 at padding.
   * @param noise - The graph's `noise` input. By default the transform draws its own.
   * @returns New embeddings, `[batch, length, width]`.
   */
  forward(inputIds: Tensor, noiseMask: Tensor, attentionMask: Tensor, noise?: Tensor): Tensor {
    return this.transform.call(inputIds, { noiseMask, attentionMask, noise });
  }

  /**
   * Writes the ONNX graph, with free batch and length, and all else that `@sg/client` needs. The graph is first run and
   * compared with the transform in evaluation mode, on short inputs and on any example; if they differ, nothing is written.
   */
  async export(folder: string, options: ExportOptions & TextExample = {}): Promise<ExportResult> {
    const examples = ['exampleInputIds', 'exampleNoiseMask', 'exampleAttentionMask'] as const;
    const checked = checkOptions('export', options, [...EXPORT_OPTIONS, ...examples]);
    return writeExport(folder, textPlan(this.transform, checked), checked);
  }

  /** The sizes, special token ids and model fingerprint that the graph carries, with `overrides` added or put in their place. */
  getMetadata(overrides: ExportMetadata = {}): ExportMetadata {
    return { ...textMetadata(this.transform), ...overrides };
  }
}
