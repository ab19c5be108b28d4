import { defaultBackend, evalMode, type Backend } from '@sg/core-tensor';
import { ValueError, type HostTensor } from '@sg/foundation';
import { type CausalLM, type StainedGlassTransformForText } from '@sg/hf-transformers';
import { encodePrompt, padBatch, type EncodedPrompt, type Prompt } from '@sg/prompts';
import { measureLookups, type LookupMeasures, type MeasureControls } from './measure-lookups';
import { predictNextTokens, type Continuations } from './next-tokens';

/** How much {@link evaluateTextProtocol} measures. The defaults are those of every published figure. */
export interface TextProtocolOptions {
  /** The most records to score. The default is 512. */
  maxRecords?: number;
  /** The tokens at the start of a record that are the prompt, with BOS. The default is 32. */
  promptTokens?: number;
  /** The clean tokens after them that the model predicts. The default is 32. */
  continuationTokens?: number;
  /** What runs the model. The default is `defaultBackend()`. */
  backend?: Backend;
  /**
   * About how long it may take. It then scores fewer records, but always one batch, and `records` says how many.
   * The default is no limit.
   */
  maxSeconds?: number;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears how far the work has come, after each batch. No message holds any of the text. */
  onProgress?: (message: string) => void;
}

/** What a text transform costs, and what lookups read, as fractions. Lookups are the weakest attacks, so these do not measure privacy. */
export interface TextMeasures extends LookupMeasures {
  /** The number of records that were scored. */
  records: number;
  /** The tokens in each prompt. */
  promptTokens: number;
  /** The tokens that were predicted after each. */
  continuationTokens: number;
  /** Next-token accuracy after the clean prompt. */
  cleanAccuracy: number;
  /** Next-token accuracy after the protected prompt. */
  accuracy: number;
}

type Row = Pick<EncodedPrompt, 'inputIds' | 'noiseMask'>;

const LOGITS_AT_ONCE = 2 ** 24;
/** The part of `maxSeconds` that the model may take. The lookups need the rest. */
const MODEL_SHARE = 0.6;

/** The first `length` tokens of `size` rows from `start`. Repeats fill the last batch, so that all have one shape. */
function batchOf(rows: readonly Row[], start: number, size: number, length: number): Record<keyof Row, HostTensor> {
  const filled = Array.from({ length: size }, (_, row) => rows[(start + row) % rows.length]);
  const { inputIds, noiseMask } = padBatch(
    filled.map((row) => ({ inputIds: row.inputIds.slice(0, length), noiseMask: row.noiseMask.slice(0, length) })),
  );
  return { inputIds, noiseMask };
}

/** What is sent for the first `length` tokens of the rows: one `[size, length, width]` for each batch. */
async function protectRows(
  transform: StainedGlassTransformForText,
  rows: readonly Row[],
  { size, length }: { size: number; length: number },
  { backend, signal, onProgress }: MeasureControls,
): Promise<HostTensor[]> {
  const program = backend.compile<keyof Row, 'sent'>(({ inputIds, noiseMask }) => ({
    sent: transform.call(inputIds, { noiseMask }),
  }));
  const batches = [];
  try {
    for (let start = 0; start < rows.length; start += size) {
      signal?.throwIfAborted();
      onProgress?.(`Protecting records: ${start} of ${rows.length}`);
      batches.push((await program.run(batchOf(rows, start, size, length))).sent);
    }
  } finally {
    await program.dispose();
  }
  return batches;
}

/**
 * The text protocol. Of the first 512 records that have 64 tokens, it protects the first 32 (BOS stays clean), appends
 * the next 32 clean, and scores next-token accuracy on those. The clean score is without any LoRA adapter. It then looks
 * the protected tokens up, with what follows the prompts as the host's ordinary text.
 *
 * @param records - Text that the transform was not trained on. Shorter records are passed over.
 * @throws ValueError if no record is long enough.
 */
export async function evaluateTextProtocol(
  transform: StainedGlassTransformForText,
  model: CausalLM,
  records: Iterable<Prompt> | AsyncIterable<Prompt>,
  {
    maxRecords = 512,
    promptTokens = 32,
    continuationTokens = 32,
    backend = defaultBackend(),
    maxSeconds = Infinity,
    signal,
    onProgress,
  }: TextProtocolOptions = {},
): Promise<TextMeasures> {
  for (const [name, value] of Object.entries({ maxRecords, promptTokens, continuationTokens })) {
    if (!Number.isInteger(value) || value < 1)
      throw new ValueError(`"${name}" must be a whole number from 1, but it is ${value}.`);
  }
  if (!(maxSeconds >= 0)) throw new ValueError(`"maxSeconds" must be a number from 0, but it is ${maxSeconds}.`);
  const deadline = performance.now() + 1000 * MODEL_SHARE * maxSeconds;
  const length = promptTokens + continuationTokens;
  if (length > model.contextLength) {
    throw new ValueError(
      `The model takes ${model.contextLength} tokens, not ${length}. Lower "promptTokens" or "continuationTokens".`,
    );
  }
  transform.checkModel(model);
  const rows: Row[] = [];
  for await (const record of records) {
    const { inputIds, noiseMask } = encodePrompt(transform.tokenizer, record, { addGenerationPrompt: false });
    if (inputIds.length < length || !noiseMask.slice(0, promptTokens).includes(true)) continue;
    if (rows.push({ inputIds, noiseMask }) === maxRecords) break;
  }
  if (rows.length === 0) {
    throw new ValueError(
      `No record has ${length} tokens. Give longer ones, or lower "promptTokens" and "continuationTokens".`,
    );
  }

  const fitting = 2 ** Math.floor(Math.log2(LOGITS_AT_ONCE / continuationTokens / model.vocabSize));
  const size = Math.max(1, Math.min(32, rows.length, fitting));
  const controls = { backend, signal, onProgress };
  const modes = [evalMode(model), evalMode(transform)];
  let batches: HostTensor[];
  let predicted: Continuations[];
  try {
    batches = await protectRows(transform, rows, { size, length: promptTokens }, controls);
    // The last token is only a target.
    const inputs = batches.map((sent, at) => ({ sent, inputIds: batchOf(rows, at * size, size, length - 1).inputIds }));
    predicted = await predictNextTokens(model, inputs, {
      ...controls,
      records: rows.length,
      maxSeconds: (deadline - performance.now()) / 1000,
    });
  } finally {
    for (const mode of modes.reverse()) mode.dispose();
  }
  const scored = Math.min(rows.length, predicted.length * size);
  const wanted = rows.slice(0, scored).flatMap(({ inputIds }) => inputIds.slice(promptTokens, length));
  const accuracyOf = (kind: keyof Continuations): number => {
    const ids = predicted.flatMap((batch) => [...batch[kind].data]);
    return wanted.filter((id, at) => id === ids[at]).length / wanted.length;
  };

  const values = promptTokens * model.width;
  const prompts = rows.map(({ inputIds, noiseMask }, row) => ({
    inputIds,
    noiseMask: noiseMask.slice(0, promptTokens),
    sent: batches[Math.floor(row / size)].data.subarray((row % size) * values, ((row % size) + 1) * values),
  }));
  const ordinaryText = rows.flatMap(({ inputIds }) => inputIds.slice(promptTokens));
  return {
    records: scored,
    promptTokens,
    continuationTokens,
    cleanAccuracy: accuracyOf('clean'),
    accuracy: accuracyOf('protected'),
    ...(await measureLookups(transform, prompts, { scored, ordinaryText }, controls)),
  };
}
