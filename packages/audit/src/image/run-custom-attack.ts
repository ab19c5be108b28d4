import { formatShape, ValueError } from '@sg/foundation';
import { checkMayProtect } from '../custom-attack';
import type { CustomImageAttack } from './attack-input';
import { observedImages, send, type ImageContext } from './context';
import { readImages, type Reading } from './score';

export async function runCustomAttack(context: ImageContext, attack: CustomImageAttack): Promise<Reading> {
  const { clean, sent } = await send(context, observedImages(context));
  const { training } = context.split;
  const read = await attack.run({
    sent,
    examples: { data: training.data.slice(), shape: training.shape },
    async protect(images) {
      checkMayProtect(attack);
      return (await send(context, images)).sent;
    },
    signal: context.signal,
    onProgress: context.advance,
  });
  const fits = String(read?.shape) === String(clean.shape) && read.data?.length === clean.data.length;
  if (!fits || !read.data.every(Number.isFinite))
    throw new ValueError(`The attack "${attack.name}" must return finite pixels of shape ${formatShape(clean.shape)}.`);
  const pixels = { data: Float32Array.from(read.data), shape: clean.shape };
  return readImages(context, { pixels, clean }, (inputs) => [inputs.pixels, inputs.clean]);
}
