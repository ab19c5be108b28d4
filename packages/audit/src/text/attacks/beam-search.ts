import { logSoftmax, type Program } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { inChunks, range } from '../../rows';
import { lengthsOf, type Guesses, type Prompts, type WithLanguageModel } from '../context';
import { countVotes, extendBeam, type Hypothesis } from './beam';
import { scoresOf } from './linear-reader';

/** The likeliest tokens at each position and the log-likelihood of each, both `[rows, length, options]`. */
export type Shortlists = Record<'ids' | 'evidence', HostTensor>;

/** How many tokens are considered at a position. */
export const SHORTLIST = 96;
/** A token is voted on this many positions later: by then the text has had its say, and the beam is still diverse. */
const LAG = 8;
const CACHE_VALUES = 2 ** 21;

/** The id with the greatest score at each position, where `score` takes an index into the shortlists. */
export function pickTokens({ data, shape }: HostTensor, score: (index: number) => number): Int32Array {
  const options = shape[2];
  return new Int32Array(data.length / options).map((_, place) => {
    let chosen = place * options;
    let top = -Infinity;
    for (let index = place * options; index < (place + 1) * options; index++) {
      const value = score(index);
      if (value > top) [chosen, top] = [index, value];
    }
    return data[chosen];
  });
}

/** Decodes prompts with the language model as the prior. It reads the true ids only where they were sent clean. */
export class BeamSearch {
  private readonly program: Program;
  private readonly cacheNames: string[];

  constructor(private readonly context: WithLanguageModel) {
    const { model, backend } = context;
    this.cacheNames = model.layers.flatMap((_, i) => [`key${i}`, `value${i}`]);
    const freeAxes = {
      last: ['beam'],
      parents: ['beam'],
      options: ['beam'],
      ...Object.fromEntries(this.cacheNames.map((name) => [name, ['before', 'past']])),
    };
    const step = ({ last, parents, options, ...past }: Record<string, tf.Tensor>): Record<string, tf.Tensor> => {
      const { logits, cache = [] } = model.call({
        inputIds: last,
        cache: model.layers.map((_, i) => ({
          key: tf.gather(past[`key${i}`], parents),
          value: tf.gather(past[`value${i}`], parents),
        })),
      });
      const tensors = cache.flatMap(({ key, value }) => [key, value]);
      return {
        prior: scoresOf(logSoftmax(logits), options),
        ...Object.fromEntries(this.cacheNames.map((name, i) => [name, tensors[i]])),
      };
    };
    this.program = backend.compile<string, string>(step, { freeAxes, constantWeights: true });
  }

  /** The posterior probability of each token of the shortlists. */
  async posterior(prompts: Prompts, { ids, evidence }: Shortlists, width: number): Promise<Float32Array> {
    const { model, length, signal } = this.context;
    // Searches of a sample only prepare that of all the prompts.
    const advance = prompts === this.context.observed ? this.context.advance : undefined;
    const [heads, headDim] = model.backbone.cacheShape;
    const values = Math.max(this.cacheNames.length * length * heads * headDim, model.vocabSize);
    const size = Math.max(64, CACHE_VALUES / values) / width;
    const { inputIds, attentionMask, noiseMask, isSynthetic } = prompts;
    const { votes } = await inChunks(
      { inputIds, attentionMask, noiseMask, isSynthetic, ids, evidence },
      { size, signal, advance },
      async (chunk) => ({
        votes: { data: await this.search(chunk, width), shape: chunk.ids.shape },
      }),
    );
    return votes.data;
  }

  /** The most probable token at each position. */
  async read(prompts: Prompts, shortlists: Shortlists, width: number): Promise<Guesses> {
    const votes = await this.posterior(prompts, shortlists, width);
    return pickTokens(shortlists.ids, (index) => votes[index]);
  }

  dispose(): Promise<void> {
    return this.program.dispose();
  }

  private async search(chunk: Prompts & Shortlists, width: number): Promise<Float32Array> {
    const { model, random } = this.context;
    const [rows, length, options] = chunk.ids.shape;
    const ids = chunk.ids.data;
    const evidence = chunk.evidence.data;
    const ends = lengthsOf(chunk);
    for (let place = 0; place < rows * length; place++) {
      if (chunk.noiseMask.data[place]) continue;
      ids[place * options] = chunk.inputIds.data[place];
      evidence.fill(-Infinity, place * options, (place + 1) * options)[place * options] = 0;
    }
    const votes = new Float32Array(ids.length);
    const empty = { data: new Float32Array(0), shape: [1, 0, ...model.backbone.cacheShape] };
    let cache: Record<string, HostTensor> = Object.fromEntries(this.cacheNames.map((name) => [name, empty]));
    let prior: ArrayLike<number> = new Float32Array(rows * options);
    let beams = range(0, rows).map((row) => ({ row, beam: [{ choices: [], score: 0, parent: 0 }] as Hypothesis[] }));
    for (let position = 0; beams.length > 0; position++) {
      const start = (row: number, at: number): number => (row * length + at) * options;
      const next = { last: [] as number[], parents: [] as number[], starts: [] as number[] };
      let first = 0;
      beams = beams.flatMap(({ row, beam: earlier }) => {
        const scores = new Float64Array(earlier.length * options);
        const here = start(row, position);
        earlier.forEach(({ score }, h) => {
          for (let k = 0; k < options; k++)
            scores[h * options + k] = score + prior[(first + h) * options + k] + evidence[here + k];
        });
        // The language model's prior is of little help with a planted secret, so those prompts get a narrow beam.
        const beam = extendBeam(earlier, scores, chunk.isSynthetic.data[row] ? Math.ceil(width / 4) : width, random);
        const isLast = position + 1 === ends[row];
        for (const at of range(Math.max(0, position - LAG), isLast ? ends[row] : position - LAG + 1)) {
          countVotes(beam, at, votes.subarray(start(row, at)));
        }
        for (const { choices, parent } of isLast ? [] : beam) {
          next.last.push(ids[here + choices[position]]);
          next.parents.push(position === 0 ? 0 : first + parent);
          next.starts.push(here + options);
        }
        first += earlier.length;
        return isLast ? [] : [{ row, beam }];
      });
      const count = next.last.length;
      if (count === 0) break;
      const asked = new Int32Array(count * options);
      next.starts.forEach((from, h) => asked.set(ids.subarray(from, from + options), h * options));
      const { prior: scored, ...grown } = await this.program.run({
        last: { data: Int32Array.from(next.last), shape: [count, 1] },
        parents: { data: Int32Array.from(next.parents), shape: [count] },
        options: { data: asked, shape: [count, options] },
        ...cache,
      });
      [prior, cache] = [scored.data, grown];
    }
    return votes;
  }
}
