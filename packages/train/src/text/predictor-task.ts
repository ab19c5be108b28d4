import { ValueError } from '@sg/foundation';
import type { Predictor } from '@sg/hf-transformers';
import { encodePrompt, padBatch, type Tokenizer } from '@sg/prompts';
import type { Batch } from '../loop/task';
import type { BatchLayout, TextInput } from './batch';
import type { Corpus } from './corpus';
import { evaluatePredictorTransform, type PredictorMeasures } from './predictor-protocol';
import { predictorErrors } from './recipes/distil';
import type { TextTask } from './text-task';
import type { TextWindow } from './windows';

export const NEEDS_DATA = 'A classifier or an embedding model cannot write text to train on. Give "data" (--data).';

/** The default window fits this share of the first records, within these bounds, so that little is spent on padding. */
const WINDOW = { records: 512, share: 0.7, least: 16, most: 64 };
/** The texts are short, so it takes more of them to measure. */
const VALIDATION_RECORDS = 256;

/** Every token of a text is private, and the model's state at every token is scored. */
function makeBatch(windows: readonly TextWindow[], { contextLength }: BatchLayout): Batch<TextInput> {
  const rows = windows.map(({ inputIds, frame: { head, tail } }) => ({
    inputIds: [...head, ...inputIds, ...tail],
    noiseMask: [...head.map(() => false), ...inputIds.map(() => true), ...tail.map(() => false)],
  }));
  const { inputIds, attentionMask, noiseMask } = padBatch(rows, { length: contextLength });
  const positions = Int32Array.from(attentionMask.data, (_, at) => at % contextLength);
  return {
    inputIds,
    attentionMask,
    noiseMask,
    promptMask: attentionMask,
    lossMask: attentionMask,
    scoredPositions: { data: positions, shape: attentionMask.shape },
    scoredMask: attentionMask,
  };
}

async function windowFor(corpus: Corpus, tokenizer: Tokenizer | undefined): Promise<number> {
  const lengths: number[] = [];
  for await (const record of corpus.records()) {
    // A record that is not plain text is refused later, with its place.
    if (typeof record !== 'string' && !('inputIds' in record) && !('text' in record)) break;
    if (lengths.push(encodePrompt(tokenizer, record).inputIds.length) === WINDOW.records) break;
  }
  const usual = lengths.sort((a, b) => a - b)[Math.floor(WINDOW.share * lengths.length)] ?? 0;
  return Math.min(WINDOW.most, Math.max(WINDOW.least, usual));
}

/** A classifier or an embedding model, which should answer a protected text as it does the clean one. It needs no labels. */
export function predictorTask(
  predictor: Predictor,
  tokenizer: Tokenizer | undefined,
  onNotice: (message: string) => void,
): TextTask<PredictorMeasures> {
  if (predictor.tokenizer && String(predictor.encode('A')) !== String(encodePrompt(tokenizer, 'A').inputIds)) {
    onNotice(
      "The model's settings add a prompt to each text or lower its case, and a transform does neither. Do that to your texts first.",
    );
  }
  return {
    model: predictor.model,
    tokenizer,
    predictor,
    makeBatch,
    async defaults(corpus) {
      if (!corpus) throw new ValueError(NEEDS_DATA);
      const contextLength = Math.min(predictor.maxLength, await windowFor(corpus, tokenizer));
      return { contextLength, validationRecords: VALIDATION_RECORDS, chatShare: 0 };
    },
    divergence: (embeddings, batch) => predictorErrors(predictor, 0, embeddings, batch).answers,
    async measure(transform, heldOut, options) {
      const texts = heldOut.filter((record) => encodePrompt(tokenizer, record).noiseMask.includes(true));
      if (texts.length === 0) return undefined;
      return evaluatePredictorTransform(transform, predictor, texts, options).finally(() => predictor.dispose());
    },
  };
}
