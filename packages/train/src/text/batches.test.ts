import { RandomStream } from '@sg/foundation';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadTokenizer } from '@sg/prompts/node';
import { fileURLToPath } from 'node:url';
import { makeBatch } from './batch';
import { BlockReader } from './blocks';
import { splitCorpus } from './corpus';
import { ShuffledBatches } from './shuffled-batches';
import { Windower } from './windows';

const layout = { batchSize: 2, contextLength: 8, promptShare: [0.5, 0.5], scorePrompt: false, scoredTokens: 8 };
const idsWindower = (contextLength = 8) => new Windower({ vocabSize: 1e9, contextLength, chatShare: 0 });
const count = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const split = (records, options = {}) =>
  splitCorpus(
    { records, fingerprint: '' },
    { windower: idsWindower(), validationRecords: 2, communicator: { rank: 0, size: 1 }, onNotice() {}, ...options },
  );

it('keeps every token of a long record, in windows that fit', () => {
  const property = fc.property(fc.integer({ min: 2, max: 200 }), fc.integer({ min: 4, max: 40 }), (length, context) => {
    const windows = idsWindower(context).split({ inputIds: count(length) }, 0);
    expect([...new Set(windows.flatMap(({ inputIds }) => inputIds))]).toEqual(count(length));
    for (const { inputIds } of windows) expect(inputIds.length).toBe(Math.min(length, context));
  });
  fc.assert(property, { seed: 1 });
});

describe('a batch', () => {
  const plain = idsWindower().split({ inputIds: count(6, 1) }, 0);
  const rowOf = (windows, changes = {}) => {
    const batch = makeBatch(windows, { ...layout, ...changes }, new RandomStream({ seed: 0 }));
    return Object.fromEntries(Object.entries(batch).map(([name, { data }]) => [name, [...data]]));
  };

  it('protects a prompt, hides the answer from the transform, and scores what predicts the answer', () => {
    expect(rowOf(plain, { scoredTokens: 4 })).toEqual({
      inputIds: [1, 2, 3, 4, 5, 6, 0, 0],
      attentionMask: [1, 1, 1, 1, 1, 1, 0, 0],
      noiseMask: [1, 1, 1, 0, 0, 0, 0, 0],
      promptMask: [1, 1, 1, 0, 0, 0, 0, 0],
      lossMask: [0, 0, 1, 1, 1, 0, 0, 0],
      scoredPositions: [2, 3, 4, 0],
      scoredMask: [1, 1, 1, 0],
    });
    expect(rowOf(plain, { scoredTokens: 2, scorePrompt: true }).lossMask).toEqual([1, 1, 0, 0, 0, 0, 0, 0]);
  });

  it('shows the transform a chat as a client would send it', () => {
    const tokenizer = loadTokenizer(fileURLToPath(new URL('../../../cli/demo-model', import.meta.url)));
    const windower = new Windower({ tokenizer, vocabSize: 1024, contextLength: 32, chatShare: 1 });
    const messages = [
      { role: 'user', content: 'Tom ran.' },
      { role: 'assistant', content: 'He fell.' },
    ];
    const row = rowOf(windower.split({ messages }, 0), { contextLength: 32 });
    const textOf = (mask) => tokenizer.decode(row.inputIds.filter((_, at) => mask[at]));
    expect(textOf(row.noiseMask)).toBe('Tom ran.');
    expect(textOf(row.promptMask)).toBe('<s><|user|>Tom ran.<|assistant|>');
    expect(textOf([0, ...row.lossMask])).toMatch(/^He fell\./);
  });
});

describe('a corpus', () => {
  const records = () => count(25).map((i) => ({ inputIds: [i, i, i] }));

  it('gives each record to the validation or to exactly one process', async () => {
    const seen = [];
    for (const rank of [0, 1]) {
      const { pass, heldOut, sample } = await split(records, { communicator: { rank, size: 2 } });
      expect(heldOut.map(({ inputIds }) => inputIds[0])).toEqual([1, 11]);
      expect(sample).toHaveLength(23);
      for await (const windows of pass()) seen.push(windows()[0].inputIds[0]);
    }
    expect(seen.sort((a, b) => a - b)).toEqual(count(25).filter((i) => i !== 1 && i !== 11));
  });

  it('is streamed: an endless one is read only as far as it is used', async () => {
    let read = 0;
    function* endless() {
      for (;;) yield { inputIds: count(800, read++) };
    }
    const { pass } = await split(endless);
    read = 0;
    const batches = new ShuffledBatches({ ...layout, blocks: new BlockReader(pass, 200), seed: 0 });
    for (let i = 0; i < 150; i++) await batches.next();
    expect(read).toBe(5);
  });

  it('continues from any position with the same batches', async () => {
    const { pass } = await split(records);
    const property = fc.asyncProperty(fc.nat(40), fc.integer({ min: 1, max: 300 }), async (done, shuffleTokens) => {
      const make = () =>
        new ShuffledBatches({
          ...layout,
          promptShare: [0, 1],
          blocks: new BlockReader(pass, shuffleTokens / 8),
          seed: 3,
        });
      const [first, second] = [make(), make()];
      for (let i = 0; i < done; i++) await first.next();
      await second.setState(JSON.parse(JSON.stringify(first.getState())));
      for (let i = 0; i < 15; i++) expect(await second.next()).toEqual(await first.next());
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
