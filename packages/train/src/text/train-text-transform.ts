import { ValueError } from '@sg/foundation';
import {
  checkTextModel,
  loadCausalLM,
  loadPredictor,
  Predictor,
  resolveModelFolder,
  textModelKind,
  type CausalLM,
  type StainedGlassTransformForText,
} from '@sg/hf-transformers';
import type { Tokenizer } from '@sg/prompts';
import { hasTokenizer, loadTokenizer } from '@sg/prompts/node';
import type { RunOptions, RunResult } from '../run/options';
import type { OwnNoiseLayer } from '../run/own-layer';
import type { RunContext } from '../run/prepared-run';
import { runTraining } from '../run/run-training';
import { parseConfig, type ParsedConfig, type ProgramConfig } from './config';
import { givenCorpus, type CorpusOptions } from './corpus';
import { nextTokenTask } from './next-token-task';
import type { PredictorMeasures } from './predictor-protocol';
import { predictorTask } from './predictor-task';
import { prepareText, type PreparedText, type TextRunDetails } from './prepare-text';
import type { TextMeasures } from './protocol';
import type { TextLayerContext } from './recipes/recipe';
import type { TextTask } from './text-task';

/** How to train a text transform. */
export interface TextTrainingOptions extends ProgramConfig, RunOptions, CorpusOptions {
  /** The model's tokenizer, its folder or its Hub id. For a model given by its path, the default is the one in its folder. */
  tokenizer?: Tokenizer | string;
  /** A layer of your own, which the recipe trains in place of the one that `layer` describes. Give it again to resume. */
  noiseLayer?: OwnNoiseLayer<TextLayerContext>;
}

/** What {@link trainTextTransform} gives. */
export interface TextTrainingResult extends RunResult<StainedGlassTransformForText, TextMeasures> {
  /** The recipe's name. */
  recipe: string;
  /** For a classifier or an embedding model, these stand in place of `measures`. */
  predictorMeasures?: PredictorMeasures;
  /** The folder of the LoRA adapter that was trained too. The host needs it. */
  adapter?: string;
}

async function openTokenizer(source: Tokenizer | string, context: RunContext): Promise<Tokenizer> {
  if (typeof source !== 'string') return source;
  return loadTokenizer(
    await context.fetch(source, (id, hub) => resolveModelFolder(id, { ...hub, files: 'tokenizer' })),
  );
}

/** Loads a model, and chooses the task by its kind. */
async function openTask(
  source: CausalLM | Predictor | string,
  tokenizer: Tokenizer | undefined,
  context: RunContext,
): Promise<TextTask<TextMeasures | PredictorMeasures>> {
  if (source instanceof Predictor) return predictorTask(source, tokenizer ?? source.tokenizer, context.onNotice);
  if (typeof source !== 'string') return nextTokenTask(source, tokenizer);
  const checkConfig = checkTextModel;
  const folder = await context.fetch(source, (id, hub) => resolveModelFolder(id, { ...hub, checkConfig }));
  context.onActivity('Loading the model');
  if (textModelKind(folder) !== 'language-model') return openTask(await loadPredictor(folder), tokenizer, context);
  const model = await loadCausalLM(folder);
  return nextTokenTask(model, tokenizer ?? (hasTokenizer(folder) ? loadTokenizer(folder) : undefined));
}

/** Trains a transform for any text task. `open` gives the task once the settings and the destination are checked. */
export function trainForTextTask<Measures>(
  open: (tokenizer: Tokenizer | undefined, context: RunContext) => TextTask<Measures> | Promise<TextTask<Measures>>,
  options: TextTrainingOptions,
): Promise<RunResult<StainedGlassTransformForText, Measures> & TextRunDetails> {
  const { data: _data, reading: _reading, records: _records, tokenizer, noiseLayer, ...rest } = options;
  async function prepare(config: ParsedConfig, context: RunContext): Promise<PreparedText<Measures>> {
    if (noiseLayer && Object.keys(config.options.layer ?? {}).length > 0) {
      throw new ValueError('Both "layer" and "noiseLayer" are given. Give one of them.');
    }
    const corpus = givenCorpus(options, context.onNotice);
    const task = await open(tokenizer === undefined ? undefined : await openTokenizer(tokenizer, context), context);
    return prepareText({ task, config, corpus, noiseLayer }, context);
  }
  return runTraining({ parse: parseConfig, prepare }, rest);
}

/**
 * Trains a transform in front of a causal language model, a sequence classifier or an embedding model, compiled. Every
 * tenth record, up to a limit, is held out and measured. The measures say what the transform costs, not what it hides:
 * audit it for that.
 *
 * @param source - A model, which is frozen and put in evaluation mode, or its folder or Hub id.
 * @throws {@link MemoryError} before the first step, if the run would not fit in memory.
 */
export async function trainTextTransform(
  source: CausalLM | Predictor | string,
  options: TextTrainingOptions = {},
): Promise<TextTrainingResult> {
  const { measures, ...result } = await trainForTextTask(
    (tokenizer, context) => openTask(source, tokenizer, context),
    options,
  );
  return measures && 'agreement' in measures ? { ...result, predictorMeasures: measures } : { ...result, measures };
}
