import type { ReadRecordsOptions, RecordContent } from '@sg/data';
import { SgError, ValueError } from '@sg/foundation';
import type { Predictor, PredictorInput } from '@sg/hf-transformers';
import { textModelFolder } from '../hosted-model';
import { atRecord } from '../record-files';
import type { Terminal } from '../terminal';
import { labelled, type Predictions } from './predictions';

/** The flags of `sg predict` that apply to a text model. It has `text`, `input` or `embeddings`. */
export interface PredictTextFlags {
  model: string;
  text?: string;
  input?: string;
  embeddings?: string;
  truncate?: boolean;
}

interface Item {
  input: PredictorInput;
  line?: number;
}

/** How many inputs are in memory at once. */
const CHUNK = 256;

function encode(predictor: Predictor, record: RecordContent, truncate?: boolean): number[] {
  if (!('text' in record) && !('inputIds' in record))
    throw new ValueError('This model takes plain text, not a chat or a pair. Name a field of text with --field.');
  const ids = 'text' in record ? predictor.encode(record.text, { truncate: true }) : [...record.inputIds];
  const isCut = 'text' in record && ids.length === predictor.maxLength && !truncate && !fits(predictor, record.text);
  if (isCut || ids.length > predictor.maxLength) {
    const remedy = isCut ? 'Split it, or add --truncate to read only its start.' : 'Split it.';
    throw new ValueError(`The text has more than the model's ${predictor.maxLength} tokens. ${remedy}`);
  }
  return ids;
}

/** An embedding model refuses to encode a text that is too long, and a classifier does not. */
function fits(predictor: Predictor, text: string): boolean {
  try {
    return predictor.encode(text).length <= predictor.maxLength;
  } catch {
    return false;
  }
}

async function* readItems(
  predictor: Predictor,
  { text = '', input, embeddings, truncate }: PredictTextFlags,
  reading: ReadRecordsOptions,
): AsyncGenerator<Item> {
  if (embeddings !== undefined) {
    const { openEmbeddings } = await import('@sg/hf-transformers');
    for (const { shape, read } of openEmbeddings(embeddings, { model: predictor.model }))
      yield { input: { data: read(), shape } };
  } else if (input !== undefined) {
    const { readRecords } = await import('@sg/data');
    for await (const record of readRecords(input, reading))
      yield { input: await atRecord(input, record.line, () => encode(predictor, record, truncate)), line: record.line };
  } else {
    yield { input: encode(predictor, { text }, truncate) };
  }
}

export async function predictText(
  terminal: Terminal,
  flags: PredictTextFlags,
  reading: ReadRecordsOptions,
  signal: AbortSignal,
): Promise<Predictions> {
  const { loadPredictor } = await import('@sg/hf-transformers');
  const { folder, kind } = await textModelFolder(terminal, flags.model, signal);
  if (kind === 'language-model') throw new SgError(`${flags.model} is a language model. Use "sg generate" for it.`);
  const predictor = await loadPredictor(folder);
  const { labels } = predictor;
  const results: Predictions['results'] = [];
  const chunk: Item[] = [];
  const flush = async (): Promise<void> => {
    const items = chunk.splice(0);
    const outputs = await predictor.predict(
      items.map(({ input }) => input),
      { signal },
    );
    outputs.forEach((values, at) => {
      const answer = kind === 'embedder' ? { embedding: [...values] } : labelled(predictor.scores(values), labels);
      results.push({ ...answer, line: items[at].line });
    });
  };
  try {
    for await (const item of readItems(predictor, flags, reading)) if (chunk.push(item) === CHUNK) await flush();
    await flush();
    return { ...(kind === 'classifier' && { labels }), results };
  } finally {
    await predictor.dispose();
    predictor.model.dispose();
  }
}
