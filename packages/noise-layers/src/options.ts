import { ValueError } from '@sg/foundation';
import * as z from 'zod';

/** The least and the greatest value. Null or an infinity leaves that side open. */
export type ValueRange = readonly [min: number | null, max: number | null];

/** What every ready-made layer accepts. */
export interface NoiseLayerOptions {
  /** Makes the noise reproducible, for tests and training. Without one it is cryptographic, as real data needs. */
  seed?: number | null;
  /** The shape that inputs must have. The batch size comes first and is not checked; -1 allows any size. */
  inputShape?: readonly number[];
}

const bound = z.union([z.number(), z.null(), z.literal([Infinity, -Infinity])]);
const size = z.int().min(1).max(4096);

/** The kinds of option that several layers share. */
export const field = {
  size,
  scale: z
    .tuple([z.number().min(0), z.number().positive()])
    .refine(([min, max]) => min <= max, 'expected [min, max] with min <= max'),
  shallow: z.number().positive().default(1),
  share: z.number('expected a share from 0 to 1').min(0).max(1, 'expected a share from 0 to 1, such as 0.25 for 25%'),
  dropout: z.number().min(0).lt(1),
  patchSize: z.union([size.transform((side): [number, number] => [side, side]), z.tuple([size, size])], {
    error: 'expected a whole number from 1 to 4096, or [height, width] of such numbers',
  }),
  /** Infinities become null, which JSON can hold. */
  valueRange: z
    .tuple([bound, bound])
    .refine(([min, max]) => (min ?? -Infinity) < (max ?? Infinity), 'expected [min, max] with min < max')
    .transform(([min, max]): ValueRange => [min === -Infinity ? null : min, max === Infinity ? null : max]),
};

/** The schema of {@link NoiseLayerOptions}, which each layer extends. */
export const layerOptions = z.strictObject({
  seed: z.int().nullish(),
  inputShape: z
    .array(z.union([z.literal(-1), z.int().positive()], { error: 'expected a positive whole number or -1' }))
    .min(1)
    .max(6)
    .optional(),
});

/** Checks `options` and fills in the defaults. An error names `owner` and the option. */
export function parseOptions<Schema extends z.ZodType>(
  owner: string,
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  const result = schema.safeParse(options, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const [key] = issue.path;
  // Where null has no meaning of its own, it is Python's None: the option was not given.
  if (issue.path.length === 1 && Reflect.get(options as object, key) === null) {
    return parseOptions(owner, schema, { ...(options as object), [key]: undefined });
  }
  if (issue.code === 'unrecognized_keys') {
    const known = schema instanceof z.ZodObject ? ` Its options are ${Object.keys(schema.shape).join(', ')}.` : '';
    throw new ValueError(`${owner} has no option "${issue.keys[0].slice(0, 60)}".${known}`);
  }
  const name = issue.path.length > 0 ? `"${issue.path.join('.')}"` : 'the options object';
  if (issue.input === undefined) throw new ValueError(`${owner} needs ${name}, which has no default. Pass it.`);
  const found =
    typeof issue.input === 'number' || typeof issue.input === 'boolean' ? ` is ${issue.input}` : ' is wrong';
  throw new ValueError(`${owner}: ${name}${found}; ${issue.message.replace(/^[A-Z][a-z ]+: /, '')}. Correct it.`);
}
