import type { Backend, Module, Program } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { disableLora, type CausalLM } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import { sum } from '../memory/estimate-memory';
import type { MeasureControls } from './measure-lookups';

/** For each row, the likeliest next tokens without protection and with it; between stages, the hidden states. */
export type Continuations = Record<'clean' | 'protected', HostTensor>;

/** Rows of token ids, and what is sent for their first tokens. */
export type ProtectedBatch = Record<'sent' | 'inputIds', HostTensor>;

type Stage = readonly [first: number, end: number];

/** The blocks that are in memory at once have about this many weights, which is 1 GiB. */
const STAGE_WEIGHTS = 2 ** 28;

export const countWeights = (module: Module): number => sum(module.parameters().map(({ size }) => size));

function stagesOf({ layers }: CausalLM, stageWeights: number): Stage[] {
  const size = Math.max(1, Math.floor(stageWeights / countWeights(layers[0])));
  return Array.from({ length: Math.ceil(layers.length / size) }, (_, at) => [
    at * size,
    Math.min(layers.length, (at + 1) * size),
  ]);
}

/** Runs a stage's blocks on `states`. What the model would do before them reaches no output, and so is not compiled. */
function runStage(model: CausalLM, [first, end]: Stage, states: tf.Tensor, promptTokens: number): tf.Tensor {
  const entry =
    first > 0 && model.layers[first].registerForwardPreHook<unknown[]>((_, [, ...rest]) => [states, ...rest]);
  try {
    if (end < model.layers.length) return model.backbone.call({ inputsEmbeds: states, numLayers: end }).lastHiddenState;
    const logitsToKeep = states.shape[1]! - promptTokens + 1;
    return tf.argMax(model.call({ inputsEmbeds: states, logitsToKeep }).logits, -1);
  } finally {
    if (entry) entry.dispose();
  }
}

function compileStage(
  model: CausalLM,
  stage: Stage,
  promptTokens: number,
  backend: Backend,
): Program<string, keyof Continuations> {
  const embed = ({ sent, inputIds }: Record<string, tf.Tensor>): Record<string, tf.Tensor> => {
    const clean = model.getInputEmbeddings().call(inputIds);
    return { clean, protected: tf.concat([sent, tf.slice(clean, [0, promptTokens, 0])], 1) };
  };
  return backend.compile(
    (inputs: Record<string, tf.Tensor>) => {
      const states = stage[0] === 0 ? embed(inputs) : inputs;
      const withAdapter = runStage(model, stage, states.protected, promptTokens);
      const withoutAdapter = disableLora(model);
      try {
        return { protected: withAdapter, clean: runStage(model, stage, states.clean, promptTokens) };
      } finally {
        withoutAdapter.dispose();
      }
    },
    { constantWeights: true },
  );
}

/**
 * Predicts each token after the prompts. A large model runs in stages of a few blocks, so it is never in memory whole.
 * The result has as many of the batches as fit in `maxSeconds`, and at least one.
 */
export async function predictNextTokens(
  model: CausalLM,
  batches: readonly ProtectedBatch[],
  options: MeasureControls & { maxSeconds: number; records?: number; stageWeights?: number },
): Promise<Continuations[]> {
  const { backend, signal, onProgress, maxSeconds, stageWeights = STAGE_WEIGHTS } = options;
  const [size, promptTokens] = batches[0].sent.shape;
  // Repeats may fill the last batch.
  const { records = Infinity } = options;
  const stages = stagesOf(model, stageWeights);
  const deadline = performance.now() + (1000 * maxSeconds) / stages.length;
  const values: Record<string, HostTensor>[] = [...batches];
  for (const [index, stage] of stages.entries()) {
    const program = compileStage(model, stage, promptTokens, backend);
    const part = stages.length > 1 ? `, in part ${index + 1} of ${stages.length} of the model` : '';
    try {
      for (let at = 0; at < values.length; at++) {
        signal?.throwIfAborted();
        onProgress?.(`Scoring records: ${at * size} of ${Math.min(records, values.length * size)}${part}`);
        values[at] = await program.run(values[at]);
        if (index === 0 && performance.now() >= deadline) values.length = at + 1;
      }
    } finally {
      await program.dispose();
    }
  }
  return values as Continuations[];
}
