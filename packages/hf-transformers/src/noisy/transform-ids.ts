import { defaultBackend, evalMode, type Backend, type Embedding, type Parameter, type Program } from '@sg/core-tensor';
import { formatShape, SgError, ValueError, type HostTensor } from '@sg/foundation';
import type { BaseNoiseLayer, NoiseLayerInputs } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';

/** Token ids with their masks, each `[batch, length]`. */
export interface MaskedIds {
  /** The int32 ids. */
  inputIds: HostTensor;
  /** True at private tokens. */
  noiseMask: HostTensor;
  /** True at real tokens. By default all are. */
  attentionMask?: HostTensor;
}

interface Compiled {
  backend: Backend;
  weights: Parameter[];
  program: Program<keyof MaskedIds, 'embeddings'>;
}

const compiled = new WeakMap<object, Compiled>();

/** Requires a noise mask, and gives one of `[batch, length]` a last axis, so that it cannot select features instead. */
export function withTokenMask(inputs: NoiseLayerInputs): NoiseLayerInputs {
  const { noiseMask } = inputs;
  if (!(noiseMask instanceof tf.Tensor) || noiseMask.rank < 2) {
    throw new ValueError(
      'The call needs noiseMask, a [batch, length] tensor that marks the private tokens. Take it from encodePrompt and padBatch.',
    );
  }
  return { ...inputs, noiseMask: noiseMask.rank === 2 ? tf.expandDims(noiseMask, -1) : noiseMask };
}

/** New transformed embeddings `[batch, length, width]` for int32 ids `[batch, length]`. */
export function transformIds(
  table: Embedding,
  layer: BaseNoiseLayer,
  ids: tf.Tensor,
  inputs: NoiseLayerInputs,
): tf.Tensor {
  return tf.tidy(() => layer.call(table.call(ids), withTokenMask(inputs)));
}

/** Refuses ids that a table of `rows` lacks. A compiled lookup would count a negative one from the end. */
export function checkIds(ids: ArrayLike<number>, rows: number): void {
  for (let i = 0; i < ids.length; i++) {
    if (Number.isInteger(ids[i]) && ids[i] >= 0 && ids[i] < rows) continue;
    throw new ValueError(`A token id is not a whole number from 0 to ${rows - 1}. Use the model's own tokenizer.`);
  }
}

/** The clean embeddings `[tokens, width]` of ids, looked up in host memory. */
export function embedIds({ weight, scale }: Embedding, ids: readonly number[]): HostTensor<Float32Array> {
  const [rows, width] = weight.shape;
  checkIds(ids, rows);
  const table = weight.readShared();
  const data = new Float32Array(ids.length * width);
  ids.forEach((id, at) => data.set(table.subarray(id * width, (id + 1) * width), at * width));
  return { data: scale === 1 ? data : data.map((value) => value * scale), shape: [ids.length, width] };
}

function checkedMask(name: string, mask: HostTensor | undefined, { shape }: HostTensor): HostTensor {
  const found = mask?.shape ? formatShape(mask.shape) : 'none';
  if (!mask || ![formatShape(shape), formatShape([...shape, 1])].includes(found)) {
    throw new ValueError(
      `${name} must have the shape of the ids, ${formatShape(shape)}, but has ${found}. Give one value for each token.`,
    );
  }
  return { data: Uint8Array.from(mask.data, (value) => (value === 0 ? 0 : 1)), shape };
}

/** Runs {@link transformIds} in evaluation mode, as one program for every batch and length, which `owner` keeps. */
export async function runTransform(
  owner: object,
  table: Embedding,
  layer: BaseNoiseLayer,
  { inputIds, noiseMask, attentionMask }: MaskedIds,
  backend: Backend = defaultBackend(),
): Promise<HostTensor<Float32Array>> {
  const { data, shape } = inputIds;
  if (shape.length !== 2 || data.length === 0) {
    throw new ValueError(`The ids have shape ${formatShape(shape)}. Give [batch, length], with at least one token.`);
  }
  checkIds(data, table.weight.shape[0]);
  const inputs = {
    inputIds: { data: Int32Array.from(data), shape },
    noiseMask: checkedMask('noiseMask', noiseMask, inputIds),
    attentionMask: checkedMask(
      'attentionMask',
      attentionMask ?? { data: new Uint8Array(data.length).fill(1), shape },
      inputIds,
    ),
  };
  const { embeddings } = await programFor(owner, table, layer, backend).run(inputs);
  if (embeddings.data.every(Number.isFinite)) return embeddings as HostTensor<Float32Array>;
  throw new SgError(
    'The transform gave values that are not finite. Its weights are damaged or diverged: copy or train it again.',
  );
}

/** Frees the program that `owner` keeps, once its runs have ended. */
export function releaseTransform(owner: object): void {
  void compiled.get(owner)?.program.dispose();
  compiled.delete(owner);
}

function programFor(owner: object, table: Embedding, layer: BaseNoiseLayer, backend: Backend): Compiled['program'] {
  const weights = [table.weight, ...layer.parameters()];
  const known = compiled.get(owner);
  if (known?.backend === backend && weights.every((weight, i) => weight === known.weights[i])) return known.program;
  releaseTransform(owner);
  const axes = ['batch', 'length'];
  const program = backend.compile<keyof MaskedIds, 'embeddings'>(
    ({ inputIds, ...masks }) => {
      const mode = evalMode(layer);
      try {
        return { embeddings: transformIds(table, layer, inputIds, masks) };
      } finally {
        mode.dispose();
      }
    },
    { freeAxes: { inputIds: axes, noiseMask: axes, attentionMask: axes }, constantWeights: true },
  );
  compiled.set(owner, { backend, weights, program });
  return program;
}
