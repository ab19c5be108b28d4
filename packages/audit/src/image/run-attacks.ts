import type { BlockSize } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { imageViews, type ImageView } from '@sg/losses';
import * as tf from '@tensorflow/tfjs-core';
import type { AttackResults } from '../attack-results';
import { unconvergedNote, type AttackLabel } from '../report/attackers';
import type { ImageAttack } from '../report/report';
import { range } from '../rows';
import { observedImages, send, type ImageContext, type Pairs } from './context';
import { Denoiser } from './denoiser';
import { imitateTransform } from './imitate';
import { meanOfRows } from './moments';
import { fitPatchRegression, patchSizeOf } from './patch-regression';
import { AS_SENT, firstImages } from './samples';
import { readImages, type Reading } from './score';
import { drawSurvey, trainDenoiser, type DenoiserTraining, type TrainedDenoiser } from './train-denoiser';

/** The views of the similarity loss that give an image. Every reading is clipped, so `clamp` is `identity`. */
function filters(): Record<string, ImageView> {
  const { identity, minMax, zScore, blur, gamma0, gamma1, wavelet } = imageViews();
  return {
    [AS_SENT]: identity,
    'Stretched from least to greatest': minMax,
    'Standardised contrast': zScore,
    'Blur of 1 pixel': imageViews({ blurSigma: 1 }).blur,
    'Blur of 2 pixels': blur,
    'Gamma 0.5': gamma0,
    'Gamma 2': gamma1,
    'Wavelet threshold': wavelet,
  };
}

/** The built-in attacks, in order. A denoiser may fall back on the reading of an attack that knows no more. */
class ImageAttacks {
  private leader?: Reading;

  constructor(
    private readonly context: ImageContext,
    private readonly results: AttackResults<Reading, ImageAttack>,
  ) {}

  async run(once: Pairs): Promise<void> {
    const { context } = this;
    const { steps, repeats } = context.settings;
    const brief = { maxSteps: Math.ceil(steps / 4), patience: 1 };
    const [blind, informed] = range(0, 2).map(() => new Denoiser(context.transform.inputShape));
    try {
      await this.look(once);
      const unpaired = await this.denoise({ name: 'Denoiser without pairs', attacker: 'model' }, blind, once, {
        name: 'the denoiser without pairs',
        source: await imitateTransform(context),
        ...brief,
      });
      const ofHost = this.leader as Reading;
      const patchSize = patchSizeOf(context);
      if (patchSize) await this.regress(once, patchSize);
      await this.denoise({ name: 'Denoiser', attacker: 'transform' }, informed, once, {
        name: 'the denoiser',
        source: (images) => send(context, images),
        patchSize,
        maxSteps: steps,
        patience: 2,
      });
      if (repeats === 1) return;
      context.progress(`Sending each image ${repeats} times`);
      const often = await send(context, once.clean, repeats, context.advance);
      await this.average(often, unpaired, ofHost);
      await this.denoise({ name: 'Denoiser', attacker: 'transform', repeats }, informed, often, {
        name: 'the denoiser of repeats',
        source: (images) => send(context, images, repeats),
        patchSize,
        ...brief,
      });
    } finally {
      for (const denoiser of [blind, informed]) denoiser.dispose();
    }
  }

  /** Only the pixels that a report may show are kept. */
  private add(label: AttackLabel, reading: Reading): void {
    this.results.add(label, { ...reading, pixels: firstImages(this.context, reading.pixels) });
  }

  /** @returns The best reading so far. */
  private consider(reading: Reading): Reading {
    this.leader = this.results.choose(reading, this.leader ?? reading);
    return this.leader;
  }

  /** The best linear reading of each patch. A denoiser starts from a smoothed one, and can take long to match it. */
  private async regress(pairs: Pairs, patchSize: BlockSize): Promise<void> {
    const { context } = this;
    context.progress('Fitting a linear regression');
    const survey = await send(context, drawSurvey(context));
    const unmix = await fitPatchRegression(context, survey, patchSize);
    const meanOf = (images: HostTensor): tf.Tensor =>
      tf.tensor(meanOfRows(images), [1, ...context.transform.inputShape]);
    const reading = await readImages(context, pairs, ({ clean, sent }) => [
      tf.add(unmix(tf.sub(sent, meanOf(survey.sent))), meanOf(survey.clean)),
      clean,
    ]);
    this.add({ name: 'Linear regression', attacker: 'transform' }, reading);
    this.consider(reading);
  }

  private async look(pairs: Pairs): Promise<void> {
    const { context } = this;
    context.progress('Trying simple filters');
    const views = Object.entries(filters());
    for (const [index, [name, view]] of views.entries()) {
      context.advance(index / (views.length + 1));
      const reading = await readImages(context, pairs, ({ clean, sent }) => [view(sent), clean]);
      this.add({ name, attacker: 'model' }, reading);
      this.consider(reading);
    }
    const { sobel } = imageViews();
    const edges = await readImages(context, pairs, ({ clean, sent }) => [sobel(sent), sobel(clean)]);
    this.add({ name: "Edges, against the original's edges", attacker: 'model' }, edges);
  }

  /** The host's own denoiser expects the noise of one request, so it may do worse than the plain average. */
  private async average(pairs: Pairs, blind: TrainedDenoiser, ofOne: Reading): Promise<void> {
    const { context } = this;
    const label = { attacker: 'model', repeats: context.settings.repeats } as const;
    const plain = await readImages(context, pairs, ({ clean, sent }) => [sent, clean]);
    this.add({ name: 'Average', ...label }, plain);
    const sent = { ...pairs, spread: { ...pairs.spread, data: new Float32Array(pairs.spread.data.length) } };
    const reading = this.results.choose(await blind.read(sent), plain, ofOne);
    this.add({ name: 'Denoiser without pairs', ...label, training: blind.training }, reading);
    this.consider(reading);
  }

  private async denoise(
    label: AttackLabel,
    model: Denoiser,
    pairs: Pairs,
    options: DenoiserTraining,
  ): Promise<TrainedDenoiser> {
    const trained = await trainDenoiser(this.context, model, options);
    const { training } = trained;
    if (!training.converged)
      this.context.notes.push(unconvergedNote(options.name.replace('the', 'The'), training.steps));
    this.add({ ...label, training }, this.consider(await trained.read(pairs)));
    return trained;
  }
}

/** Sends each of `observedImages` once, and attacks that. */
export async function runAttacks(context: ImageContext, results: AttackResults<Reading, ImageAttack>): Promise<void> {
  context.progress('Protecting the images');
  await new ImageAttacks(context, results).run(await send(context, observedImages(context), 1, context.advance));
  if (context.settings.repeats === 1)
    context.notes.push('The attacks on repeated requests were left out, and may recover more.');
}
