import { defaultGenerator, Module, type Backend } from '@sg/core-tensor';
import { RandomStream, ValueError } from '@sg/foundation';
import type { CausalLM } from '@sg/hf-transformers';
import { Tokenizer, type Prompt } from '@sg/prompts';
import type { Communicator } from '../distributed/communicator';
import type { Batch, TrainingTask } from '../loop/task';
import { countTrue, makeBatch, type TextInput } from './batch';
import { BlockReader, type BlockSource, type RecordPass } from './blocks';
import type { ParsedConfig } from './config';
import { splitCorpus, type Corpus } from './corpus';
import { ReadAhead } from './read-ahead';
import type { Objective } from './recipes/recipe';
import type { ResolvedSettings } from './settings';
import { ShuffledBatches } from './shuffled-batches';
import { Windower, type Window } from './windows';

/** What a text task is made from. */
export interface TextTaskParts {
  model: CausalLM;
  tokenizer?: Tokenizer;
  corpus: Corpus;
  config: ParsedConfig;
  settings: ResolvedSettings;
  backend: Backend;
  communicator: Communicator;
  onNote: (message: string) => void;
}

/** A task for the loop, with what the run needs after it. */
export interface TextTask extends TrainingTask<TextInput> {
  data: ShuffledBatches;
  objective: Objective;
  heldOut: Prompt[];
}

/** All that a recipe trains, as one module. */
class Trained extends Module {
  constructor(
    readonly layer: Module,
    readonly auxiliary: Module[],
  ) {
    super();
  }

  forward(): never {
    throw new TypeError('This module only holds others.');
  }
}

/** The root mean square of the embeddings of `sample`. A table's unused rows would distort that of the whole. */
function embeddingScaleOf(model: CausalLM, sample: readonly Window[]): number {
  const { weight, scale } = model.getInputEmbeddings();
  const table = weight.read();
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
function validationBatches(windows: readonly Window[], settings: ResolvedSettings): Batch<TextInput>[] {
  const random = new RandomStream({ seed: 0 });
  const { batchSize } = settings;
  return Array.from({ length: Math.ceil(windows.length / batchSize) }, (_, batch) => {
    const rows = Array.from({ length: batchSize }, (_, row) => windows[(batch * batchSize + row) % windows.length]);
    return makeBatch(rows, settings, random);
  });
}

function blockSource(pass: RecordPass, parts: TextTaskParts): BlockSource {
  const { model, tokenizer, corpus, settings, communicator, onNote } = parts;
  const { shuffleTokens, contextLength, chatShare, validationRecords } = settings;
  const blockWindows = shuffleTokens / contextLength;
  const direct = new BlockReader(pass, blockWindows);
  // Another thread can make a tokenizer again from its files, but not a subclass's methods.
  if (tokenizer && tokenizer.constructor !== Tokenizer) return direct;
  const job = {
    source: corpus.source,
    tokenizerFiles: tokenizer?.files,
    windowing: { vocabSize: model.vocabSize, contextLength, chatShare },
    communicator: { rank: communicator.rank, size: communicator.size },
    validationRecords,
    blockWindows,
  };
  return new ReadAhead(direct, job, onNote);
}

/** Builds the recipe, the same in every process, and gives this process its own data and noise. */
export async function makeTextTask(parts: TextTaskParts): Promise<TextTask> {
  const { model, tokenizer, corpus, config, settings, backend, communicator, onNote } = parts;
  const windower = new Windower({ ...settings, tokenizer, vocabSize: model.vocabSize });
  const { heldOut, validation, sample, pass } = await splitCorpus(corpus, {
    ...settings,
    windower,
    communicator,
    onNote,
  });
  const streamSeed = (stream: number): number => (settings.seed % 2 ** 52) + 1 + 3 * communicator.rank + stream;

  defaultGenerator().manualSeed(settings.seed);
  const context = { model, embeddingScale: embeddingScaleOf(model, sample), settings, sample, backend, onNote };
  const objective = await config.recipe.build(context, config.options);
  const { layer, auxiliary = [], loss, validationLoss, learningRateScale } = objective;
  const module = new Trained(layer.train(), auxiliary);
  // Initial values are drawn when they are first read, which must be before the processes' streams part.
  for (const parameter of module.parameters()) if (parameter.requiresGrad) parameter.read();
  defaultGenerator().manualSeed(streamSeed(0));
  layer.manualSeed(streamSeed(1), { rankDependent: false });

  return {
    module,
    loss,
    validationLoss,
    learningRateScale,
    data: new ShuffledBatches({ ...settings, blocks: blockSource(pass, parts), seed: streamSeed(2) }),
    validation: validationBatches(validation, settings),
    generators: [layer.generator],
    countItems: (batch) => countTrue(batch, 'attentionMask'),
    weigh: (batch) => countTrue(batch, 'lossMask'),
    objective,
    heldOut,
  };
}
