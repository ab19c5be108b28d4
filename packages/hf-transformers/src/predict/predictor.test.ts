import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OnnxBackend } from '@sg/backend-onnx';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { tinyPredictorFolder } from '../../../../testing/tiny-predictors';
import { encodePrompt, loadPredictor, loadSentenceEncoder, textModelKind } from '../index';

const backend = new OnnxBackend();
const TEXTS = ['Fun!', 'The plot was not very good, Funke.', 'A dull film'];

const PIPELINE = `
import transformers
transformers.logging.set_verbosity_error()
transformers.logging.disable_progress_bar()
result = []
for folder in given["folders"]:
    rows = transformers.pipeline("text-classification", model=folder, top_k=None)(given["texts"])
    result.append([[entry["score"] for entry in sorted(row, key=lambda entry: entry["label"])] for row in rows])
`;

describe('Predictor', () => {
  it.skipIf(!hasPython)("scores as transformers' pipeline does", { timeout: 120_000 }, async () => {
    const heads = [
      { num_labels: 3 },
      { num_labels: 3, problem_type: 'multi_label_classification' },
      { num_labels: 1 },
      { num_labels: 1, problem_type: 'regression' },
    ];
    const folders = await Promise.all(heads.map((head) => tinyPredictorFolder('classifier', head)));
    const expected = runPython(PIPELINE, { folders, texts: TEXTS });
    for (const [at, folder] of folders.entries()) {
      const predictor = await loadPredictor(folder);
      const scores = (await predictor.predict(TEXTS, { backend })).flatMap((logits) => predictor.scores(logits));
      expect(maxDifference(scores, expected[at].flat())).toBeLessThan(1e-4);
    }
  });

  it('gives one vector for a text, its ids and its embeddings, in any company', async () => {
    const folder = await tinyPredictorFolder('embedder');
    const predictor = await loadPredictor(folder);
    const [expected] = await (await loadSentenceEncoder(folder)).embed([TEXTS[0]], { backend });
    const ids = predictor.encode(TEXTS[0]);
    const table = predictor.model.getInputEmbeddings().weight.read();
    const data = Float32Array.from(ids.flatMap((id) => [...table.subarray(8 * id, 8 * id + 8)]));
    const inputs = [TEXTS[1], TEXTS[0], ids, { data, shape: [ids.length, 8] }];
    const [other, ...same] = await predictor.predict(inputs, { backend });
    for (const vector of same) expect(maxDifference(vector, expected)).toBeLessThan(1e-5);
    expect(maxDifference(other, expected)).toBeGreaterThan(0.01);
  });

  it('refuses input that the model cannot take, and cuts text only if asked', async () => {
    const predictor = await loadPredictor(await tinyPredictorFolder('classifier'));
    const long = 'fun '.repeat(30);
    await expect(predictor.predict([long])).rejects.toThrow(/Input 0 has 32 tokens, but the model takes 1 to 24/);
    await expect(predictor.predict([[2], [2, 99]])).rejects.toThrow(/token id/);
    await expect(predictor.predict([{ data: new Float32Array(4), shape: [1, 4] }])).rejects.toThrow(/tokens, 8/);
    expect(predictor.encode(long, { truncate: true })).toEqual([2, ...new Array(22).fill(19), 3]);
  });

  it("leaves an encoder's special tokens clean, in ids as in text", async () => {
    const { tokenizer } = await loadPredictor(await tinyPredictorFolder('classifier'));
    expect(encodePrompt(tokenizer, { inputIds: [2, 19, 3] }).noiseMask).toEqual([false, true, false]);
    expect(encodePrompt(tokenizer, { inputIds: [2, 19, 19] }).noiseMask).toEqual([false, true, true]);
  });
});

describe('textModelKind', () => {
  async function kindOf(kind, changes) {
    const folder = await tinyPredictorFolder(kind);
    const file = join(folder, 'config.json');
    writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...changes }));
    return textModelKind(folder);
  }

  it.each([
    ['classifier', {}, 'classifier'],
    ['classifier', { architectures: null }, 'classifier'],
    ['classifier', { architectures: ['BertForMaskedLM'] }, 'embedder'],
    ['classifier', { model_type: 'qwen3', architectures: ['Qwen3ForCausalLM'] }, 'language-model'],
    ['embedder', { model_type: 'qwen3', architectures: ['Qwen3ForCausalLM'] }, 'embedder'],
    ['embedder', { architectures: null }, 'embedder'],
  ])("takes a %s's folder with %j for a %s", async (kind, changes, expected) => {
    expect(await kindOf(kind, changes)).toBe(expected);
  });

  it('refuses another head by name', async () => {
    const changes = { architectures: ['BertForTokenClassification'] };
    await expect(kindOf('classifier', changes)).rejects.toThrow(/config\.json.*"BertForTokenClassification"/);
  });
});
