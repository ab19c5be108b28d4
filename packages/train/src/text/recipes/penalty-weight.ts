import { customOp, detach, Module, Parameter } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';

/** The weight stays from about 0.007 to 20, so that it neither overflows nor needs long to come back. */
const LOWEST = -5;
const HIGHEST = 20;
/** Keeps the level's gradient a small part of the norm that is clipped. Adam's step does not depend on it. */
const GRADIENT_SCALE = 0.1;
/** The peak learning rate of a penalty weight, whatever the run's is. */
const STEERING_RATE = 0.01;

/**
 * A Lagrange multiplier: the weight of a penalty, which grows while a target is missed and shrinks while it is passed.
 * The optimizer moves it like any weight, so checkpoints keep it and all processes agree on it.
 * `call(penalty, shortfall)` gives the weighted penalty; both are scalars.
 */
export class PenaltyWeight extends Module<[penalty: tf.Tensor, shortfall: tf.Tensor], tf.Tensor> {
  /** The weight is its softplus. */
  readonly level = new Parameter({ shape: [] });

  forward(penalty: tf.Tensor, shortfall: tf.Tensor): tf.Tensor {
    const level = this.level.value;
    const steering = customOp(
      [level],
      () => {
        const hasRoom = tf.where(tf.greater(shortfall, 0), tf.less(level, HIGHEST), tf.greater(level, LOWEST));
        return { value: tf.zerosLike(level), saved: [tf.where(hasRoom, tf.mul(shortfall, -GRADIENT_SCALE), 0)] };
      },
      (dy, [slope]) => [tf.mul(dy, slope)],
    );
    return tf.add(tf.mul(tf.softplus(detach(level)), penalty), steering);
  }
}

/** The factors on `learningRate` that give `weights` their own rate, and leave other parameters alone. */
export function steeringRates(
  weights: readonly PenaltyWeight[],
  learningRate: number,
): (parameter: Parameter) => number {
  return (parameter) => (weights.some(({ level }) => level === parameter) ? STEERING_RATE / learningRate : 1);
}
