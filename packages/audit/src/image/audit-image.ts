import type { ImageClassifier, ImageDataset, StainedGlassTransformForImages } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { describeProvenance } from '../report/provenance';
import type { ImageAttack, ImageReport } from '../report/report';
import { runAudit, type AuditTask } from '../run-audit';
import type { CustomImageAttack } from './attack-input';
import type { ImageContext } from './context';
import { measureUtility } from './measure-utility';
import { meanOfRows } from './moments';
import { resolveImageSettings, type ImageAuditOptions } from './options';
import { runAttacks } from './run-attacks';
import { runCustomAttack } from './run-custom-attack';
import { collectSamples } from './samples';
import { meanFrom, readImages, scoreAttack, type Reading } from './score';
import { splitImages } from './split-images';

const SMALL_DENOISER =
  'The denoisers are small and have seen only these images. A large pretrained one may recover more.';

function imageTask(
  context: ImageContext,
  classifier: ImageClassifier,
  data: ImageDataset,
): AuditTask<
  Reading,
  ImageAttack,
  CustomImageAttack,
  Pick<ImageReport, 'utility' | 'noHost'>,
  Pick<ImageReport, 'data' | 'samples'>
> {
  const { split, transform, settings, notes } = context;
  return {
    score: (label, reading) => scoreAttack(context, label, reading),
    scoreHeldOut: ({ similarity }) => meanFrom(similarity, split.indices.length),
    measureCost: () => measureUtility(context, classifier, data),
    attack: (results) => runAttacks(context, results),
    runCustom: (attack) => runCustomAttack(context, attack),
    guess() {
      const meanImage = meanOfRows(split.training);
      return readImages(context, { clean: split.targets }, ({ clean }) => [
        tf.broadcastTo(tf.tensor(meanImage, [...transform.inputShape]), clean.shape),
        clean,
      ]);
    },
    async describe(results, guess) {
      notes.push(SMALL_DENOISER);
      return {
        data: { pictures: split.indices.length, attackerPictures: split.training.shape[0] + split.heldOut.shape[0] },
        ...(settings.samples !== false && { samples: await collectSamples(context, results, guess) }),
      };
    },
    dispose: () => context.protect.dispose(),
  };
}

/**
 * Measures what an image transform costs, and what attackers recover of the images that it protects. Images drawn at
 * random are attacked, and the attackers learn from the others.
 *
 * @param data - At least 8 images, like those that the transform will protect. It should not have been trained on them.
 */
export async function auditImageTransform(
  transform: StainedGlassTransformForImages,
  classifier: ImageClassifier,
  data: ImageDataset,
  options: ImageAuditOptions = {},
): Promise<ImageReport> {
  const settings = resolveImageSettings(options);
  transform.checkModel(classifier);
  const found = await runAudit({ modules: [transform], noiseLayer: transform.noiseLayer }, options, async (session) => {
    const split = await splitImages(session, data, transform.inputShape, settings);
    const protect = session.backend.compile<'clean', 'sent'>(
      ({ clean }) => ({ sent: transform.denormalize(transform.call(clean)) }),
      { freeAxes: { clean: ['rows'] }, constantWeights: true },
    );
    return imageTask({ ...session, transform, settings, split, protect }, classifier, data);
  });
  const { steps, repeats, seed } = settings;
  return {
    formatVersion: 1,
    kind: 'image',
    provenance: describeProvenance({ steps, repeats, seed }, transform),
    ...found,
  };
}
