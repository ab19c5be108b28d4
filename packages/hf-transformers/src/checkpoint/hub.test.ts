import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { filesIn, startFakeHub } from '../../../../testing/fake-hub';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import {
  applyLora,
  causalLMFromConfig,
  fetchLoraAdapter,
  fetchModelConfig,
  fetchTokenizer,
  LlamaModel,
  loadCausalLM,
  loadLoraAdapter,
  loadTokenClassifier,
  resolveModelFolder,
  resolveOnnxFile,
  saveLoraAdapter,
  saveModel,
} from '../index';

const ID = 'hf:acme/tiny';
const tiny = () => seeded(causalLMFromConfig(tinyConfig()));
const original = tiny();
const json = (value) => Buffer.from(JSON.stringify(value));
let checkpoint, hub, options;

const downloaded = () => hub.requests.filter((it) => it.method === 'GET' && !it.isStorage).map(({ file }) => file);

beforeAll(async () => {
  const folder = scratchFolder();
  await saveModel(original, folder, { maxShardBytes: 3000 });
  const tokenizer = Object.entries(toyTokenizerFiles()).map(([name, text]) => [name, Buffer.from(text)]);
  checkpoint = { ...filesIn(folder), ...Object.fromEntries(tokenizer) };
});

beforeEach(async () => {
  hub = await startFakeHub({ ...checkpoint, 'pytorch_model.bin': Buffer.from('x'), 'modeling.py': Buffer.from('x') });
  options = { hubUrl: hub.url, accessToken: '', cacheDir: scratchFolder(), offline: false };
  vi.stubEnv('no_proxy', '*');
});

afterEach(() => vi.unstubAllEnvs());

it.each([false, true])('downloads what a model needs once, and nothing else (a mirror: %s)', async (isMirror) => {
  hub.isMirror = isMirror;
  const extras = {
    'vocab.txt': Buffer.from('a'),
    'vocab.json': json({ a: 0 }),
    'merges.txt': Buffer.from('a b'),
    'chat_template.jinja': Buffer.from('{{ 1 }}'),
    'modules.json': json([{ type: 'sentence_transformers.models.Pooling', path: '1_Pooling' }]),
    '1_Pooling/config.json': json({}),
  };
  Object.assign(hub.files, extras);
  const onDownload = vi.fn();
  expect((await loadCausalLM(ID, { ...options, onDownload })).stateDict()).toEqual(original.stateDict());
  const folder = await resolveModelFolder(ID, { ...options, onDownload });
  expect(filesIn(folder)).toEqual({ ...checkpoint, ...extras });
  expect(downloaded().sort()).toEqual(Object.keys(filesIn(folder)).sort());
  expect(onDownload.mock.calls).toEqual(downloaded().map((file) => [file, hub.files[file].length]));
});

it("lays the cache out as Python's client does, and trusts only the Hub's own word that a file is absent", async () => {
  const root = join(options.cacheDir, 'models--acme--tiny');
  Object.assign(hub, { isMirror: true }).files['vocab.txt'] = Buffer.from('hello\n');
  const folder = await resolveModelFolder(ID, options);
  expect(folder).toBe(join(root, 'snapshots', hub.refs.main));
  expect(readFileSync(join(root, 'refs', 'main'), 'utf8')).toBe(hub.refs.main);
  // What `echo hello | git hash-object --stdin` prints.
  expect(readlinkSync(join(folder, 'vocab.txt'))).toBe('../../blobs/ce013625030ba8dba906f756967f9e9ca394464a');
  expect(existsSync(join(root, '.no_exist'))).toBe(false);
  hub.isMirror = false;
  await resolveModelFolder(ID, options);
  expect(readdirSync(join(root, '.no_exist', hub.refs.main))).toContain('merges.txt');
  hub.requests = [];
  await resolveModelFolder(ID, options);
  expect(hub.requests).toMatchObject([{ method: 'HEAD', file: 'config.json' }]);
});

it('follows a revision, a name without an owner and a new commit, and fetches no content twice', async () => {
  hub.refs['refs/pr/1'] = 'b'.repeat(40);
  expect(await resolveModelFolder('hf:tiny', options)).toContain(join('models--tiny', 'snapshots', hub.refs.main));
  const folder = await resolveModelFolder(`${ID}@refs/pr/1`, options);
  expect(folder).toContain('b'.repeat(40));
  hub.requests = [];
  expect(await resolveModelFolder(ID, { ...options, revision: 'b'.repeat(40) })).toBe(folder);
  expect(hub.requests).toEqual([]);
  expect(filesIn(await resolveModelFolder(ID, options))).toEqual(checkpoint);
  expect(downloaded()).toEqual([]);
  await expect(resolveModelFolder(`${ID}@v2`, options)).rejects.toThrow(`${ID}@v2: has no such revision`);
});

it.each([
  [loadCausalLM, { model_type: 't5' }, /hf:acme\/tiny\/config.json: .*"model_type" "t5"/],
  [loadCausalLM, { model_type: 'bert' }, /cannot generate/],
  [loadCausalLM, { quantization_config: { bits: 4 } }, /quantised/],
  [loadTokenClassifier, { model_type: 'bert', architectures: ['BertForMaskedLM'] }, /is a "BertForMaskedLM"/],
])('refuses a config before it fetches anything else %#', async (load, overrides, message) => {
  hub.files['config.json'] = json(tinyConfig(overrides));
  await expect(load(ID, options)).rejects.toThrow(message);
  expect(downloaded()).toEqual(['config.json']);
});

it('fetches a config or a tokenizer without weights, and does not take them for a model', async () => {
  vi.stubEnv('HF_HUB_CACHE', options.cacheDir);
  expect(() => LlamaModel.readConfig(ID)).toThrow('await fetchModelConfig');
  expect(await fetchModelConfig(ID, options)).toMatchObject(tinyConfig());
  expect(LlamaModel.readConfig(ID)).toMatchObject(tinyConfig());
  expect((await fetchTokenizer(ID, options)).eosTokenId).toBe(2);
  expect(downloaded()).toEqual(['config.json', 'tokenizer.json', 'tokenizer_config.json']);
  await expect(loadCausalLM(ID, { ...options, offline: true })).rejects.toThrow('is not in the cache');
});

it('keeps a model usable offline after only the tokenizer of a newer commit was fetched', async () => {
  const folder = await resolveModelFolder(ID, options);
  hub.refs.main = 'b'.repeat(40);
  await fetchTokenizer(ID, options);
  hub.requests = [];
  expect(await resolveModelFolder(ID, { ...options, offline: true })).toBe(folder);
  expect(hub.requests).toEqual([]);
});

it('fetches an adapter', async () => {
  await expect(fetchLoraAdapter(tiny(), ID, options)).rejects.toThrow('has no adapter_config.json');
  const [adapted, folder] = [tiny(), scratchFolder()];
  applyLora(adapted, { r: 2 });
  await saveLoraAdapter(adapted, folder);
  Object.assign(hub, { files: filesIn(folder), refs: { main: 'b'.repeat(40) } });
  expect((await fetchLoraAdapter(tiny(), ID, options)).stateDict()).toEqual(adapted.stateDict());
  expect(() => loadLoraAdapter(tiny(), ID)).toThrow('await fetchLoraAdapter');
  await expect(loadCausalLM(ID, options)).rejects.toThrow('is an adapter, not a whole model');
});

it('fetches an ONNX export with its external weights', async () => {
  await expect(resolveOnnxFile(ID, options)).rejects.toThrow('has neither onnx/model.onnx nor model.onnx');
  Object.assign(hub.files, { 'onnx/model.onnx': Buffer.from('graph'), 'onnx/model.onnx_data': Buffer.from('weights') });
  const file = await resolveOnnxFile(ID, options);
  expect([file, `${file}_data`].map((path) => readFileSync(path, 'utf8'))).toEqual(['graph', 'weights']);
});

it('explains a missing shard, a path outside the folder, a pickle and GGUF', async () => {
  const failure = async (files) => {
    hub.files = { 'config.json': checkpoint['config.json'], ...files };
    return (await loadCausalLM(ID, { ...options, cacheDir: scratchFolder() }).catch((error) => error)).message;
  };
  const index = (shard) => ({ 'model.safetensors.index.json': json({ weight_map: { a: shard } }) });
  expect(await failure(index('gone.safetensors'))).toContain('lacks gone.safetensors');
  expect(await failure(index('../a'))).toContain('a file in the same folder');
  expect(await failure({ 'modules.json': json([{ type: 'Pooling', path: '../..' }]) })).toContain('a folder beside');
  expect(await failure({ 'pytorch_model.bin': json(1) })).toContain('is a PyTorch pickle');
  expect(await failure({ 'config.json': undefined, 'q4.gguf': json(1) })).toContain(`${ID}/q4.gguf: is a GGUF file`);
});

it.each([
  ['acme/tiny', 'does not exist. Check the path. For a model on the Hugging Face Hub, write hf:acme/tiny.'],
  ['hf:acme/tiny/more', 'is not a Hub id'],
  ['hf:../tiny', 'is not a Hub id'],
  ['hf:acme/tiny@../../x', 'Give a branch, a tag or a commit'],
  ['hf:acme/tiny@', 'Give a branch, a tag or a commit'],
])('never asks the Hub about %s', async (source, message) => {
  await expect(loadCausalLM(source, options)).rejects.toThrow(message);
  expect(hub.requests).toEqual([]);
});
