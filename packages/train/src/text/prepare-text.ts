import { join } from 'node:path';
import { freeze } from '@sg/core-tensor';
import { RandomStream, ValueError } from '@sg/foundation';
import { loraParameters, saveLoraAdapter, StainedGlassTransformForText, type TextBaseModel } from '@sg/hf-transformers';
import { Tokenizer } from '@sg/prompts';
import type { Batch } from '../loop/task';
import { makeOwnLayer, ownLayerName, type OwnNoiseLayer } from '../run/own-layer';
import type { PreparedRun, RunContext } from '../run/prepared-run';
import { countTrue, type TextInput } from './batch';
import { BlockReader, type BlockSource, type RecordPass } from './blocks';
import { resolveSettings, type ParsedConfig } from './config';
import { splitCorpus, type Corpus } from './corpus';
import { textFootprint } from './footprint';
import { ReadAhead } from './read-ahead';
import { protectPrompts } from './recipes/distil';
import type { TextLayerContext, TextObjective } from './recipes/recipe';
import type { ResolvedTextSettings } from './settings';
import { ShuffledBatches } from './shuffled-batches';
import type { TextTask } from './text-task';
import { Windower, type TextWindow } from './windows';

/** What a text run is made from. */
export interface TextRunParts<Measures> {
  task: TextTask<Measures>;
  config: ParsedConfig;
  /** Without one, the task samples text. */
  corpus?: Corpus;
  noiseLayer?: OwnNoiseLayer<TextLayerContext>;
}

/** What the result of a text run has beside that of every run. */
export interface TextRunDetails {
  recipe: string;
  adapter?: string;
}

/** A text run that is ready to train. */
export type PreparedText<Measures> = PreparedRun<TextInput, StainedGlassTransformForText, Measures, TextRunDetails>;

const ADAPTER = 'adapter';

/** The root mean square of the embeddings of `sample`. A table's unused rows would distort that of the whole. */
function embeddingScaleOf(model: TextBaseModel, sample: readonly TextWindow[]): number {
  const { weight, scale } = model.getInputEmbeddings();
  const table = weight.readShared();
  const counts = new Map<number, number>();
  for (const { inputIds } of sample) for (const id of inputIds) counts.set(id, (counts.get(id) ?? 0) + 1);
  let sum = 0;
  let values = 0;
  for (const [id, count] of counts) {
    for (const value of table.subarray(id * model.width, (id + 1) * model.width)) sum += count * value * value;
    values += count * model.width;
  }
  const rms = scale * Math.sqrt(sum / values);
  if (Number.isFinite(rms) && rms > 0) return rms;
  throw new ValueError("The model's embeddings are all zero, or not finite. Check its weights.");
}

/** Full batches, since another shape would compile again. The last is filled from the start. */
function validationBatches(
  { makeBatch }: TextTask<unknown>,
  windows: readonly TextWindow[],
  settings: ResolvedTextSettings,
): Batch<TextInput>[] {
  const random = new RandomStream({ seed: 0 });
  const { batchSize } = settings;
  return Array.from({ length: Math.ceil(windows.length / batchSize) }, (_, batch) => {
    const rows = Array.from({ length: batchSize }, (_, row) => windows[(batch * batchSize + row) % windows.length]);
    return makeBatch(rows, settings, random);
  });
}

function blockSource(
  { model, tokenizer, predictor }: TextTask<unknown>,
  { source, pass }: Pick<Corpus, 'source'> & { pass: RecordPass },
  { shuffleTokens, contextLength, chatShare, validationRecords }: ResolvedTextSettings,
  { communicator, onNotice }: RunContext,
): BlockSource {
  const blockWindows = shuffleTokens / contextLength;
  const direct = new BlockReader(pass, blockWindows);
  // Another thread can make a tokenizer again from its files, but not a subclass's methods.
  if (tokenizer && tokenizer.constructor !== Tokenizer) return direct;
  // Nor can it call the caller's listeners. Only warnings are passed back.
  const { onWarning: _passedBack, ...reading } = 'paths' in source ? source.reading : {};
  if (Object.values(reading).some((option) => typeof option === 'function')) return direct;
  const job = {
    source,
    tokenizerFiles: tokenizer?.files,
    windowing: { vocabSize: model.vocabSize, contextLength, chatShare, readsWhole: predictor !== undefined },
    communicator: { rank: communicator.rank, size: communicator.size },
    validationRecords,
    blockWindows,
  };
  return new ReadAhead(direct, job, onNotice);
}

function sampledCorpus(task: TextTask<unknown>, settings: ResolvedTextSettings, context: RunContext): Promise<Corpus> {
  if (!task.sampleText) throw new ValueError('This model cannot write text to train on. Give "data" (--data).');
  context.onNotice(`There is no data, so ${settings.sampledRecords} records are sampled from the model.`);
  return task.sampleText({ ...settings, ...context });
}

async function buildObjective(
  { task, config, noiseLayer: given }: TextRunParts<unknown>,
  settings: ResolvedTextSettings,
  sample: readonly TextWindow[],
  { backend, onNotice }: RunContext,
): Promise<TextObjective> {
  const { model, predictor, divergence } = task;
  const layerContext = { model, embeddingScale: embeddingScaleOf(model, sample) };
  const noiseLayer = makeOwnLayer(given, layerContext);
  const objective = await config.recipe.build(
    {
      ...layerContext,
      predictor,
      settings,
      sample,
      noiseLayer,
      protect: (layer, batch) => protectPrompts(model, layer, batch),
      divergence,
      backend,
      onNotice,
    },
    config.options,
  );
  if (!objective?.layer || !objective.loss) {
    throw new ValueError(`The recipe "${config.name}" must return a "layer" and a "loss" from its "build".`);
  }
  if (noiseLayer && objective.layer !== noiseLayer) {
    throw new ValueError(
      `The recipe "${config.name}" trains its own layer. Leave "noiseLayer" out, or choose another.`,
    );
  }
  return objective;
}

/** Freezes the model, reads the text and builds the recipe. */
export async function prepareText<Measures>(
  parts: TextRunParts<Measures>,
  context: RunContext,
): Promise<PreparedText<Measures>> {
  const { task, config } = parts;
  const { model, tokenizer, predictor, makeBatch } = task;
  const { backend, communicator, onNotice, onActivity } = context;
  freeze(model.eval());
  const settings = resolveSettings(config, model, context.seed, tokenizer, await task.defaults?.(parts.corpus));
  // Sampling text and building the recipe read the model's weights, so a hopeless run is refused before them.
  context.checkOutputs(Object.keys(tokenizer?.files ?? {}));
  await context.planMemory(textFootprint(model, undefined, !parts.corpus), settings);
  const windower = new Windower({
    ...settings,
    tokenizer,
    vocabSize: model.vocabSize,
    readsWhole: predictor !== undefined,
  });
  const corpus = parts.corpus ?? (await sampledCorpus(task, settings, context));

  onActivity('Reading the text');
  const splitting = { ...settings, windower, communicator, onNotice };
  const { heldOut, validation, sample, pass } = await splitCorpus(corpus, splitting);
  onActivity('Building the transform');
  const objective = await buildObjective(parts, settings, sample, context);
  const transform = StainedGlassTransformForText.fromModel(model, objective.layer, {
    tokenizer,
    maxLength: predictor?.maxLength,
  });
  const hasAdapter = loraParameters(model).some(({ requiresGrad }) => requiresGrad);
  if (hasAdapter && !context.isResumed) context.checkOutputs([ADAPTER]);
  const noiseLayer = ownLayerName(parts.noiseLayer && objective.layer);
  const described = { recipe: config.name, ...settings, ...config.options };

  return {
    transform,
    objective: {
      ...objective,
      finish: () => objective.finish?.(),
      dispose() {
        objective.dispose?.();
        model.eval();
      },
    },
    config: described,
    identity: { model: transform.model, data: corpus.fingerprint, noiseLayer },
    footprint: textFootprint(model, objective),
    notes: { task: predictor?.kind },
    details: { recipe: config.name },
    openBatches(seed) {
      const blocks = blockSource(task, { source: corpus.source, pass }, settings, context);
      return new ShuffledBatches({ ...settings, makeBatch, blocks, seed });
    },
    validation: validationBatches(task, validation, settings),
    countItems: (batch) => countTrue(batch, 'attentionMask'),
    weigh: (batch) => countTrue(batch, 'lossMask'),
    measure: (maxSeconds) => task.measure(transform, heldOut, { backend, maxSeconds, onProgress: onActivity }),
    async saveBeside(out) {
      if (!hasAdapter) return {};
      const adapter = join(out, ADAPTER);
      await saveLoraAdapter(model, adapter, { overwrite: true });
      return { adapter };
    },
  };
}
