import { readConfigFile, type DecodeOptions } from '@sg/data';
import { ValueError } from '@sg/foundation';
import type { CausalLM } from '@sg/hf-transformers';
import type { Tokenizer } from '@sg/prompts';
import { z } from 'zod';
import type { Recipe, RecipeChoice } from './recipes/recipe';
import { DEFAULT_RECIPE, RECIPES } from './recipes/recipes';
import { settingsSchema, type ResolvedSettings, type TextTrainingSettings } from './settings';
import { frameTokens } from './windows';

/** All that decides the result of a text run. A config file holds the same keys. */
export interface TextTrainingConfig extends TextTrainingSettings {
  /** How to train: `reference` (the default), `budget` or `custom`. */
  recipe?: string;
  /** The recipe's own options, such as `layer` and `loss`. An unknown key is an error. */
  [option: string]: unknown;
}

/** A config that has been checked, and divided between the run and its recipe. */
export interface ParsedConfig {
  name: string;
  recipe: Recipe;
  settings: TextTrainingSettings;
  options: Record<string, unknown>;
}

const BATCH_TOKENS = 1024;
const DEFAULT_STEPS = 1500;
/** Adam moves a layer's output in proportion to its width, so a wider model gets a lower rate. */
const [LEARNING_RATE, TUNED_WIDTH] = [3e-3, 128];
/** Sampling stops at about this many multiplications: for each minute of a timed run, and in all. */
const SAMPLING_WORK = { perMinute: 2.5e11, most: 4e12 };

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

function recipeNamed(name: string): Recipe | RecipeChoice {
  if (Object.hasOwn(RECIPES, name)) return RECIPES[name];
  throw new ValueError(`The recipe "${name}" is unknown. Use one of ${Object.keys(RECIPES).join(', ')}.`);
}

const withoutUndefined = (config: TextTrainingConfig): TextTrainingConfig =>
  Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));

/** `base` with the values that `changes` gives. Either length of a run replaces both. */
export function overlayConfig(base: TextTrainingConfig, changes: TextTrainingConfig): TextTrainingConfig {
  const hasLength = (changes.steps ?? changes.minutes) !== undefined;
  const kept = hasLength ? { ...base, steps: undefined, minutes: undefined } : base;
  return withoutUndefined({ ...kept, ...withoutUndefined(changes) });
}

/**
 * Reads and checks a JSON file of settings for {@link trainTextTransform}.
 *
 * @param options - `overrides` win over the file, as the flags of a command do.
 * @throws FileError with the line, for a key or value that the recipe does not take.
 */
export function readTextTrainingConfig(
  path: string,
  { overrides = {}, ...decoding }: DecodeOptions & { overrides?: TextTrainingConfig } = {},
): TextTrainingConfig {
  const head = z.object({ recipe: z.enum(Object.keys(RECIPES)).optional() });
  const stated = readConfigFile(path, { ...decoding, onWarning: () => {}, schema: head }).recipe;
  const { options } = recipeNamed(overrides.recipe ?? stated ?? DEFAULT_RECIPE);
  const schema = z.strictObject({ ...head.shape, ...settingsSchema.shape, ...options.shape }).partial();
  return overlayConfig(readConfigFile(path, { ...decoding, schema }) as TextTrainingConfig, overrides);
}

function parsed<Value>(schema: z.ZodType<Value>, entries: [string, unknown][], recipe: string): Value {
  const { data, error } = schema.safeParse(Object.fromEntries(entries));
  if (!error) return data;
  const [issue] = error.issues;
  const isUnknown = issue.code === 'unrecognized_keys';
  const place = (isUnknown ? [...issue.path, issue.keys[0]] : issue.path).join('.');
  throw new ValueError(
    isUnknown
      ? `The recipe "${recipe}" has no setting "${place}". Remove it, or choose another recipe.`
      : `The setting "${place}" is not valid: ${issue.message}. Correct it.`,
  );
}

/** Checks a config against the schemas of the common settings and of its recipe. */
export function parseConfig({ recipe: name = DEFAULT_RECIPE, ...config }: TextTrainingConfig): ParsedConfig {
  const named = recipeNamed(name);
  const entries = Object.entries(withoutUndefined(config));
  const common = entries.filter(([key]) => Object.hasOwn(settingsSchema.shape, key));
  const own = entries.filter((entry) => !common.includes(entry));
  const settings = parsed(settingsSchema, common, name);
  const recipe = 'choose' in named ? named.choose(Object.fromEntries(own)) : named;
  return { name, recipe, settings, options: parsed(recipe.options.strict(), own, name) };
}

/** Fills in the recipe's defaults, and then those that follow from the model. */
export function resolveSettings(
  { recipe, settings }: ParsedConfig,
  model: CausalLM,
  seed: number,
  tokenizer?: Tokenizer,
): ResolvedSettings {
  const defaults = recipe.defaults?.(model, frameTokens(tokenizer, settings.chatShare !== 0));
  const given: TextTrainingSettings = overlayConfig({ steps: DEFAULT_STEPS, ...defaults }, { ...settings });
  if ((settings.contextLength ?? 0) > model.contextLength) {
    throw new ValueError(
      `"contextLength" is ${settings.contextLength}, but the model takes at most ${model.contextLength} tokens. Lower it.`,
    );
  }
  const wanted = given.contextLength ?? clamp(Math.floor(model.contextLength / 4), 64, 256);
  const contextLength = Math.min(wanted, model.contextLength);
  const scored = given.scoredTokens ?? (given.scorePrompt ? contextLength : Math.ceil(contextLength / 2));
  const weights = model.parameters().reduce((total, { size }) => total + size, 0);
  const { batchSize = 2 * Math.ceil((recipe.batchTokens ?? BATCH_TOKENS) / contextLength / 2), steps = Infinity } =
    given;
  const usedRecords = steps * batchSize * (given.gradientAccumulation ?? 1);
  const samplingWork = Math.min(SAMPLING_WORK.most, (given.minutes ?? Infinity) * SAMPLING_WORK.perMinute);
  return {
    batchSize,
    learningRate: LEARNING_RATE * Math.min(1, TUNED_WIDTH / model.width),
    promptShare: [0.2, 0.8],
    scorePrompt: false,
    chatShare: 0.5,
    validationRecords: 64,
    shuffleTokens: 2 ** 20,
    sampledRecords: clamp(Math.min(usedRecords, Math.round(samplingWork / weights / contextLength)), 128, 2048),
    checkpointSeconds: 60,
    recompute: 'auto',
    ...given,
    contextLength,
    scoredTokens: Math.min(scored, contextLength),
    seed,
  };
}
