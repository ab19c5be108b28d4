import { sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import type { Step } from './plan';

const MOVING = ['Cast', 'Dropout', 'Flatten', 'Identity', 'Reshape', 'Squeeze', 'Transpose', 'Unsqueeze'];

/** Whether a step only rescales or clips probabilities, as to percentages or away from 0. */
function isCosmetic({ op, inputs }: Step): boolean {
  const [factor] = inputs.filter((input) => typeof input !== 'string');
  const scales = op === 'Mul' || (op === 'Div' && typeof inputs[0] === 'string');
  return op === 'Clip' || (scales && factor !== undefined && sizeOf(factor.shape) === 1 && factor.read()[0] > 0);
}

/** The steps of a graph that gives probabilities, with its last softmax or sigmoid and what rescales that left out. */
export function withoutProbabilities(steps: Step[]): Step[] {
  const byOutput = new Map(steps.map((step) => [step.output, step]));
  const imageInput = ({ inputs }: Step): number => inputs.findIndex((input) => typeof input === 'string');
  const dropped = new Set<Step>();
  let last = steps.at(-1);
  while (last && (MOVING.includes(last.op) || isCosmetic(last))) {
    if (!MOVING.includes(last.op)) dropped.add(last);
    last = byOutput.get(last.inputs[imageInput(last)] as string);
  }
  if (last?.op !== 'Softmax' && last?.op !== 'Sigmoid') return steps;
  dropped.add(last);
  return steps.map((step) =>
    dropped.has(step) ? { ...step, run: (...inputs) => tf.clone(inputs[imageInput(step)]) } : step,
  );
}
