import type { Backend, Program } from '@sg/core-tensor';
import { RandomStream, SgError } from '@sg/foundation';
import type { CausalLM } from '@sg/hf-transformers';
import type { Tokenizer } from '@sg/prompts';
import { gatherJson, type Communicator } from '../distributed/communicator';
import { listCorpus, type Corpus } from './corpus';
import type { ResolvedTextSettings } from './settings';

/** How to sample. */
export interface SampleOptions extends Pick<ResolvedTextSettings, 'sampledRecords' | 'contextLength' | 'seed'> {
  tokenizer?: Tokenizer;
  backend: Backend;
  communicator: Communicator;
  signal?: AbortSignal;
  onActivity?: (activity: string) => void;
}

const CACHED_VALUES = 2 ** 26;

/** What the model has seen at the start of a text: the tokenizer's opening, or else the config's BOS or EOS. */
function opening(model: CausalLM, tokenizer?: Tokenizer): number[] {
  if (tokenizer?.frame.before.length) return [...tokenizer.frame.before];
  const { bos_token_id: bos } = model.config;
  return [typeof bos === 'number' && bos < model.vocabSize ? bos : (model.eosTokenIds[0] ?? 0)];
}

/** Text that the model writes from nothing, at temperature 1. The processes share the work, and all get the whole. */
export async function sampleCorpus(model: CausalLM, options: SampleOptions): Promise<Corpus> {
  const { sampledRecords, contextLength, tokenizer, communicator, signal } = options;
  const start = opening(model, tokenizer);
  const fitting = Math.floor(CACHED_VALUES / (2 * model.layers.length * model.width * contextLength));
  const rows = Math.max(1, Math.min(64, fitting));
  const seeds = new RandomStream({ seed: options.seed }).integers(Math.ceil(sampledRecords / rows), 2 ** 30);
  // Generation keeps its program for as long as the model lives, and training needs that memory.
  const programs: Pick<Program, 'dispose'>[] = [];
  const backend: Backend = {
    name: options.backend.name,
    compile(fn, settings) {
      const program = options.backend.compile(fn, settings);
      programs.push(program);
      return program;
    },
  };
  const own: number[][] = [];
  try {
    for (let batch = communicator.rank; batch < seeds.length; batch += communicator.size) {
      options.onActivity?.(`Sampling text from the model: ${batch * rows} of ${sampledRecords} records`);
      const prompts = Array.from({ length: Math.min(rows, sampledRecords - batch * rows) }, () => start);
      const sampling = { maxNewTokens: contextLength - start.length, temperature: 1, seed: seeds[batch] };
      for (const { ids, finishReason } of await model.generate(prompts, { ...sampling, backend, signal })) {
        own.push([...start, ...(finishReason === 'stop' ? ids.slice(0, -1) : ids)]);
      }
    }
  } catch (cause) {
    throw signal?.aborted ? new SgError('Stopped while sampling text, before any training.', { cause }) : cause;
  } finally {
    for (const program of programs) await program.dispose();
  }
  return listCorpus((await gatherJson(communicator, own)).flat().map((inputIds) => ({ inputIds })));
}
