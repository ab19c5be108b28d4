import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { Tokenizer } from '@sg/prompts';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { toyModel } from '../../../../testing/toy-deployment';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { makeRunContext } from '../run/run-context';
import { parseConfig } from './config';
import { fileCorpus, listCorpus } from './corpus';
import { nextTokenTask } from './next-token-task';
import { prepareText } from './prepare-text';

/** A subclass never goes to the worker, so it shows what the training thread alone makes. */
class Local extends Tokenizer {}

const texts = Array.from({ length: 90 }, (_, i) => `Story ${i}${' and on'.repeat(i % 7)}`);

function fileOf(records) {
  const path = join(scratchFolder(), 'records.jsonl');
  writeFileSync(path, records.map((record) => JSON.stringify(record)).join('\n'));
  return fileCorpus([path], {});
}

async function open(corpus, Kind = Tokenizer) {
  const [model, tokenizer, notes] = [toyModel(), new Kind(toyTokenizerFiles()), []];
  const config = parseConfig({
    batchSize: 2,
    contextLength: 40,
    shuffleTokens: 400,
    validationRecords: 3,
    chatShare: 0.3,
  });
  const onNotice = (note) => notes.push(note);
  const context = { ...makeRunContext({ communicator: { rank: 1, size: 2 } }, 1), onNotice };
  const task = nextTokenTask(model, tokenizer);
  const data = (await prepareText({ task, config, corpus }, { ...context, planMemory() {} })).openBatches(1);
  notes.length = 0;
  const take = async (count) => {
    const taken = [];
    while (taken.length < count) taken.push([await data.next(), data.getState()]);
    return taken;
  };
  return { data, take, notes, encode: vi.spyOn(tokenizer, 'encodeRuns') };
}

describe('reading ahead', () => {
  it.each([
    ['a file', () => fileOf(texts.map((text) => ({ text })))],
    ['a list', () => listCorpus(texts)],
  ])('in %s gives the same batches and notes, and tokenizes only the first block on this thread', async (_, make) => {
    const [ahead, local] = [await open(make()), await open(make(), Local)];
    const expected = await local.take(70);
    const first = await ahead.take(1);
    ahead.encode.mockClear();
    expect([...first, ...(await ahead.take(69))]).toEqual(expected);
    expect(ahead.encode).not.toHaveBeenCalled();
    expect(new Set(ahead.notes)).toEqual(new Set(local.notes));

    await ahead.data.setState(expected[12][1]);
    expect(await ahead.take(20)).toEqual(expected.slice(13, 33));
    await Promise.all([ahead.data.close(), local.data.close()]);
  });

  it("throws a bad record's own error, at the same batch", async () => {
    const outcome = async (Kind) => {
      const records = texts.map((text) => ({ text }));
      const corpus = fileOf(records);
      const { data } = await open(corpus, Kind);
      const spoiled = records.map((record, i) => (i < 60 ? record : { input_ids: [1, 2, 9999] }));
      writeFileSync(corpus.source.paths[0], spoiled.map((record) => JSON.stringify(record)).join('\n'));
      for (let batches = 0; batches < 99; batches++) {
        const error = await data.next().then(
          () => {},
          (error) => error,
        );
        if (error) return data.close().then(() => [batches, error.constructor, error.message.split('jsonl')[1]]);
      }
    };
    const expected = await outcome(Local);
    expect(expected).toEqual([expect.any(Number), FileError, expect.stringMatching(/line 6\d/)]);
    expect(await outcome(Tokenizer)).toEqual(expected);
  });

  it('says so and carries on if the worker cannot start', async () => {
    const records = texts.map((text) => ({ text, cannotBeSent() {} }));
    const [ahead, local] = [await open(listCorpus(records)), await open(listCorpus(records), Local)];
    expect(await ahead.take(30)).toEqual(await local.take(30));
    expect(ahead.notes.filter((note) => note.includes('reads ahead failed'))).toHaveLength(1);
  });
});
