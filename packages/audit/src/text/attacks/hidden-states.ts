import { Generator } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { range } from '../../rows';
import { partOf, runOnRows, type Session } from '../../session';
import { best } from '../../statistics';
import { accuracy, padPrompts, rowsAtOnce, type Guesses, type TextContext } from '../context';
import { fitRidge, readLinearly, ridgeRows } from './ridge';

/**
 * Runs the model's first layers on what was sent, and reads tokens from their output with a linear probe. The probe
 * learns from the attacker's own text under plain noise of the embeddings' size, so it needs no pairs.
 */
export async function readHiddenStates(context: TextContext): Promise<{ guesses: Guesses; layer: number }> {
  const { model, observed, attacker, settings, random } = context;
  const prompts = padPrompts(attacker.draw(Math.ceil(ridgeRows(context) / 2)), context.length);
  const generator = new Generator({ seed: random.integers(1, 2 ** 31)[0] });
  const readings = [];
  const layers = Math.min(settings.hiddenLayers, model.backbone.layers.length);
  for (const layer of range(1, layers + 1)) {
    const statesOf = async <Input extends string>(
      rows: Record<Input | 'attentionMask', HostTensor>,
      embed: (inputs: Record<Input, tf.Tensor>) => tf.Tensor,
      advance?: Session['advance'],
    ): Promise<HostTensor> => {
      const { states } = await runOnRows(
        context,
        rows,
        rowsAtOnce(context),
        (inputs) => ({
          states: model.backbone.call({
            inputsEmbeds: embed(inputs),
            attentionMask: inputs.attentionMask,
            numLayers: layer,
          }).lastHiddenState,
        }),
        advance,
      );
      return states;
    };
    const own = await statesOf<'inputIds' | 'noiseMask'>(
      prompts,
      ({ inputIds, noiseMask }) => {
        const clean = model.getInputEmbeddings().call(inputIds);
        const std = tf.mul(
          tf.sqrt(tf.mean(tf.square(clean), -1, true)),
          tf.expandDims(tf.cast(noiseMask, 'float32'), -1),
        );
        return tf.add(clean, tf.mul(generator.normal(clean.shape), std));
      },
      partOf(context, layer - 1, layers),
    );
    const { reader } = await fitRidge(context, { ...prompts, sent: own });
    const seen = await statesOf<'sent'>(
      { sent: observed.sent, attentionMask: observed.attentionMask },
      ({ sent }) => sent,
    );
    readings.push({ guesses: (await readLinearly(context, reader, seen)).guesses, layer });
  }
  return best(readings, ({ guesses }) => accuracy(observed, guesses, context.heldOutRows));
}
