import { NotImplementedError } from '@sg/foundation';
import { z } from 'zod';
import { parseEntries, quoted, refuseEntries, type ModelConfig } from '../checkpoint/config';
import { endsWithParts, loraRank } from './lora';
import type { LoraSettings } from './lora-linear';

/** What an `adapter_config.json` says. */
export interface AdapterConfig {
  /** The settings of the layer with a given name. */
  settingsOf: (name: string) => LoraSettings;
  /** The ends of the names of the modules that the adapter has whole. */
  modulesToSave: string[];
}

const adapterEntries = z.object({
  peft_type: z.literal('LORA'),
  r: loraRank.default(8),
  lora_alpha: z.number().positive().default(8),
  lora_dropout: z.number().min(0).lt(1).default(0),
  use_rslora: z.boolean().default(false),
  rank_pattern: z.record(z.string(), loraRank).nullish(),
  alpha_pattern: z.record(z.string(), z.number().positive()).nullish(),
  task_type: z.string().nullish(),
  modules_to_save: z.array(z.string().min(1)).nullish(),
  init_lora_weights: z.literal([true, false, 'gaussian', 'eva', 'orthogonal']).optional(),
});

const NEUTRAL = {
  bias: 'none',
  use_dora: false,
  use_qalora: false,
  lora_bias: false,
  layer_replication: null,
  target_parameters: null,
  trainable_token_indices: null,
  alora_invocation_tokens: null,
};

/** The heads that PEFT saves for a task, whatever `modules_to_save` says. */
const TASK_HEADS = new Map<unknown, string[]>([
  ['SEQ_CLS', ['classifier', 'score']],
  ['TOKEN_CLS', ['classifier', 'score']],
  ['QUESTION_ANS', ['qa_outputs']],
]);

/** The ways to start an adapter that also change the base model's weights. */
const CHANGES_BASE = ['PiSSA', 'OLoRA', 'CorDA', 'LoftQ'];

function refuseChangedBase({ init_lora_weights: start }: ModelConfig): void {
  const method = CHANGES_BASE.find((name) => String(start).toLowerCase().startsWith(name.toLowerCase()));
  if (!method) return;
  throw new NotImplementedError(
    `The adapter was started with ${method} ("init_lora_weights": ${quoted(start)}), so it fits only the changed base weights that ${method} makes. Merge it with PEFT, and load the merged model.`,
  );
}

/** Reads an adapter's config. Patterns are read as the ends of names, never run as expressions. */
export function readAdapterConfig(config: ModelConfig): AdapterConfig {
  refuseChangedBase(config);
  const entries = parseEntries(adapterEntries, config);
  refuseEntries(config, NEUTRAL, 'Merge the adapter with PEFT, and load the merged model.');
  const expression = Object.keys({ ...entries.rank_pattern, ...entries.alpha_pattern }).find(
    (key) => !/^[\w.]+$/.test(key),
  );
  if (expression !== undefined) {
    throw new NotImplementedError(
      `The pattern ${quoted(expression)} is a regular expression. List the layers' names instead.`,
    );
  }
  const lookUp = (patterns: Record<string, number> | null | undefined, name: string): number | undefined =>
    Object.entries(patterns ?? {}).find(([ending]) => endsWithParts(name, ending))?.[1];
  const settingsOf = (name: string): LoraSettings => ({
    r: lookUp(entries.rank_pattern, name) ?? entries.r,
    loraAlpha: lookUp(entries.alpha_pattern, name) ?? entries.lora_alpha,
    loraDropout: entries.lora_dropout,
    useRslora: entries.use_rslora,
  });
  const modulesToSave = new Set([...(entries.modules_to_save ?? []), ...(TASK_HEADS.get(entries.task_type) ?? [])]);
  return { settingsOf, modulesToSave: [...modulesToSave] };
}
