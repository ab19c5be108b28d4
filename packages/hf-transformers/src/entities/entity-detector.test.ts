import { OnnxBackend } from '@sg/backend-onnx';
import { findSpans } from '@sg/pseudonyms';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasHub, publishedModel } from '../../../../testing/hub';
import { loadEntityDetector } from '../index';

describe.skipIf(!hasHub)('dslim/bert-base-NER', () => {
  let detector;
  beforeAll(async () => {
    detector = await loadEntityDetector(await publishedModel('dslim/bert-base-NER'), { backend: new OnnxBackend() });
  }, 600_000);
  afterAll(() => detector?.dispose());
  const entities = async (text) =>
    (await detector.detect(text)).map(({ start, end, kind }) => `${kind}: ${text.slice(start, end)}`);

  // From transformers: pipeline('ner', model='dslim/bert-base-NER', aggregation_strategy='first').
  it.each([
    ['My name is Wolfgang and I live in Berlin.', ['person: Wolfgang', 'place: Berlin']],
    [
      '😀 Zoë Okafor left Acme Corp for the University of São Paulo, said Hope.',
      ['person: Zoë Okafor', 'organization: Acme Corp', 'organization: University of São Paulo', 'person: Hope'],
    ],
    [
      'The German team met Ludwig van Beethoven in New York.',
      ['name: German', 'person: Ludwig van Beethoven', 'place: New York'],
    ],
    ['Nothing to see here.', []],
  ])('agrees with the pipeline on %j', async (text, expected) => {
    expect(await entities(text)).toEqual(expected);
  });

  it("reads past the model's 512 tokens, and across the edge of a window", async () => {
    const filler = (sentences) => 'It was a quiet day. '.repeat(sentences);
    const text = `${filler(84)}Then we all went with Angela Merkel. ${filler(10)}We flew to Paris.`;
    expect(await entities(text)).toEqual(['person: Angela Merkel', 'place: Paris']);
  });

  it('serves findSpans, also on an empty text and a lone surrogate', async () => {
    const spans = await findSpans(['', '\ud83d I met Angela Merkel.', 'merkel.txt'], {
      builtIn: false,
      detectors: [detector],
    });
    expect(spans).toEqual([[], [{ start: 8, end: 21, kind: 'person' }], [{ start: 0, end: 6, kind: 'person' }]]);
  });
});
