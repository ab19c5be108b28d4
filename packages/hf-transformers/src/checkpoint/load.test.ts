import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encodeSafetensors } from '@sg/core-tensor';
import { openSafetensors, saveSafetensors } from '@sg/core-tensor/node';
import { describe, expect, it, vi } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { BertModel, causalLMFromConfig, loadBackbone, loadCausalLM, loadModel, saveModel } from '../index';

const [HEAD, TABLE, NORM] = ['lm_head.weight', 'model.embed_tokens.weight', 'model.norm.weight'];
const original = seeded(causalLMFromConfig(tinyConfig()));
const state = original.stateDict();
const without = (name) => Object.fromEntries(Object.entries(state).filter(([key]) => key !== name));

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({ 'config.json': JSON.stringify(tinyConfig()), ...files })) {
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const checkpoint = (tensors, overrides) =>
  folderWith({ 'config.json': JSON.stringify(tinyConfig(overrides)), 'model.safetensors': encodeSafetensors(tensors) });

/** A checkpoint whose header was edited, and padded so that the data starts at an odd offset. */
function withHeader(edit, options) {
  const bytes = Buffer.from(encodeSafetensors(state, options));
  const end = 8 + bytes.readUInt32LE(0);
  const header = Buffer.from(edit(bytes.subarray(8, end).toString()) + ' ');
  const length = Buffer.alloc(8);
  length.writeUInt32LE(header.length);
  return folderWith({ 'model.safetensors': Buffer.concat([length, header, bytes.subarray(end)]) });
}

async function saved(options) {
  const folder = scratchFolder();
  await saveModel(original, folder, options);
  return folder;
}

it('loads a model frozen, in evaluation mode, with its weights still in the file', async () => {
  const model = await loadCausalLM(await saved());
  expect(model.parameters().every(({ device, requiresGrad }) => device === 'file' && !requiresGrad)).toBe(true);
  expect(model.namedModules().some(([, module]) => module.training)).toBe(false);
  expect(model.stateDict()).toEqual(state);
});

it.each([
  ['BF16', 2 ** -8],
  ['F16', 2 ** -11],
])('loads %s from an unaligned offset', async (floatType, precision) => {
  const loaded = (await loadCausalLM(withHeader((header) => header, { floatType }))).stateDict();
  expect([...loaded[NORM].data]).toEqual(Array(8).fill(1));
  expect(maxDifference(loaded[HEAD].data, state[HEAD].data)).toBeLessThan(2 * precision);
});

describe('a tied head', () => {
  it.each([
    [HEAD, TABLE],
    [TABLE, HEAD],
  ])('loads without %s, unless the flag is off', async (absent, present) => {
    const folder = checkpoint(without(absent), { tie_word_embeddings: true });
    const model = await loadCausalLM(folder);
    expect(model.lm_head.weight).toBe(model.getInputEmbeddings().weight);
    expect(model.lm_head.weight.read()).toEqual(state[present].data);
    expect((await loadBackbone(folder)).getInputEmbeddings().weight.read()).toEqual(state[present].data);
    await expect(loadCausalLM(checkpoint(without(absent)))).rejects.toThrow(`model.safetensors: lacks "${absent}"`);
  });

  it('stays tied when both are stored alike, and keeps both when they differ', async () => {
    const alike = await loadCausalLM(checkpoint({ ...state, [HEAD]: state[TABLE] }, { tie_word_embeddings: true }));
    expect(alike.lm_head.weight).toBe(alike.getInputEmbeddings().weight);
    expect((await loadCausalLM(checkpoint(state, { tie_word_embeddings: true }))).stateDict()).toEqual(state);
  });
});

it('follows the shard index past stray files, and names a missing shard', async () => {
  const folder = await saved({ maxShardBytes: 2000 });
  for (const stray of ['model.safetensors', 'consolidated.safetensors']) writeFileSync(join(folder, stray), 'stray');
  const onWarning = vi.fn();
  expect((await loadCausalLM(folder, { onWarning })).stateDict()).toEqual(state);
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining('since model.safetensors cannot be read')]]);
  const shard = readdirSync(folder).find((name) => name.startsWith('model-00002'));
  rmSync(join(folder, shard));
  await expect(loadCausalLM(folder)).rejects.toThrow(`${shard}: is listed in the shard index, but is missing`);
});

it('prefers a single file to the shards of an earlier save, and warns while those are whole', async () => {
  const folder = scratchFolder();
  await saveModel(seeded(causalLMFromConfig(tinyConfig()), 2), folder, { maxShardBytes: 2000 });
  writeFileSync(join(folder, 'model.safetensors'), encodeSafetensors(state));
  const onWarning = vi.fn();
  expect((await loadCausalLM(folder, { onWarning })).stateDict()).toEqual(state);
  rmSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.startsWith('model-00002')),
    ),
  );
  expect((await loadCausalLM(folder, { onWarning })).stateDict()).toEqual(state);
  expect(onWarning.mock.calls).toEqual([
    [expect.stringContaining('both model.safetensors and model.safetensors.index')],
  ]);
});

it('refuses a shard index that points out of its folder', async () => {
  const outside = join(await saved(), 'model.safetensors');
  for (const shard of [outside, join('..', basename(dirname(outside)), 'model.safetensors')]) {
    const weight_map = Object.fromEntries(Object.keys(state).map((name) => [name, shard]));
    const folder = folderWith({ 'model.safetensors.index.json': JSON.stringify({ weight_map }) });
    await expect(loadCausalLM(folder)).rejects.toThrow(/index\.json: .*outside its folder/);
  }
});

it('loads a Hub cache folder of symbolic links', async () => {
  const blobs = await saved({ maxShardBytes: 2000 });
  const names = readdirSync(blobs);
  const snapshot = join(blobs, 'snapshot');
  mkdirSync(snapshot);
  names.forEach((name, i) => {
    renameSync(join(blobs, name), join(blobs, `blob${i}`));
    symlinkSync(`../blob${i}`, join(snapshot, name));
  });
  expect((await loadCausalLM(snapshot)).stateDict()).toEqual(state);
});

it('reads a config with a byte order mark, in UTF-16', async () => {
  const folder = await saved();
  writeFileSync(join(folder, 'config.json'), `\ufeff${JSON.stringify(tinyConfig())}\r\n`, 'utf16le');
  expect((await loadCausalLM(folder)).config).toEqual(tinyConfig());
});

it.each([
  [
    /model\.safetensors: is a Git LFS pointer/,
    () => folderWith({ 'model.safetensors': 'version https://git-lfs.github.com/spec/v1\n' }),
  ],
  [/pytorch_model\.bin: is a PyTorch pickle.*Convert/, () => folderWith({ 'pytorch_model.bin': '' })],
  [/q4\.gguf: is a GGUF file/, () => folderWith({ 'q4.gguf': '' })],
  [/has neither model\.safetensors/, () => scratchFolder()],
  [/config\.json: The model is quantised/, () => checkpoint(state, { quantization_config: { bits: 4 } })],
  [/has the type U32, so the model is quantised/, () => withHeader((header) => header.replace('F32', 'U32'))],
  [/config\.json: is not valid JSON/, () => folderWith({ 'config.json': '{' })],
  [/config\.json: Its content is not an object/, () => folderWith({ 'config.json': 'null' })],
  [/has shape \[11, 8\], but config\.json implies \[12, 8\]/, () => checkpoint(state, { vocab_size: 12 })],
  [/has "model\.layers\.1\..*has no place/, () => checkpoint(state, { num_hidden_layers: 1 })],
  [/"LlamaForMultipleChoice" is not supported/, () => checkpoint(state, { architectures: ['LlamaForMultipleChoice'] })],
  [/modles\/tiny: does not exist\. Check the path\..*hf:modles\/tiny/, () => 'modles/tiny'],
])('explains %s', async (message, make) => {
  await expect(loadModel(make())).rejects.toThrow(message);
});

it('loads an old BERT with a prefix, gamma and beta, a pretraining head and no pooler', async () => {
  const config = { model_type: 'bert', architectures: ['BertForMaskedLM'] };
  const bert = Object.assign(seeded(new BertModel({ config: tinyConfig(config) })), { pooler: undefined });
  const old = (name) => `bert.${name.replace('Norm.weight', 'Norm.gamma').replace('Norm.bias', 'Norm.beta')}`;
  const tensors = Object.fromEntries(Object.entries(bert.stateDict()).map(([name, tensor]) => [old(name), tensor]));
  const extra = { 'cls.predictions.bias': state[NORM], 'bert.embeddings.position_ids': state[NORM] };
  expect((await loadModel(checkpoint({ ...tensors, ...extra }, config))).stateDict()).toEqual(bert.stateDict());
});

it('replaces a saved model only when asked, and then leaves no stale shard', async () => {
  const folder = await saved({ maxShardBytes: 2000 });
  saveSafetensors(join(folder, 'other.safetensors'), {});
  await expect(saveModel(original, folder)).rejects.toThrow('already holds a model');
  await saveModel(await loadCausalLM(folder), folder, { overwrite: true });
  expect(readdirSync(folder).sort()).toEqual(['config.json', 'model.safetensors', 'other.safetensors']);
  expect((await loadCausalLM(folder)).stateDict()).toEqual(state);
});

describe.skipIf(!hasReferenceData)('saving a reference checkpoint', () => {
  const namesIn = (folder) => Object.keys(openSafetensors(join(folder, 'model.safetensors')).tensors).sort();

  async function copy(name) {
    const [model, folder] = [await loadModel(referencePath('checkpoints', name)), scratchFolder()];
    await saveModel(model, folder);
    const again = await loadModel(folder);
    expect(again.stateDict()).toEqual(model.stateDict());
    if (model.config.architectures) expect(again.config.architectures).toEqual(model.config.architectures);
    return namesIn(folder);
  }

  it.each(['qwen2', 'phi3', 'cerebras_gpt', 'gpt2_seqcls', 'bert_seqcls', 'distilbert'])(
    "keeps %s's names",
    async (name) => {
      expect(await copy(name)).toEqual(namesIn(referencePath('checkpoints', name)));
    },
  );

  it('gives ViT its older names, which load too', async () => {
    const parts =
      'attention.attention.key attention.attention.query attention.attention.value attention.output.dense intermediate.dense layernorm_after layernorm_before output.dense';
    const names = (await copy('vit')).filter((name) => /\.0\..*weight/.test(name));
    expect(names).toEqual(parts.split(' ').map((part) => `vit.encoder.layer.0.${part}.weight`));
  });
});
