import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OnnxBackend } from '@sg/backend-onnx';
import { EagerBackend } from '@sg/core-tensor';
import { Tokenizer } from '@sg/prompts';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { BertModel, loadSentenceEncoder, saveModel } from '../index';

const backbone = seeded(new BertModel({ config: tinyConfig({ model_type: 'bert', vocab_size: 384 }) }));
const tokenizer = new Tokenizer(toyTokenizerFiles());
const TEXTS = ['Hi there', '', 'hi'];

const sum = (values) => values.reduce((a, b) => a + b, 0);
const POOLS = {
  cls: (values) => values[0],
  max: (values) => Math.max(...values),
  mean: (values) => sum(values) / values.length,
  mean_sqrt_len_tokens: (values) => sum(values) / Math.sqrt(values.length),
  weightedmean: (values) => sum(values.map((x, i) => x * (i + 1))) / sum(values.map((_, i) => i + 1)),
  lasttoken: (values) => values.at(-1),
};

function pooled(ids, modes = ['mean']) {
  const [states] = backbone.call({ inputIds: tf.tensor([ids], undefined, 'int32') }).lastHiddenState.arraySync();
  return modes.flatMap((mode) => states[0].map((_, feature) => POOLS[mode](states.map((state) => state[feature]))));
}

const modules = (...types) => ({
  'modules.json': ['Transformer', ...types].map((type, i) => ({
    type: `sentence_transformers.models.${type}`,
    path: i ? `${i}_${type}` : '',
  })),
});

async function encoderWith(files) {
  const folder = scratchFolder();
  await saveModel(backbone, folder);
  for (const [path, content] of Object.entries({ ...toyTokenizerFiles(), ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return loadSentenceEncoder(folder);
}

it.each([new EagerBackend(), new OnnxBackend()])('pools a padded batch by every mode, on $name', async (backend) => {
  const modes = Object.keys(POOLS).toReversed();
  const encoder = await encoderWith({ ...modules('Pooling'), '1_Pooling/config.json': { pooling_mode: modes } });
  const embeddings = await encoder.embed(TEXTS, { backend, batchSize: 2 });
  TEXTS.forEach((text, i) =>
    expect(maxDifference(embeddings[i], pooled(tokenizer.encode(text), modes))).toBeLessThan(1e-4),
  );
  encoder.dispose();
});

it('follows the older flags, Normalize, the lower case and the default prompt', async () => {
  const encoder = await encoderWith({
    ...modules('Pooling', 'Normalize'),
    '1_Pooling/config.json': {
      pooling_mode_mean_tokens: true,
      pooling_mode_max_tokens: false,
      pooling_mode_cls_token: true,
    },
    'sentence_bert_config.json': { do_lower_case: true },
    'config_sentence_transformers.json': { prompts: { query: 'q: ' }, default_prompt_name: 'query' },
  });
  const raw = pooled(tokenizer.encode('q: hi'), ['cls', 'mean']);
  const unit = raw.map((x) => x / Math.hypot(...raw));
  expect(maxDifference((await encoder.embed(['HI']))[0], unit)).toBeLessThan(1e-5);
  await expect(encoder.embed(['hi'], { promptName: 'passage' })).rejects.toThrow('has no prompt "passage"');
});

it('names max_seq_length, or cuts there if asked', async () => {
  const encoder = await encoderWith({ 'sentence_bert_config.json': { max_seq_length: 4 } });
  await expect(encoder.embed(['hi', 'abc'])).rejects.toThrow("Text 1 has 5 tokens, but the model's limit is 4.");
  const [cut] = await encoder.embed(['abc'], { truncate: true });
  expect(maxDifference(cut, pooled(tokenizer.encode('ab')))).toBeLessThan(1e-4);
  expect((await encoderWith({})).maxLength).toBe(24);
});

it('refuses what would give other embeddings than the published ones', async () => {
  await expect(encoderWith(modules('Pooling', 'Dense'))).rejects.toThrow('"Transformer, Pooling, Dense"');
  await expect(encoderWith(modules('Pooling'))).rejects.toThrow(/1_Pooling.config.json: does not exist/);
  await expect((await encoderWith({})).embed('hi')).rejects.toThrow('pass [text]');
});
