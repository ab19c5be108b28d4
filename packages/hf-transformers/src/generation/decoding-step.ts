import type { Backend, Program } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import type { GeneratingModel } from './generating-model';

interface CompiledStep {
  program: Program;
  /** What the program took as fixed. Changes to the values of weights are the backend's to notice. */
  structure: unknown[];
}

const steps = new WeakMap<GeneratingModel, CompiledStep>();

/** The names of the cache's tensors among the inputs and outputs of a step. */
export function cacheNames(model: GeneratingModel): string[] {
  return model.layers.flatMap((_, i) => [`key${i}`, `value${i}`]);
}

function compileStep(model: GeneratingModel, backend: Backend): Program {
  const tokens = ['batch', 'length'];
  const freeAxes = {
    ids: tokens,
    embeddings: tokens,
    isId: tokens,
    mask: ['batch', 'past + length'],
    ...Object.fromEntries(cacheNames(model).map((name) => [name, ['batch', 'past']])),
  };
  const step = ({ ids, embeddings, isId, mask, ...past }: Record<string, tf.Tensor>): Record<string, tf.Tensor> => {
    const { logits, cache = [] } = model.call({
      inputsEmbeds: tf.where(tf.expandDims(isId, 2), model.getInputEmbeddings().call(ids), embeddings),
      attentionMask: mask,
      cache: model.layers.map((_, i) => ({ key: past[`key${i}`], value: past[`value${i}`] })),
      logitsToKeep: 1,
    });
    const tensors = cache.flatMap(({ key, value }) => [key, value]);
    return { logits, ...Object.fromEntries(cacheNames(model).map((name, i) => [name, tensors[i]])) };
  };
  return backend.compile<string, string>(step, { freeAxes, constantWeights: true });
}

/**
 * The one program that reads prompts and makes each next token's logits, at any batch size and length. It is kept until
 * the backend changes, or the model's members, hooks or flags do.
 */
export function decodingStep(model: GeneratingModel, backend: Backend): Program {
  const members = model
    .namedModules()
    .flatMap(([, module]): unknown[] => [
      module,
      ...Object.values(module),
      ...module.hooks.before,
      ...module.hooks.after,
    ]);
  const structure = [backend, ...members];
  const known = steps.get(model);
  if (known?.structure.length === structure.length && known.structure.every((x, i) => Object.is(x, structure[i]))) {
    return known.program;
  }
  releaseStep(model);
  const program = compileStep(model, backend);
  steps.set(model, { program, structure });
  return program;
}

/** Frees the model's program, if it has one. */
export function releaseStep(model: GeneratingModel): void {
  void steps.get(model)?.program.dispose();
  steps.delete(model);
}
