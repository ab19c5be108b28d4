import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ImageClient } from '@sg/client';
import { fromFolder } from '@sg/client/node';
import { EagerBackend, Generator } from '@sg/core-tensor';
import { StainedGlassTransformForText } from '@sg/hf-transformers';
import * as layers from '@sg/noise-layers';
import { StainedGlassTransformForImages } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import ort from 'onnxruntime-node';
import { beforeAll, describe, expect, it } from 'vitest';
import { maxDifference } from '../../../testing/numeric';
import { hasPython, runPython } from '../../../testing/python';
import { scratchFolder } from '../../../testing/scratch';
import { scramble, toyModel, toyTransform } from '../../../testing/toy-deployment';
import { exportTransform } from './export-transform';
import { ExportableStainedGlassTransformForText } from './exportable-text-transform';

const root = scratchFolder();
const [plain, split] = [join(root, 'plain'), join(root, 'split')];
const transform = toyTransform();
const random = new Generator({ seed: 2 });

/** How far the graph in `folder` is from the library, on random ids and masks. Row 1 is padded left, row 2 right. */
async function differenceAt(folder, source, batch, length) {
  const shape = [batch, length];
  const noiseShape = source.noiseLayer.noiseShape([...shape, source.width]);
  const ids = random.integers(batch * length, 384);
  const isPad = (row, at) => (row === 1 && at < length >> 1) || (row === 2 && at > length >> 1);
  const attention = ids.map((_, i) => Number(!isPad(Math.floor(i / length), i % length)));
  const mask = Uint8Array.from(ids, (id, i) => (i === 0 || id % 5 ? attention[i] : 0));
  const noise = random.normalValues(batch * length * noiseShape[2]);
  const session = await ort.InferenceSession.create(join(folder, 'model.onnx'), { intraOpNumThreads: 1 });
  const { embeddings } = await session.run({
    input_ids: new ort.Tensor('int64', BigInt64Array.from(ids, BigInt), shape),
    attention_mask: new ort.Tensor('int64', BigInt64Array.from(attention, BigInt), shape),
    noise_mask: new ort.Tensor('bool', mask, shape),
    noise: new ort.Tensor('float32', noise, noiseShape),
  });
  await session.release();
  const library = new EagerBackend().compile(({ ids, ...inputs }) => ({ y: source.eval().call(ids, inputs) }));
  const { y } = await library.run({
    ids: { data: ids, shape },
    attentionMask: { data: attention, shape },
    noiseMask: { data: mask, shape },
    noise: { data: noise, shape: noiseShape },
  });
  expect(embeddings.dims).toEqual([...shape, source.width]);
  return maxDifference(embeddings.data, y.data);
}

beforeAll(async () => {
  await new ExportableStainedGlassTransformForText({ transform }).export(plain, { metadata: { owner: 'us' } });
  await exportTransform(transform, split, { externalDataAbove: 0 });
});

describe('a text transform', () => {
  it.each([1, 3].flatMap((batch) => [1, 7, 200].map((length) => [batch, length])))(
    'equals the library at %i x %i',
    async (batch, length) => {
      expect(await differenceAt(plain, transform, batch, length)).toBeLessThan(1e-4);
    },
  );

  it.skipIf(!hasPython)('passes onnx.checker, with free axes, metadata and no random op', () => {
    const script = `
import onnx
for path in given: onnx.checker.check_model(path, full_check=True)
model = onnx.load(given[0])
nodes = lambda graph: [n for node in graph.node for n in [node, *(m for a in node.attribute for m in nodes(a.g))]]
port = lambda p: [p.name, p.type.tensor_type.elem_type, [d.dim_param or d.dim_value for d in p.type.tensor_type.shape.dim]]
result = dict(
    ports=[port(p) for p in [*model.graph.input, *model.graph.output]],
    ops=sorted({node.domain + node.op_type for node in nodes(model.graph)}),
    metadata={p.key: p.value for p in model.metadata_props})`;
    const { ports, ops, metadata } = runPython(script, [join(plain, 'model.onnx'), join(split, 'model.onnx')]);
    expect(ports).toEqual([
      ['input_ids', 7, ['batch', 'length']],
      ['attention_mask', 7, ['batch', 'length']],
      ['noise_mask', 9, ['batch', 'length']],
      ['noise', 1, ['batch', 'length', 16]],
      ['embeddings', 1, ['batch', 'length', 16]],
    ]);
    expect(ops).toContain('MatMul');
    expect(ops.join()).not.toMatch(/Random|Bernoulli|Multinomial|Dropout|microsoft/);
    expect(metadata).toMatchObject({
      formatVersion: '1',
      kind: 'text',
      width: '16',
      vocabSize: '384',
      bosTokenId: '1',
      owner: 'us',
    });
  });

  it('gives different noise in two fresh processes that load no TensorFlow.js, though it was seeded', () => {
    const script = `
      import { TextClient } from './packages/client/src/index.ts';
      import { fromFolder } from './packages/client/src/node.ts';
      const { data } = await (await TextClient.load(fromFolder(process.argv[1]))).protect('Hi');
      console.log(JSON.stringify({ values: [...data], hasTensorFlow: '_tfGlobals' in globalThis }));`;
    const run = () =>
      JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, plain]));
    const [first, second] = [run(), run()];
    expect(first.values.map((value, i) => value === second.values[i])).toEqual([
      ...Array(16).fill(true),
      ...Array(16).fill(false),
    ]);
    expect([first.hasTensorFlow, '_tfGlobals' in globalThis]).toEqual([false, true]);
  });

  it('keeps large weights in a second file, which goes when an export without one replaces it', async () => {
    expect(statSync(join(split, 'model.onnx.data')).size).toBeGreaterThan(384 * 16 * 4);
    expect(await differenceAt(split, transform, 3, 7)).toBeLessThan(1e-4);
    await expect(exportTransform(transform, split)).rejects.toThrow('already holds');
    await expect(exportTransform(transform, split, { overWrite: true })).rejects.toThrow('Write "overwrite"');
    await exportTransform(transform, split, { overwrite: true });
    expect(readdirSync(split).sort()).toEqual(['export.json', 'model.onnx', 'tokenizer.json', 'tokenizer_config.json']);
  });

  it.each([
    [
      'a masker, experts and dropout',
      (base) =>
        new layers.TransformerCloak({
          ...base,
          scale: [0.1, 1],
          percentToMask: 0.25,
          meanNumExperts: 3,
          stdDropout: 0.5,
        }),
    ],
    ['diffusion', (base) => new layers.DiffusionCloak({ ...base, scale: [0.1, 0.5], numDiffusionSteps: 2 })],
    ['a budget', (base) => new layers.BudgetCloak({ ...base, bits: 2, peakBits: 4, codebookSize: 8 })],
  ])('exports with %s', async (name, makeLayer) => {
    const other = toyTransform(toyModel(), makeLayer).train();
    await exportTransform(other, join(root, name));
    expect(other.noiseLayer.training).toBe(true);
    expect(await differenceAt(join(root, name), other, 3, 9)).toBeLessThan(1e-4);
  });

  it('is not written if its graph is wrong at a size that was not traced', async () => {
    const other = toyTransform();
    other.noiseLayer.registerForwardHook((_, __, output) => (output.shape[1] === 1 ? tf.add(output, 0.01) : output));
    await expect(exportTransform(other, join(root, 'wrong'))).rejects.toThrow('differs from the transform by 0.010');
    expect(existsSync(join(root, 'wrong'))).toBe(false);
  });

  it('is checked on an example too, which can be longer than any built-in input', async () => {
    const other = toyTransform();
    other.noiseLayer.registerForwardHook((_, __, output) => (output.shape[1] > 70 ? tf.add(output, 0.01) : output));
    const exportable = new ExportableStainedGlassTransformForText({ transform: other });
    const check = (length) =>
      exportable.export(join(root, `example-${length}`), {
        exampleInputIds: { data: random.integers(length, 384), shape: [1, length] },
        exampleNoiseMask: tf.greater(tf.reshape(tf.range(0, length), [1, length]), 0),
      });
    expect((await check(70)).maxDifference).toBeLessThan(1e-4);
    await expect(check(71)).rejects.toThrow('by 0.010 at the shape [1, 71, 16]');
  });

  it.each([
    [{ exampleNoiseMask: tf.ones([1, 2]) }, 'Give exampleInputIds too'],
    [{ exampleInputIds: tf.tensor([[1, 384]]) }, 'ids from 0 to 383'],
    [
      { exampleInputIds: tf.tensor([[1, 2]]), exampleAttentionMask: tf.ones([2]) },
      'exampleAttentionMask has shape [2]',
    ],
  ])('refuses a bad example (%#)', async (example, message) => {
    const exportable = new ExportableStainedGlassTransformForText({ transform });
    await expect(exportable.export(join(root, 'bad'), example)).rejects.toThrow(message);
  });

  it('runs eagerly in the order of the reference, with its own noise where the mask says', () => {
    const exportable = new ExportableStainedGlassTransformForText({ transform });
    const run = () =>
      exportable
        .call(tf.tensor([[5, 6]], [1, 2], 'int32'), tf.tensor([[false, true]]), tf.ones([1, 2], 'int32'))
        .arraySync()[0];
    const [first, second] = [run(), run()];
    expect(first[0]).toEqual([...transform.embeddings.weight.read().subarray(80, 96)]);
    expect(first[1]).not.toEqual(second[1]);
  });

  it('shows its parts, and metadata that can be overridden', () => {
    const model = toyModel();
    const short = StainedGlassTransformForText.fromModel(model, transform.noiseLayer, { maxLength: 4 });
    const exportable = new ExportableStainedGlassTransformForText({ transform: short });
    expect(exportable.embedTokens).toBe(model.getInputEmbeddings());
    expect(exportable.meanEstimator).toBe(transform.noiseLayer.meanEstimator);
    expect(exportable.stdEstimator).toBe(transform.noiseLayer.stdEstimator);
    expect(exportable.getMetadata({ width: 3, note: true })).toMatchObject({
      modelType: 'llama',
      noiseLayer: 'TransformerCloak',
      maxLength: 4,
      contextLength: 512,
      width: 3,
      note: true,
    });
    expect(() => new ExportableStainedGlassTransformForText({ transform: plain })).toThrow('use exportTransform');
  });
});

describe('an image transform', () => {
  const inputShape = [3, 10, 12];
  const shared = { scale: [0.1, 1], inputShape: [-1, ...inputShape] };

  it.each([
    [
      'patch',
      () => new layers.PatchCloakNoiseLayer({ ...shared, colorChannels: 3, patchSize: 4, percentToMask: 0.25 }),
    ],
    [
      'frequency',
      () =>
        new layers.PatchCloakNoiseLayerFrequencySpace({
          ...shared,
          colorChannels: 3,
          patchSize: 4,
          percentToMask: 0.25,
        }),
    ],
  ])('exports a %s layer', async (name, makeLayer) => {
    const noiseLayer = makeLayer();
    scramble(noiseLayer, 0.05);
    const result = await exportTransform(
      new StainedGlassTransformForImages({ noiseLayer, inputShape }),
      join(root, name),
    );
    expect(result.maxDifference).toBeLessThan(1e-4);
  });

  it('normalises, and adds noise of the stated size, from a saved folder through the client', async () => {
    const noiseLayer = new layers.CloakNoiseLayer({ ...shared, rhosInit: 0 });
    await new StainedGlassTransformForImages({ noiseLayer, inputShape, mean: [0.25], std: [0.125] }).save(
      join(root, 'saved'),
    );
    await exportTransform(join(root, 'saved'), join(root, 'cloak'));
    const client = await ImageClient.load(fromFolder(join(root, 'cloak')));
    const pixels = { data: new Float32Array(100 * 360).fill(0.5), shape: [100, ...inputShape] };
    const { data, shape } = await client.protect(pixels);
    const average = (of) => data.reduce((sum, value) => sum + of(value), 0) / data.length;
    expect(shape).toEqual(pixels.shape);
    expect(average((value) => value)).toBeCloseTo(2, 1);
    expect(Math.sqrt(average((value) => (value - 2) ** 2))).toBeCloseTo(0.55, 1);
    await expect(client.protect({ ...pixels, data: pixels.data.fill(128) })).rejects.toThrow('Divide bytes by 255');
    await expect(client.protect({ ...pixels, shape: [100, 10, 12, 3] })).rejects.toThrow('[batch, 3, 10, 12]');
    await client.dispose();
  });
});
