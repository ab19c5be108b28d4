import { checkOptions, ValueError } from '@sg/foundation';
import { checkState, flatten, type Metric, type Values } from './metric';

/** How often a lookup in the embedding table fails. None of these says what a trained attacker recovers. */
export interface RankSummary {
  /** The number of tokens. */
  count: number;
  /** NN-FR: the share whose nearest embedding is not the true one. */
  nnFr: number;
  /** TTR-k for each `k`: the share that is not among the `k` nearest. */
  ttr: Record<number, number>;
  /** SymTTR-k for each `k`: the share that is among neither the `k` nearest nor the `k` farthest. */
  symTtr: Record<number, number>;
  /** MRP-FR: the share whose rank is not the commonest one. */
  mrpFr: number;
  /** The entropy of the ranks over `log V`, from 0 to 1. With fewer tokens than `V`, it cannot reach 1. */
  entropy: number;
}

/** What a {@link RankMetric} has seen. */
export interface RankState {
  /** The version of this layout. */
  formatVersion: 1;
  /** The number of embeddings that were ranked. */
  vocabularySize: number;
  /** Each rank that occurred, and how often. */
  counts: [rank: number, count: number][];
}

/** Refuses a vocabulary that leaves nothing to choose between. */
export function checkVocabularySize(vocabularySize: number): void {
  if (!Number.isSafeInteger(vocabularySize) || vocabularySize < 2) {
    throw new ValueError(`vocabularySize must be a whole number from 2, but it is ${vocabularySize}.`);
  }
}

/** The rank measures of arXiv 2506.09452. A token's rank is the number of embeddings nearer than its own. */
export class RankMetric implements Metric<RankState, RankSummary> {
  private readonly vocabularySize: number;
  private readonly k: readonly number[];
  private counts = new Map<number, number>();

  /** `k` lists the sizes for TTR and SymTTR; the default is 10 and 100. */
  constructor(options: { vocabularySize: number; k?: readonly number[] }) {
    const { vocabularySize, k = [10, 100] } = checkOptions('RankMetric', options, ['vocabularySize', 'k'], {
      allowOthers: new.target !== RankMetric,
    });
    checkVocabularySize(vocabularySize);
    if (!k.every((size) => Number.isInteger(size) && size > 0)) {
      throw new ValueError(`k must hold whole numbers from 1, but it is [${k.join(', ')}].`);
    }
    this.vocabularySize = vocabularySize;
    this.k = [...k];
  }

  /** Adds ranks, such as those of `reconstructionRanks`. `mask` selects the ones that count. */
  update(ranks: Values, options: { mask?: Values } = {}): void {
    const { mask } = checkOptions('RankMetric.update', options, ['mask']);
    const all = Array.from(flatten(ranks));
    const selected = mask === undefined ? undefined : flatten(mask);
    if (selected && selected.length !== all.length) {
      throw new ValueError(`There are ${all.length} ranks, but the mask has ${selected.length} values. Give one each.`);
    }
    const counted = selected ? all.filter((_, at) => selected[at]) : all;
    if (!counted.every((rank) => this.isRank(rank))) {
      throw new ValueError(`A rank must be a whole number from 0 to ${this.vocabularySize - 1}. Check vocabularySize.`);
    }
    for (const rank of counted) this.add(rank, 1);
  }

  /**
   * The measures, as fractions.
   *
   * @throws ValueError if there are no ranks.
   */
  compute(): RankSummary {
    const { counts } = this.getState();
    if (counts.length === 0) throw new ValueError('There are no ranks yet. Call update with at least one token.');
    const total = (test: (rank: number) => boolean): number =>
      counts.reduce((sum, [rank, times]) => sum + (test(rank) ? times : 0), 0);
    const count = total(() => true);
    const byK = (test: (rank: number, k: number) => boolean): Record<number, number> =>
      Object.fromEntries(this.k.map((k) => [k, total((rank) => test(rank, k)) / count]));
    const nats = counts.reduce((sum, [, times]) => sum + (times / count) * Math.log(count / times), 0);
    return {
      count,
      nnFr: total((rank) => rank > 0) / count,
      ttr: byK((rank, k) => rank >= k),
      symTtr: byK((rank, k) => rank >= k && this.vocabularySize - 1 - rank >= k),
      mrpFr: (count - counts.reduce((most, [, times]) => Math.max(most, times), 0)) / count,
      entropy: nats / Math.log(this.vocabularySize),
    };
  }

  reset(): void {
    this.counts = new Map();
  }

  getState(): RankState {
    const counts = [...this.counts].sort(([a], [b]) => a - b);
    return { formatVersion: 1, vocabularySize: this.vocabularySize, counts };
  }

  setState(state: RankState): void {
    this.check(state);
    this.reset();
    this.merge(state);
  }

  merge(state: RankState): void {
    this.check(state);
    for (const [rank, times] of state.counts) this.add(rank, times);
  }

  private add(rank: number, times: number): void {
    this.counts.set(rank, (this.counts.get(rank) ?? 0) + times);
  }

  private isRank(rank: number): boolean {
    return Number.isInteger(rank) && rank >= 0 && rank < this.vocabularySize;
  }

  private check(state: RankState): void {
    const isCount = (pair: number[]): boolean => this.isRank(pair?.[0]) && Number.isInteger(pair[1]) && pair[1] > 0;
    checkState(
      state,
      'RankMetric',
      () => state.vocabularySize === this.vocabularySize && Array.isArray(state.counts) && state.counts.every(isCount),
    );
  }
}
