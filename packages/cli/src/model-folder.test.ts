import { afterEach, expect, it, vi } from 'vitest';
import { causalLMFromConfig, saveModel } from '@sg/hf-transformers';
import { filesIn, startFakeHub } from '../../../testing/fake-hub';
import { runCli } from '../../../testing/run-cli';
import { scratchFolder } from '../../../testing/scratch';
import { seeded, tinyConfig } from '../../../testing/tiny-models';
import { toyTokenizerFiles } from '../../../testing/toy-tokenizer';
import { modelName } from './model-folder';

async function useHub(files) {
  const hub = await startFakeHub(files);
  vi.stubEnv('HF_ENDPOINT', hub.url).stubEnv('HF_HUB_CACHE', scratchFolder()).stubEnv('HF_HUB_OFFLINE', '0');
  vi.stubEnv('HF_HUB_DISABLE_IMPLICIT_TOKEN', '1').stubEnv('no_proxy', '*');
  return hub;
}

afterEach(() => vi.unstubAllEnvs());

it('generates from a Hub id at a revision, and says when the cache stands in', async () => {
  const folder = scratchFolder();
  await saveModel(seeded(causalLMFromConfig(tinyConfig({ vocab_size: 384 }))), folder);
  const tokenizer = Object.entries(toyTokenizerFiles()).map(([name, text]) => [name, Buffer.from(text)]);
  const hub = await useHub({ ...filesIn(folder), ...Object.fromEntries(tokenizer) });
  hub.refs = { v1: 'b'.repeat(40) };
  const generate = () =>
    runCli(['generate', '--model', 'hf:acme/tiny@v1', '--text', 'Hi', '--max-new-tokens', '3', '--json']);
  const online = await generate();
  expect(JSON.parse(online.stdout).results[0].ids).toHaveLength(3);
  hub.intercept = (_, response) => response.writeHead(503).end();
  expect(await generate()).toEqual({ ...online, stderr: expect.stringContaining('Using the cached copy') });
});

it.each([
  ['generate', 'bert', 'A "bert" model is an encoder', '--text', 'Hi'],
  [
    'sweep',
    'bert',
    'A "bert" model is an encoder',
    '--out',
    'OUT',
    '--audit-data',
    'README.md',
    '--vary',
    'bits',
    '--values',
    '1',
  ],
  ['serve', 't5', '"t5"', '--port', '0'],
  ['train', 't5', '"t5"', 'text', '--out', 'OUT'],
])('sg %s refuses a %s by its config, before the weights', async (command, model_type, reason, ...rest) => {
  const args = [command, ...rest];
  const config = Buffer.from(JSON.stringify(tinyConfig({ model_type })));
  const hub = await useHub({ 'config.json': config, 'model.safetensors': Buffer.from('x') });
  const { stderr } = await runCli([
    ...args.map((arg) => (arg === 'OUT' ? scratchFolder() : arg)),
    '--model',
    'hf:acme/tiny',
  ]);
  expect(stderr).toMatch(new RegExp(`hf:acme/tiny/config.json: .*${reason}`));
  expect(hub.requests.map(({ file }) => file)).not.toContain('model.safetensors');
});

it('names a model by its id or its folder', () => {
  expect(['hf:acme/tiny@v1', 'hf:gpt2', 'models/tiny/'].map(modelName)).toEqual(['acme/tiny', 'gpt2', 'tiny']);
});
