import type { ReadRecordsOptions } from '@sg/data';
import { ValueError } from '@sg/foundation';
import {
  causalLMFromConfig,
  loadCausalLM,
  resolveModelFolder,
  type CausalLM,
  type StainedGlassTransformForText,
} from '@sg/hf-transformers';
import type { Prompt, Tokenizer } from '@sg/prompts';
import { hasTokenizer, loadTokenizer } from '@sg/prompts/node';
import type { RunOptions, RunResult } from '../run/options';
import type { OwnNoiseLayer } from '../run/own-layer';
import type { RunContext } from '../run/prepared-run';
import { runTraining } from '../run/run-training';
import { parseConfig, type ParsedConfig, type ProgramConfig } from './config';
import { fileCorpus, listCorpus, type Corpus } from './corpus';
import { nextTokenTask } from './next-token-task';
import { prepareText, type PreparedText, type TextRunDetails } from './prepare-text';
import type { TextMeasures } from './protocol';
import type { TextLayerContext } from './recipes/recipe';
import type { TextTask } from './text-task';

/** How to train a text transform. */
export interface TextTrainingOptions extends ProgramConfig, RunOptions {
  /** Files of text, which are streamed. Without these or `records`, the text is sampled from the model. */
  data?: string | readonly string[];
  /** How to read the files. */
  reading?: ReadRecordsOptions;
  /** Text in memory, in place of `data`. */
  records?: readonly Prompt[];
  /** The model's tokenizer, its folder or its Hub id. For a model given by its path, the default is the one in its folder. */
  tokenizer?: Tokenizer | string;
  /** A layer of your own, which the recipe trains in place of the one that `layer` describes. Give it again to resume. */
  noiseLayer?: OwnNoiseLayer<TextLayerContext>;
}

/** What {@link trainTextTransform} gives. */
export interface TextTrainingResult extends RunResult<StainedGlassTransformForText, TextMeasures> {
  /** The recipe's name. */
  recipe: string;
  /** The folder of the LoRA adapter that was trained too. The host needs it. */
  adapter?: string;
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

async function openTokenizer(source: Tokenizer | string, context: RunContext): Promise<Tokenizer> {
  if (typeof source !== 'string') return source;
  return loadTokenizer(
    await context.fetch(source, (id, hub) => resolveModelFolder(id, { ...hub, files: 'tokenizer' })),
  );
}

/** Loads a model, and chooses the task by its kind. */
async function openTask(
  source: CausalLM | string,
  tokenizer: Tokenizer | undefined,
  context: RunContext,
): Promise<TextTask<TextMeasures>> {
  if (typeof source !== 'string') return nextTokenTask(source, tokenizer);
  const checkConfig = causalLMFromConfig;
  const folder = await context.fetch(source, (id, hub) => resolveModelFolder(id, { ...hub, checkConfig }));
  context.onActivity('Loading the model');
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
 * Trains a transform in front of a causal language model, compiled. Every tenth record, 64 at most, is held out and
 * measured. The measures say what the transform costs, not what it hides: audit it for that.
 *
 * @param source - A model, which is frozen and put in evaluation mode, or a folder or Hub id for `loadCausalLM`.
 * @throws {@link MemoryError} before the first step, if the run would not fit in memory.
 */
export async function trainTextTransform(
  source: CausalLM | string,
  options: TextTrainingOptions = {},
): Promise<TextTrainingResult> {
  return trainForTextTask((tokenizer, context) => openTask(source, tokenizer, context), options);
}
