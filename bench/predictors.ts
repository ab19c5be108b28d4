// Scores a transform for a classifier on SST-2, or one for an embedding model on STS-B and SciFact.
// Usage: npm run bench:predictors -- (sst2|stsb|scifact) TRANSFORM MODEL [FILE]
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readRecords } from '@sg/data';
import { loadPredictor, loadTextTransform, SelectTransform, type PredictorInput } from '@sg/hf-transformers';
import { evaluatePredictorTransform } from '@sg/train';
import { spearman } from '../packages/audit/src/statistics';
import { referencePath } from '../testing/reference-data';

const [task, folder, source, file] = process.argv.slice(2);
const transform = await loadTextTransform(folder);
const predictor = await loadPredictor(source);
if (!(transform instanceof SelectTransform)) transform.noiseLayer.manualSeed(1);

const dot = (a: Float32Array, b: Float32Array): number => a.reduce((sum, value, at) => sum + value * b[at], 0);
const cosine = (a: Float32Array, b: Float32Array): number => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const linesOf = (bytes: Buffer): string[] => bytes.toString().trim().split('\n');
const clean = (texts: string[]): Promise<Float32Array[]> => predictor.predict(texts, { truncate: true });

async function sent(texts: string[]): Promise<Float32Array[]> {
  const inputs: PredictorInput[] =
    transform instanceof SelectTransform ? texts.map((text) => transform.select(text)) : await transform.protect(texts);
  return predictor.predict(inputs, { truncate: true });
}

/** The share of the bits that pass, by the counts of tokens in the training text, each raised by one. */
function bitsShare(select: SelectTransform, training: string[], texts: string[]): number {
  const idsOf = (text: string): number[] => select.tokenizer.encode(text, { addSpecialTokens: false });
  const counts = new Float64Array(select.tokenizer.vocabSize).fill(1);
  for (const id of training.flatMap(idsOf)) counts[id]++;
  const total = counts.reduce((sum, count) => sum + count);
  const bitsOf = (all: string[]): number =>
    all.flatMap(idsOf).reduce((sum, id) => sum - Math.log2(counts[id] / total), 0);
  return bitsOf(texts.map((text) => select.select(text))) / bitsOf(texts);
}

async function lookups(texts: string[]): Promise<object> {
  if (transform instanceof SelectTransform) return {};
  const { ttr100, cosineTtr100, lookups } = await evaluatePredictorTransform(transform, predictor, texts, {
    maxRecords: 256,
  });
  return { ttr100, cosineTtr100, lookups };
}

async function sst2(): Promise<object> {
  const read = (path: string): string[][] =>
    linesOf(readFileSync(path))
      .slice(1)
      .map((line) => line.split('\t'));
  const rows = read(file ?? referencePath('tasks/sst2/dev.tsv'));
  const texts = rows.map(([, text]) => text);
  const accuracy = (outputs: Float32Array[]): number =>
    mean(outputs.map(([negative, positive], at) => Number(Number(positive > negative) === Number(rows[at][0]))));
  const training = read(referencePath('tasks/sst2/train.tsv')).map(([, text]) => text);
  return {
    clean: accuracy(await clean(texts)),
    protected: accuracy(await sent(texts)),
    ...(transform instanceof SelectTransform && { bitsShare: bitsShare(transform, training, texts) }),
    ...(await lookups(texts)),
  };
}

async function stsb(): Promise<object> {
  const rows: string[][] = [];
  const onFields = (fields: readonly (readonly [string, unknown])[]): void =>
    void rows.push(fields.map(([, cell]) => String(cell)));
  const records = readRecords(file ?? referencePath('tasks/stsb/test.csv'), { headerless: true, field: '1', onFields });
  for await (const record of records) void record;
  const [first, second] = [0, 1].map((column) => rows.map((row) => row[column]));
  const scores = rows.map((row) => Number(row[2]));
  const correlation = (a: Float32Array[], b: Float32Array[]): number =>
    spearman(
      a.map((row, at) => cosine(row, b[at])),
      scores,
    );
  return {
    pairs: rows.length,
    clean: correlation(await clean(first), await clean(second)),
    protected: correlation(await sent(first), await sent(second)),
    ...(await lookups(first)),
  };
}

/** The queries are protected, and the abstracts are public. */
async function scifact(): Promise<object> {
  const parse = <Row>(bytes: Buffer): Row[] => linesOf(bytes).map((line) => JSON.parse(line) as Row);
  const corpus = parse<Record<string, string>>(
    gunzipSync(readFileSync(referencePath('tasks/scifact/corpus.jsonl.gz'))),
  );
  const queries = parse<{ text: string; relevant: string[] }>(
    readFileSync(referencePath('tasks/scifact/queries_test.jsonl')),
  );
  const documents = await clean(corpus.map(({ title, text }) => `${title} ${text}`));
  const recallAt10 = (vectors: Float32Array[]): number =>
    mean(
      vectors.map((vector, at) => {
        const scores = documents.map((document) => cosine(vector, document));
        const best = [...scores.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, 10);
        const { relevant } = queries[at];
        return best.filter((index) => relevant.includes(corpus[index].id)).length / relevant.length;
      }),
    );
  const texts = queries.map(({ text }) => text);
  return { clean: recallAt10(await clean(texts)), protected: recallAt10(await sent(texts)), ...(await lookups(texts)) };
}

const run = { sst2, stsb, scifact }[task];
if (!run) throw new Error('Give sst2, stsb or scifact, a transform and its model.');
console.log(JSON.stringify(await run(), null, 2));
