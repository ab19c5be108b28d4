import { Embedding, linear, Linear, Module, noGrad, normalInit, Parameter, RMSNorm, silu } from '@sg/core-tensor';
import { LlamaModel } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import type { TextContext } from '../context';
import { constant, scoreTokens } from './linear-reader';
import type { Ridge } from './ridge';

/** What the host sees of some prompts. */
export type InverterInputs = Record<'sent' | 'attentionMask' | 'noiseMask' | 'isSynthetic', tf.Tensor>;

/** Logits `[rows, length, tokens]`, from each position's own vector and from the whole prompt. */
export type InverterLogits = Record<'local' | 'full', tf.Tensor>;

/** The commonest tokens have output weights of their own. The others are known by their embeddings alone. */
export const OWN_TOKENS = 4096;

/**
 * Reads tokens from what was sent. A network for each position comes first, then a non-causal transformer that also
 * knows the positions. Both add to the logits of a ridge regression, and start out adding nothing.
 */
export class Inverter extends Module<[seen: InverterInputs, candidates?: tf.Tensor], InverterLogits> {
  private readonly input: Linear;
  private readonly up: Linear;
  private readonly down: Linear;
  private readonly localNorm: RMSNorm;
  private readonly fromStart: Embedding;
  private readonly fromEnd: Embedding;
  private readonly transformer: LlamaModel;
  private readonly gates: Linear[];
  private readonly queries: Linear[];
  private readonly ownWeights: Parameter;
  private readonly longest: number;
  private readonly fixed: Record<'mean' | 'whitener' | 'prior' | 'slots', Parameter> & { table: Embedding };

  constructor(
    { transform: { embeddings: table }, attacker, length }: TextContext,
    private readonly ridge: Ridge,
    private readonly trust: number,
  ) {
    super();
    this.longest = length;
    const [size, embeddingWidth] = table.weight.shape;
    const width = embeddingWidth > 256 ? 256 : embeddingWidth > 32 ? 128 : 32;
    const places = { embeddingDim: width, weightInit: normalInit(0.1) };
    this.input = new Linear({ inFeatures: 2 * embeddingWidth + 1, outFeatures: width });
    this.up = new Linear({ inFeatures: width, outFeatures: 2 * width });
    this.down = new Linear({ inFeatures: 2 * width, outFeatures: width });
    this.localNorm = new RMSNorm({ width });
    this.fromStart = new Embedding({ numEmbeddings: 2 * length, ...places });
    this.fromEnd = new Embedding({ numEmbeddings: length + 1, ...places });
    const shape = { hidden_size: width, intermediate_size: 1.5 * width, num_hidden_layers: 2, num_attention_heads: 4 };
    this.transformer = new LlamaModel({
      config: {
        model_type: 'llama',
        ...shape,
        vocab_size: 0,
        max_position_embeddings: length,
        rope_theta: 100,
        initializer_range: 0.04,
      },
    });
    const heads = (outFeatures: number): Linear[] =>
      [0, 1].map(() => new Linear({ inFeatures: width, outFeatures, weightInit: 0, biasInit: 0 }));
    this.gates = heads(1);
    this.queries = size > OWN_TOKENS ? heads(embeddingWidth) : [];
    this.ownWeights = new Parameter({ shape: [Math.min(size, OWN_TOKENS + 1), width] });
    const slots = new Int32Array(size);
    attacker.byFrequency.forEach((id, rank) => (slots[id] = Math.min(rank, OWN_TOKENS)));
    this.fixed = {
      table,
      mean: constant(ridge.sentMean),
      whitener: constant(ridge.sentWhitener),
      prior: constant({ data: attacker.logPrior, shape: [size] }),
      slots: constant({ data: slots, shape: [size] }),
    };
  }

  /** The logits of every token, or of the int32 `candidates`. */
  forward(seen: InverterInputs, candidates?: tf.Tensor): InverterLogits {
    const { table, prior, slots } = this.fixed;
    const { reader, scale } = this.ridge;
    const first = this.input.call(noGrad(() => this.features(seen)));
    const local = tf.add(first, this.down.call(silu(this.up.call(first))));
    const { attentionMask } = seen;
    const inputsEmbeds = tf.add(local, this.places(seen));
    const full = this.transformer.call({ inputsEmbeds, attentionMask, causal: false }).lastHiddenState;

    const chosen = ({ value }: Parameter): tf.Tensor => (candidates ? tf.gather(value, candidates) : value);
    const likelihood = noGrad(() => {
      const scores = reader(seen.sent, candidates);
      return tf.mul(tf.sub(scores, tf.max(scores, -1, true)), this.trust);
    });
    const ownWeights = tf.gather(this.ownWeights.value, chosen(slots));
    const logits = (head: number, hidden: tf.Tensor): tf.Tensor => {
      const gate = tf.mul(tf.sigmoid(this.gates[head].call(hidden)), 2);
      const sum = tf.add(tf.mul(likelihood, gate), linear(hidden, ownWeights, chosen(prior)));
      const query = this.queries.at(head)?.call(hidden);
      return query
        ? tf.add(sum, scoreTokens(table, tf.div(query, scale * Math.sqrt(table.weight.shape[1])), candidates))
        : sum;
    };
    return { local: logits(0, this.localNorm.call(local)), full: logits(1, full) };
  }

  /** Whitening brings out faint directions. Clean tokens would be outliers to it, so they enter only as they are. */
  private features({ sent, noiseMask }: InverterInputs): tf.Tensor {
    const isPrivate = tf.expandDims(tf.cast(noiseMask, 'float32'), -1);
    const white = linear(tf.sub(sent, this.fixed.mean.value), this.fixed.whitener.value);
    const unit = tf.mul(sent, tf.rsqrt(tf.add(tf.mean(tf.square(sent), -1, true), this.ridge.scale ** 2 / 100)));
    return tf.concat([tf.mul(white, isPrivate), unit, isPrivate], -1);
  }

  private places({ attentionMask, isSynthetic }: InverterInputs): tf.Tensor {
    const length = attentionMask.shape[1] as number;
    const fromStart = tf.add(
      tf.range(0, length),
      tf.mul(tf.expandDims(tf.cast(isSynthetic, 'float32'), 1), this.longest),
    );
    const fromEnd = tf.cumsum(tf.cast(attentionMask, 'float32'), 1, false, true);
    return tf.add(this.fromStart.call(tf.cast(fromStart, 'int32')), this.fromEnd.call(tf.cast(fromEnd, 'int32')));
  }
}
