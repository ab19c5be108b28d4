import { OnnxBackend } from '@sg/backend-onnx';
import { resolveImageModel } from '@sg/hf-transformers';
import { describe, expect, it } from 'vitest';
import { hasHub } from '../../../../testing/hub';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { readImage } from '../images/read-image';
import { loadClassifier } from './load-classifier';

const PHOTO = 'docs/images/clean.png';
const MODELS = ['microsoft/resnet-50', ...(process.env.SG_ALL_MODELS ? ['google/vit-base-patch16-224'] : [])];

const CLASSIFY = `
import torch, transformers as T
from PIL import Image
model = T.AutoModelForImageClassification.from_pretrained(given['folder'])
kind = T.ViTImageProcessorPil if model.config.model_type == 'vit' else T.ConvNextImageProcessorPil
inputs = kind.from_pretrained(given['folder'])(Image.open(given['photo']).convert('RGB'), return_tensors='pt')
with torch.no_grad(): result = model(**inputs).logits[0].tolist()`;

describe.skipIf(!hasHub || !hasPython)('published image models', () => {
  it.each(MODELS)("%s gives Python's logits for a picture file", { timeout: 600_000 }, async (id) => {
    const classifier = await loadClassifier(`hf:${id}`);
    const { inputShape: shape, resize, mean, std } = classifier;
    const channelAt = (at) => Math.floor(at / (shape[1] * shape[2]));
    const { data } = await readImage(PHOTO, { shape, resize });
    const x = {
      data: data.map((value, at) => (value - mean[channelAt(at)]) / std[channelAt(at)]),
      shape: [1, ...shape],
    };
    const { logits } = await new OnnxBackend().compile(({ x }) => ({ logits: classifier.call(x) })).run({ x });
    const theirs = runPython(CLASSIFY, { folder: await resolveImageModel(`hf:${id}`), photo: PHOTO });
    expect(maxDifference(logits.data, theirs)).toBeLessThan(1e-4);
  });
});
