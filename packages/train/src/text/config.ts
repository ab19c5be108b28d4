import { readConfigFile, type DecodeOptions } from '@sg/data';
import { ValueError } from '@sg/foundation';
import type { TextBaseModel } from '@sg/hf-transformers';
import type { Tokenizer } from '@sg/prompts';
import { z } from 'zod';
import { overlayConfig, parseSettings, withoutUndefined } from '../run/config';
import { selectSchema } from '../select/config';
import type { Recipe, RecipeChoice, TextRecipe } from './recipes/recipe';
import { DEFAULT_RECIPE, RECIPES, SELECT } from './recipes/recipes';
import { settingsSchema, type ResolvedTextSettings, type TextTrainingSettings } from './settings';
import { frameTokens } from './windows';

/** All that decides the result of a text run. A config file holds the same keys. */
export interface TextTrainingConfig extends TextTrainingSettings {
  /** How to train: `reference` (the default), `budget` or `custom`. */
  recipe?: string;
  /** The recipe's own options, such as `layer` and `loss`. An unknown key is an error. */
  [option: string]: unknown;
}

/** A config as a program gives it. */
export interface ProgramConfig extends TextTrainingSettings {
  /** How to train: `reference` (the default), `budget`, `custom` or your own recipe. Give your own again to resume. */
  recipe?: string | TextRecipe;
  /** The recipe's own options, as in a config file. */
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
const LEARNING_RATE = 3e-3;
const TUNED_WIDTH = 128;
/** Sampling stops at about this many multiplications: for each minute of a timed run, and in all. */
const SAMPLING_WORK = { perMinute: 2.5e11, most: 4e12 };

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

function recipeNamed(name: string): Recipe | RecipeChoice {
  if (Object.hasOwn(RECIPES, name)) return RECIPES[name];
  if (name === SELECT)
    throw new ValueError('The recipe "select" gives a list of words. Call trainSelectTransform for it.');
  const names = [...Object.keys(RECIPES), SELECT].join(', ');
  throw new ValueError(`The recipe "${name}" is unknown. Use one of ${names}, or pass your own from a program.`);
}

function ownRecipe(recipe: TextRecipe): Recipe {
  if (typeof recipe?.name !== 'string' || typeof recipe.build !== 'function') {
    throw new ValueError('"recipe" must be a name, or an object with a "name" and a function "build".');
  }
  const { name, options = z.object({}), batchTokens } = recipe;
  if (Object.hasOwn(RECIPES, name) || name === SELECT)
    throw new ValueError(`There is a recipe "${name}" already. Give yours another name.`);
  const taken = Object.keys(options.shape).find((key) => Object.hasOwn(settingsSchema.shape, key));
  if (taken) throw new ValueError(`The recipe "${name}" has an option "${taken}", as every run has. Rename it.`);
  return { options, batchTokens, defaults: recipe.defaults?.bind(recipe), build: recipe.build.bind(recipe) };
}

const findRecipe = (recipe: string | TextRecipe): Recipe | RecipeChoice =>
  typeof recipe === 'string' ? recipeNamed(recipe) : ownRecipe(recipe);

const withoutDefault = (field: z.core.$ZodType): z.core.$ZodType =>
  field instanceof z.ZodDefault || field instanceof z.ZodPrefault ? field.unwrap() : field;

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
  const head = z.object({ recipe: z.enum([...Object.keys(RECIPES), SELECT]).optional() });
  const stated = readConfigFile(path, { ...decoding, onWarning: () => {}, schema: head }).recipe;
  const name = overrides.recipe ?? stated ?? DEFAULT_RECIPE;
  if (name === SELECT) {
    const config = readConfigFile(path, { ...decoding, schema: selectSchema.extend(head.shape) });
    return overlayConfig(config as TextTrainingConfig, overrides, [['bits', 'bitsShare']]);
  }
  const { options } = findRecipe(name);
  // A default must not pass for the file's own value: it would choose an objective, or replace a checkpoint's setting.
  const own = Object.entries(options.shape).map(([key, field]) => [key, withoutDefault(field)]);
  const schema = z.strictObject({ ...head.shape, ...settingsSchema.shape, ...Object.fromEntries(own) }).partial();
  return overlayConfig(readConfigFile(path, { ...decoding, schema }) as TextTrainingConfig, overrides);
}

/** Checks a config against the schemas of the common settings and of its recipe. */
export function parseConfig({ recipe: given = DEFAULT_RECIPE, ...config }: ProgramConfig): ParsedConfig {
  const found = findRecipe(given);
  const name = typeof given === 'string' ? given : given.name;
  const owner = `The recipe "${name}"`;
  const entries = Object.entries(withoutUndefined(config));
  const isCommon = ([key]: [string, unknown]): boolean => Object.hasOwn(settingsSchema.shape, key);
  const settings = parseSettings(settingsSchema, Object.fromEntries(entries.filter(isCommon)), owner);
  const own = Object.fromEntries(entries.filter((entry) => !isCommon(entry)));
  const recipe = 'choose' in found ? found.choose(own) : found;
  return { name, recipe, settings, options: parseSettings(recipe.options.strict(), own, owner) };
}

/** Fills in the recipe's defaults, and then those that follow from the model. */
export function resolveSettings(
  { recipe, settings }: ParsedConfig,
  model: TextBaseModel,
  seed: number,
  tokenizer?: Tokenizer,
  ofTask: TextTrainingSettings = {},
): ResolvedTextSettings {
  const defaults = recipe.defaults?.(model, frameTokens(tokenizer, settings.chatShare !== 0));
  const given = overlayConfig<TextTrainingSettings>({ steps: DEFAULT_STEPS, ...defaults, ...ofTask }, settings);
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
    recompute: 'auto',
    ...given,
    contextLength,
    scoredTokens: Math.min(scored, contextLength),
    seed,
  };
}
