import * as tf from '@tensorflow/tfjs-core';
import { expect, it, vi } from 'vitest';
import { Parameter, silenceEagerTrainingWarning, valueAndGrads } from '../index';

it('says once how to compile, after several slow steps that were not silenced', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const weight = new Parameter({ shape: [1] });
  const takeSteps = (milliseconds) => {
    const loss = () => {
      now += milliseconds;
      return tf.sum(weight.value);
    };
    for (let step = 0; step < 20; step++) valueAndGrads(loss, [weight]);
  };

  takeSteps(10);
  const silence = silenceEagerTrainingWarning();
  takeSteps(2000);
  silence.dispose();
  expect(warn).not.toHaveBeenCalled();
  takeSteps(2000);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/took 2\.0 s\. compileTrainingStep/)]]);
});
