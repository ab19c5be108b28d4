// Makes the table and the pictures of docs/images.md, for a classifier with ImageNet's normalisation:
//   npx tsx scripts/image-tradeoff.ts MODEL TRAINING_DATA TEST_DATA SAMPLE_PICTURES RUNS_FOLDER
// Transforms, checkpoints and finished rows are kept in RUNS_FOLDER, so an interrupted run continues when repeated.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { auditImageTransform } from '@sg/audit';
import type { HostTensor } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import { CloakNoiseLayer } from '@sg/noise-layers';
import { measureImageTransform, ProgressBar, trainImageTransform, type ImageTrainingConfig } from '@sg/train';
import { contactSheet, loadClassifier, openImageDataset, StainedGlassTransformForImages } from '@sg/vision';
import { loadPlotter } from '../packages/audit/src/page/plotter';

const SHORT_RUN = { steps: 600, batchSize: 16 };
const SHORT_AUDIT = { pictures: 256, steps: 300, repeats: 1, samples: false, seed: 1 };

const RUNS: Record<string, ImageTrainingConfig> = {
  'frequency-0.3': { layer: 'frequency', denoiserWeight: 0.3 },
  'frequency-1': { layer: 'frequency', denoiserWeight: 1 },
  'frequency-3': { layer: 'frequency', denoiserWeight: 3 },
  'frequency-10': { layer: 'frequency', denoiserWeight: 10 },
  'patch-0.3': { layer: 'patch', denoiserWeight: 0.3 },
  'patch-1': { layer: 'patch', denoiserWeight: 1 },
  'sealed-0.3': { layer: 'frequency', denoiserWeight: 0.3, sealMask: true },
  'sealed-3': { layer: 'frequency', denoiserWeight: 3, sealMask: true, mask: 0.9 },
};

const args = process.argv.slice(2);
if (args.length !== 5) throw new Error('Give MODEL TRAINING_DATA TEST_DATA SAMPLE_PICTURES RUNS_FOLDER.');
const [modelPath, trainingPath, testPath, samplesPath, runs] = args;
const model = await loadClassifier(modelPath);
const training = await openImageDataset(trainingPath, { shape: model.inputShape });
const test = await openImageDataset(testPath, { shape: model.inputShape });
const samples = await openImageDataset(samplesPath, { shape: model.inputShape });
const clean = await samples.read([...samples.names.keys()]);

const points: { name: string; accuracy: number; recovered: number }[] = [];

async function trained(name: string, config: ImageTrainingConfig): Promise<StainedGlassTransformForImages> {
  const out = join(runs, name);
  if (!existsSync(join(out, 'transform.json'))) {
    const bar = new ProgressBar({ unit: 'pictures' });
    const resume = existsSync(join(out, 'checkpoint.safetensors'));
    await trainImageTransform(model, training, { ...config, seed: 1, out, resume, onProgress: bar.update });
    bar.finish();
  }
  return StainedGlassTransformForImages.load(out);
}

function plainNoise(
  { inputShape, mean, std }: StainedGlassTransformForImages,
  strength: number,
): StainedGlassTransformForImages {
  const noiseLayer = new CloakNoiseLayer({
    inputShape: [-1, ...inputShape],
    scale: [0, 2 * strength],
    rhosInit: 0,
    valueRange: null,
  });
  return new StainedGlassTransformForImages({ noiseLayer, inputShape, mean, std });
}

/** Writes a strip of pictures, and gives the Markdown that shows it. */
async function strip(name: string, pixels: HostTensor): Promise<string> {
  writeFileAtomic(
    join(import.meta.dirname, '../docs/images', `${name}.png`),
    await contactSheet([pixels], { scale: 2 }),
  );
  return `![${name}](images/${name}.png)`;
}

async function measureRow(name: string, transform: StainedGlassTransformForImages): Promise<string> {
  transform.noiseLayer.manualSeed(1);
  const { accuracy } = await measureImageTransform(transform, model, test);
  const { attacks } = await auditImageTransform(transform, model, test, { ...SHORT_AUDIT, attackerPictures: training });
  const [{ recovered, psnr }] = attacks;
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const denoised = `${recovered.toFixed(3)}, ${psnr.value.toFixed(1)} dB`;
  return [name, percent(accuracy), denoised].join(' | ');
}

async function printRow(name: string, transform: StainedGlassTransformForImages): Promise<void> {
  const path = join(runs, `${name}.txt`);
  if (!existsSync(path)) writeFileAtomic(path, await measureRow(name, transform));
  transform.noiseLayer.manualSeed(1);
  const picture = await strip(name, transform.toPixels(await transform.protect(clean)));
  const row = readFileSync(path, 'utf8');
  console.log(`| ${row} | ${picture} |`);
  const [accuracy, recovered] = row.split(' | ').slice(1).map(parseFloat);
  points.push({ name, accuracy, recovered });
}

mkdirSync(runs, { recursive: true });
await strip('clean', clean);
const byDefault = await trained('default', {});
await printRow('default', byDefault);
for (const meanStd of [0.25, 0.5]) await printRow(`plain-${meanStd}`, plainNoise(byDefault, meanStd));
for (const [name, config] of Object.entries(RUNS))
  await printRow(name, await trained(name, { ...SHORT_RUN, ...config }));

const isBest = ({ accuracy, recovered }: (typeof points)[number]): boolean =>
  !points.some((other) => other.accuracy > accuracy - 1 && other.recovered < recovered);
const best = points.filter(isBest).sort((a, b) => a.recovered - b.recovered);
const { Plot, draw } = await loadPlotter();
const place = { x: 'recovered', y: 'accuracy' };
const curve = draw('Accuracy against what the denoiser recovers', {
  style: { fontSize: '13px', background: 'white', color: 'black' },
  x: { label: 'MS-SSIM after denoising', domain: [0, 1] },
  y: { label: 'Accuracy, %', domain: [0, 100], grid: true },
  marks: [
    Plot.line(best, place),
    Plot.dot(points, place),
    Plot.text(best, { ...place, text: 'name', textAnchor: 'end', dx: -8, dy: -6 }),
  ],
});
const svg = curve.source.replace('<svg ', '<svg xmlns="http://www.w3.org/2000/svg" ');
writeFileAtomic(join(import.meta.dirname, '../docs/images/image-curve.svg'), svg);
