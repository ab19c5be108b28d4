import { randomInt } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { defaultBackend, defaultGenerator, freeze } from '@sg/core-tensor';
import { ValueError, type Scope } from '@sg/foundation';
import {
  causalLMFromConfig,
  loadCausalLM,
  loraParameters,
  recomputeLayers,
  resolveModelFolder,
  saveLoraAdapter,
  StainedGlassTransformForText,
  type CausalLM,
} from '@sg/hf-transformers';
import { checkTransformDestination } from '@sg/model/node';
import { encodePrompt, type Prompt, type Tokenizer } from '@sg/prompts';
import { hasTokenizer, loadTokenizer } from '@sg/prompts/node';
import type { ReadRecordsOptions } from '@sg/data';
import { gatherJson, singleProcess } from '../distributed/communicator';
import { checkCheckpointPath, openCheckpoint } from '../loop/checkpoint';
import type { RunControls } from '../loop/options';
import { train, type TrainingResult } from '../loop/train';
import { availableMemory } from '../memory/available-memory';
import { gigabytes, planMemory, type MemoryPlan } from '../memory/plan-memory';
import { overlayConfig, parseConfig, resolveSettings, type TextTrainingConfig } from './config';
import { fileCorpus, listCorpus, type Corpus } from './corpus';
import { evaluateTextProtocol, type TextMeasures, type TextProtocolOptions } from './protocol';
import { sampleCorpus } from './sample-corpus';
import { makeTextTask } from './text-task';

/** How to train a text transform. */
export interface TextTrainingOptions extends TextTrainingConfig, RunControls {
  /** Files of text, which are streamed. Without these or `records`, the text is sampled from the model. */
  data?: string | readonly string[];
  /** How to read the files. */
  reading?: ReadRecordsOptions;
  /** Text in memory, in place of `data`. */
  records?: readonly Prompt[];
  /** The model's tokenizer. For a model given by its path, the default is the one in its folder. */
  tokenizer?: Tokenizer;
  /** The folder for the transform, and for the checkpoint until the run ends. Without one, nothing is written. */
  out?: string;
  /** Continues from the checkpoint in `out`. Settings that are left out are those of that run. */
  resume?: boolean;
  /** Replaces an earlier run in `out`. */
  overwrite?: boolean;
  /** Takes each notice once, such as that long records are split. The default is `process.emitWarning`. */
  onNotice?: (message: string) => void;
  /** Hears what the run turns to, such as "Reading the text". `onProgress` covers the steps alone. */
  onActivity?: (activity: string) => void;
}

/** What {@link trainTextTransform} gives. */
export interface TextTrainingResult extends TrainingResult {
  /** The transform, with cryptographic noise. After an interruption it is unfinished, and only the checkpoint is saved. */
  transform: StainedGlassTransformForText;
  /** The recipe's name. */
  recipe: string;
  /** The estimate of peak memory, and whether the run recomputed. */
  memory: MemoryPlan;
  /** Its measures on the held-out records, if the run ended and there are any. Only the first process has them. */
  measures?: TextMeasures;
  /** The folder of the LoRA adapter that was trained too. The host needs it. */
  adapter?: string;
}

/** Together, validation and the closing measures take under a tenth of a run. */
const [VALIDATION_SHARE, MEASURE_SHARE] = [0.03, 0.06];
/** The closing measures of a short run may still take this long. */
const LEAST_MEASURE_SECONDS = 5;

async function openModel(source: CausalLM | string, tokenizer?: Tokenizer): Promise<[CausalLM, Tokenizer?]> {
  if (typeof source !== 'string') return [source, tokenizer];
  const folder = await resolveModelFolder(source, { checkConfig: causalLMFromConfig });
  return [await loadCausalLM(folder), tokenizer ?? (hasTokenizer(folder) ? await loadTokenizer(folder) : undefined)];
}

function givenCorpus(
  { data = [], records, reading }: TextTrainingOptions,
  onWarning: (message: string) => void,
): Corpus | undefined {
  const paths = [data].flat();
  if (records && paths.length > 0) throw new ValueError('Both "data" and "records" are given. Give one of them.');
  if (records) return listCorpus(records);
  return paths.length > 0 ? fileCorpus(paths, { onWarning, ...reading }) : undefined;
}

/** The text protocol, shortened to fit half of the records if they are short. */
async function measure(
  transform: StainedGlassTransformForText,
  model: CausalLM,
  heldOut: Prompt[],
  options: TextProtocolOptions,
): Promise<TextMeasures | undefined> {
  const encoded = heldOut.map((record) => encodePrompt(transform.tokenizer, record, { addGenerationPrompt: false }));
  const median = encoded.map(({ inputIds }) => inputIds.length).sort((a, b) => a - b)[encoded.length >> 1] ?? 0;
  const half = Math.floor(Math.min(64, median, model.contextLength) / 2);
  const isUsable = encoded.some(
    ({ noiseMask }) => noiseMask.length >= 2 * half && noiseMask.slice(0, half).includes(true),
  );
  if (!isUsable) return undefined;
  return evaluateTextProtocol(transform, model, heldOut, { promptTokens: half, continuationTokens: half, ...options });
}

/**
 * Trains a transform in front of a causal language model, compiled. Every tenth record, 64 at most, is held out and
 * measured. The measures say what the transform costs, not what it hides: audit it for that.
 *
 * @param source - A model, which is frozen and put in evaluation mode, or a path for `loadCausalLM`.
 * @throws {@link MemoryError} before the first step, if the run would not fit in memory.
 */
export async function trainTextTransform(
  source: CausalLM | string,
  options: TextTrainingOptions = {},
): Promise<TextTrainingResult> {
  const {
    data: _data,
    reading: _reading,
    records: _records,
    tokenizer: ownTokenizer,
    out,
    resume,
    overwrite,
    ...rest
  } = options;
  const {
    backend = defaultBackend(),
    communicator = singleProcess,
    signal,
    onProgress,
    onNotice = process.emitWarning,
    onActivity,
    ...given
  } = rest;
  const isFirst = communicator.rank === 0;
  const noted = new Set<string>();
  const onNote = (message: string): void => {
    if (isFirst && !noted.has(message)) onNotice(message);
    noted.add(message);
  };

  const checkpoint = out === undefined ? undefined : { path: join(out, 'checkpoint.safetensors'), resume, overwrite };
  if (resume && !checkpoint) throw new ValueError('"resume" needs "out", the folder of the run to continue.');
  if (out !== undefined) checkTransformDestination(out, { overwrite });
  if (checkpoint) checkCheckpointPath(checkpoint);
  const earlier = checkpoint?.resume ? openCheckpoint(checkpoint.path).state.settings.config : undefined;
  const config = parseConfig(earlier ? overlayConfig(earlier as TextTrainingConfig, given) : given);
  const ownCorpus = givenCorpus(options, onNote);

  onActivity?.('Loading the model');
  const [model, tokenizer] = await openModel(source, ownTokenizer);
  freeze(model.eval());
  const [seed] = await gatherJson(communicator, config.settings.seed ?? randomInt(2 ** 48 - 1));
  const settings = resolveSettings(config, model, seed, tokenizer);
  const { checkpointSeconds: everySeconds, recompute, memoryLimit, ...deciding } = settings;
  const { batchSize, contextLength, gradientAccumulation = 1 } = settings;
  const workload = { model, batchSize, contextLength, gradientAccumulation, recompute, processes: communicator.size };
  const available = memoryLimit ? memoryLimit * 1e9 : await availableMemory(communicator);
  // Sampling text and building the recipe read the model's weights, so a hopeless run is refused before them.
  planMemory(workload, available);
  if (!ownCorpus) onNote(`There is no data, so ${settings.sampledRecords} records are sampled from the model.`);
  const corpus =
    ownCorpus ?? (await sampleCorpus(model, { ...settings, tokenizer, backend, communicator, signal, onActivity }));

  const callersRandom = defaultGenerator().getState();
  try {
    onActivity?.('Reading the text');
    const task = await makeTextTask({ model, tokenizer, corpus, config, settings, backend, communicator, onNote });
    const { layer } = task.objective;
    const transform = StainedGlassTransformForText.fromModel(model, layer, { tokenizer });
    const described = { recipe: config.name, ...deciding, ...config.options };
    task.settings = { config: described, model: transform.model, data: corpus.fingerprint };
    const controls = {
      backend,
      communicator,
      signal,
      onProgress,
      validationShare: VALIDATION_SHARE,
      checkpoint: checkpoint && { ...checkpoint, everySeconds },
    };
    let trained: TrainingResult & { memory: MemoryPlan };
    let recomputing: Scope | undefined;
    try {
      const memory = planMemory({ ...workload, objective: task.objective }, available);
      if (memory.recompute && recompute === 'auto') {
        onNote(`To fit in ${gigabytes(available)}, the model's blocks are recomputed, which makes steps slower.`);
      }
      if (memory.recompute) recomputing = recomputeLayers(model);
      onActivity?.('Training');
      trained = { ...(await train(task, { ...settings, ...controls })), memory };
      if (!trained.interrupted) await task.objective.finish?.();
    } finally {
      recomputing?.dispose();
      task.objective.dispose?.();
      await task.data.close();
      model.eval();
      transform.eval().noiseLayer.seed();
    }
    const result = { ...trained, transform, recipe: config.name };
    if (result.interrupted || !isFirst) return result;

    onActivity?.('Measuring on held-out records');
    const maxSeconds = Math.max(LEAST_MEASURE_SECONDS, MEASURE_SHARE * result.seconds);
    const measures = await measure(transform, model, task.heldOut, { backend, maxSeconds, onProgress: onActivity });
    transform.trainingNotes = { ...described, seed: undefined, steps: result.steps, measures };
    if (out === undefined) return { ...result, measures };
    onActivity?.('Saving the transform');
    const hasAdapter = loraParameters(model).some(({ requiresGrad }) => requiresGrad);
    const adapter = hasAdapter ? join(out, 'adapter') : undefined;
    if (adapter) await saveLoraAdapter(model, adapter, { overwrite: overwrite || resume });
    await transform.save(out, { overwrite });
    rmSync(checkpoint!.path, { force: true });
    return { ...result, measures, adapter };
  } finally {
    defaultGenerator().setState(callersRandom);
  }
}
