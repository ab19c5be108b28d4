import { defaultBackend, evalMode } from '@sg/core-tensor';
import { checkOptions, ValueError } from '@sg/foundation';
import type { Predictor, StainedGlassTransformForText } from '@sg/hf-transformers';
import { encodePrompt, type EncodedPrompt, type Prompt } from '@sg/prompts';
import { agreementOf, type Agreement } from './agreement';
import { measureLookups, type LookupMeasures } from './measure-lookups';
import type { TextProtocolOptions } from './protocol';

/** What a transform costs a classifier or an embedding model, and what lookups read. */
export interface PredictorMeasures extends Agreement, LookupMeasures {}

/** How much {@link evaluatePredictorTransform} measures. */
export type PredictorProtocolOptions = Omit<TextProtocolOptions, 'promptTokens' | 'continuationTokens'>;

const TEXTS_AT_ONCE = 32;
/** The part of `maxSeconds` that the model may take. The lookups need the rest. */
const MODEL_SHARE = 0.5;

/** A text's ids, cut to what the model takes. Its closing special tokens stay. */
function fitted(
  { inputIds, noiseMask }: EncodedPrompt,
  maxLength: number,
): Pick<EncodedPrompt, 'inputIds' | 'noiseMask'> {
  const end = noiseMask.lastIndexOf(true) + 1;
  const excess = Math.max(0, inputIds.length - maxLength);
  return { inputIds: inputIds.toSpliced(end - excess, excess), noiseMask: noiseMask.toSpliced(end - excess, excess) };
}

/**
 * Compares a predictor's answers to protected texts with those to the clean ones, which needs no labels. It then looks the
 * protected tokens up. The host's ordinary text is those same texts, which favours it.
 *
 * @param records - Text that the transform was not trained on. A longer one than the model takes is cut.
 */
export async function evaluatePredictorTransform(
  transform: StainedGlassTransformForText,
  predictor: Predictor,
  records: Iterable<Prompt> | AsyncIterable<Prompt>,
  options: PredictorProtocolOptions = {},
): Promise<PredictorMeasures> {
  const names = ['maxRecords', 'backend', 'maxSeconds', 'signal', 'onProgress'] as const;
  const given = checkOptions('evaluatePredictorTransform', options, names);
  const { maxRecords = 512, maxSeconds = Infinity, backend = defaultBackend(), signal, onProgress } = given;
  const deadline = performance.now() + 1000 * MODEL_SHARE * maxSeconds;
  transform.checkModel(predictor.model);
  const rows: ReturnType<typeof fitted>[] = [];
  for await (const record of records) {
    const row = fitted(encodePrompt(transform.tokenizer, record), predictor.maxLength);
    if (row.noiseMask.includes(true) && rows.push(row) >= maxRecords) break;
  }
  if (rows.length === 0) throw new ValueError('No record has any text. Give some.');

  const mode = evalMode(transform);
  const sent = await transform.protect(rows, { backend }).finally(() => mode.dispose());
  const clean: Float32Array[] = [];
  const found: Float32Array[] = [];
  do {
    onProgress?.(`Scoring records: ${clean.length} of ${rows.length}`);
    const part = [clean.length, clean.length + TEXTS_AT_ONCE];
    const ids = rows.slice(...part).map(({ inputIds }) => inputIds);
    clean.push(...(await predictor.predict(ids, { backend, signal })));
    found.push(...(await predictor.predict(sent.slice(...part), { backend, signal })));
  } while (clean.length < rows.length && performance.now() < deadline);

  const prompts = rows.map((row, at) => ({ ...row, sent: sent[at].data }));
  const ordinaryText = rows.flatMap(({ inputIds, noiseMask }) => inputIds.filter((_, at) => noiseMask[at]));
  return {
    ...agreementOf(predictor, clean, found),
    ...(await measureLookups(
      transform,
      prompts,
      { scored: clean.length, ordinaryText },
      { backend, signal, onProgress },
    )),
  };
}
