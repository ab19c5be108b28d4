import { z } from 'zod';

/** The settings of the recipe `select`. A config file holds the same keys. */
export interface SelectConfig {
  /** The most bits that may pass, as a share of those in the training text. The default is 0.5. */
  bitsShare?: number;
  /** In place of `bitsShare`: the most bits that may pass for each token of the training text, on average. */
  bits?: number;
  /** Lets words onto the list that look like names or numbers, or are not English. The default is false. */
  allowIdentifiers?: boolean;
  /** The most time for asking the model. The default is what `askedTokens` takes. */
  minutes?: number;
  /** The most tokens that the model is asked about. The default is 300,000, or with `minutes` no limit. */
  askedTokens?: number;
  /** The most records to hold out. The default is 512. */
  validationRecords?: number;
  /** Decides which records the model is asked about. The default is 0. */
  seed?: number;
}

export const selectSchema = z
  .strictObject({
    bitsShare: z.number().gt(0).max(1),
    bits: z.number().positive(),
    allowIdentifiers: z.boolean(),
    minutes: z.number().positive(),
    askedTokens: z.int().positive(),
    validationRecords: z.int().nonnegative(),
    seed: z.int().nonnegative(),
  })
  .partial() satisfies z.ZodType<SelectConfig>;
