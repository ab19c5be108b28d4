import { NotImplementedError, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { parseEntries, quoted, type ModelConfig } from '../../checkpoint/config';
import type { RotaryTables } from '../backbone-types';

/** The rotation of each pair of features, for each step of position. */
export interface Rope {
  frequencies: number[];
  /** Multiplies the cosines and sines. */
  gain: number;
  /** The length that the scaling stretches the context to. */
  contextLength?: number;
  /** Other frequencies, for a sequence of more than `after` tokens. */
  long?: { after: number; frequencies: number[] };
}

interface Unscaled {
  frequencies: number[];
  theta: number;
  contextLength: number;
}

const positive = z.number().positive();
const record = z.record(z.string(), z.unknown()).nullish();
const clamp01 = (x: number): number => Math.min(1, Math.max(0, x));
const parse = <Shape extends z.ZodRawShape>(shape: Shape, entries: ModelConfig): z.output<z.ZodObject<Shape>> =>
  parseEntries(z.object(shape), entries, "The config's RoPE scaling");

/** Moves each frequency towards `frequency / factor` by the share that `amount` gives. */
function slowed(frequencies: number[], factor: number, amount: (frequency: number, i: number) => number): number[] {
  return frequencies.map((frequency, i) => frequency * (1 + clamp01(amount(frequency, i)) * (1 / factor - 1)));
}

function linear(entries: ModelConfig, { frequencies }: Unscaled): Rope {
  return { frequencies: slowed(frequencies, parse({ factor: positive }, entries).factor, () => 1), gain: 1 };
}

/** Slows the pairs that turn few times within the original context. */
function llama3(entries: ModelConfig, { frequencies }: Unscaled): Rope {
  const low = parse({ low_freq_factor: positive }, entries).low_freq_factor;
  const shape = { factor: positive, high_freq_factor: z.number().gt(low), original_max_position_embeddings: positive };
  const { factor, high_freq_factor: high, original_max_position_embeddings: original } = parse(shape, entries);
  const turns = (frequency: number): number => (original * frequency) / (2 * Math.PI);
  return { frequencies: slowed(frequencies, factor, (frequency) => (high - turns(frequency)) / (high - low)), gain: 1 };
}

/** arXiv 2309.00071. */
function yarn(entries: ModelConfig, { frequencies, theta, contextLength }: Unscaled): Rope {
  const optional = positive.nullish();
  const given = parse(
    {
      factor: positive,
      original_max_position_embeddings: optional,
      attention_factor: optional,
      beta_fast: optional,
      beta_slow: optional,
      mscale: z.number().min(0).nullish(),
      mscale_all_dim: z.number().min(0).nullish(),
      truncate: z.boolean().default(true),
    },
    entries,
  );
  const { factor, mscale, mscale_all_dim: divisor, truncate } = given;
  const original = given.original_max_position_embeddings ?? contextLength;
  const pairWith = (turns: number): number =>
    (frequencies.length * Math.log(original / (2 * Math.PI * turns))) / Math.log(theta);
  const fast = pairWith(given.beta_fast ?? 32);
  const slow = pairWith(given.beta_slow ?? 1);
  const first = Math.max(truncate ? Math.floor(fast) : fast, 0);
  const last = Math.min(truncate ? Math.ceil(slow) : slow, 2 * frequencies.length - 1);
  const gainAt = (weight: number): number => 1 + 0.1 * weight * Math.log(Math.max(factor, 1));
  return {
    frequencies: slowed(frequencies, factor, (_, i) => (i - first) / (last - first || 0.001)),
    gain: given.attention_factor ?? (mscale && divisor ? gainAt(mscale) / gainAt(divisor) : gainAt(1)),
    contextLength: Math.floor(original * factor),
  };
}

/** arXiv 2402.13753, as Phi-3 uses it. */
function longrope(entries: ModelConfig, { frequencies, contextLength }: Unscaled): Rope {
  const factors = z.array(positive).length(frequencies.length);
  const given = parse(
    {
      short_factor: factors,
      long_factor: factors,
      original_max_position_embeddings: z.int().min(2),
      factor: positive.nullish(),
      attention_factor: positive.nullish(),
    },
    entries,
  );
  const after = given.original_max_position_embeddings;
  const stretch = Math.max(given.factor ?? contextLength / after, 1);
  return {
    frequencies: frequencies.map((frequency, i) => frequency / given.short_factor[i]),
    gain: given.attention_factor ?? Math.sqrt(1 + Math.log(stretch) / Math.log(after)),
    long: { after, frequencies: frequencies.map((frequency, i) => frequency / given.long_factor[i]) },
  };
}

const KINDS = new Map<unknown, (entries: ModelConfig, unscaled: Unscaled) => Rope>([
  ['default', (_, { frequencies }) => ({ frequencies, gain: 1 })],
  ['linear', linear],
  ['llama3', llama3],
  ['yarn', yarn],
  ['longrope', longrope],
  ['su', longrope],
]);

/** Reads `rope_theta` and `rope_scaling`, or the `rope_parameters` that replace both in transformers 5. */
export function readRope(config: ModelConfig, headDim: number, { allowPartial = false } = {}): Rope {
  const { rope_scaling, rope_parameters } = parseEntries(
    z.object({ rope_scaling: record, rope_parameters: record }),
    config,
  );
  const entries = { ...config, type: undefined, ...rope_parameters, ...rope_scaling } as ModelConfig;
  const shape = {
    rope_theta: z.number().gt(1).default(10000),
    partial_rotary_factor: (allowPartial ? positive.max(1) : z.literal(1)).nullish(),
    max_position_embeddings: positive,
  };
  const { rope_theta: theta, ...given } = parseEntries(z.object(shape), entries);
  const rotated = Math.floor(headDim * (given.partial_rotary_factor ?? 1));
  if (rotated === 0 || rotated % 2 !== 0) {
    throw new ValueError(`The config rotates ${rotated} features of a head, but they go in pairs. Correct "head_dim".`);
  }
  const named = (from: ModelConfig | null | undefined): unknown => from?.rope_type ?? from?.type;
  const plain = ['rope_theta', 'partial_rotary_factor'];
  const isPlain = Object.keys({ ...rope_parameters, ...rope_scaling }).every((key) => plain.includes(key));
  const kind = named(rope_scaling) ?? named(rope_parameters) ?? (isPlain ? 'default' : null);
  const scale = KINDS.get(kind);
  if (!scale) {
    throw new NotImplementedError(
      `The config's RoPE scaling has the "rope_type" ${quoted(kind)}, which is not supported. Use a model with one of: ${[...KINDS.keys()].join(', ')}.`,
    );
  }
  const frequencies = Array.from({ length: rotated / 2 }, (_, i) => theta ** ((-2 * i) / rotated));
  return scale(entries, { frequencies, theta, contextLength: given.max_position_embeddings });
}

/** The tables for `positions`, `[batch or 1, length]`. */
export function rotaryTables({ frequencies, gain, long }: Rope, positions: tf.Tensor): RotaryTables {
  const steps = tf.expandDims(tf.cast(positions, 'float32'), 2);
  let rates: tf.Tensor = tf.tensor1d(frequencies);
  if (long) rates = tf.where(tf.less(tf.max(steps, 1, true), long.after), rates, tf.tensor1d(long.frequencies));
  const angles = tf.mul(steps, rates);
  const [cos, sin] = [tf.cos(angles), tf.sin(angles)].map((table) => (gain === 1 ? table : tf.mul(table, gain)));
  return { cos, sin };
}
