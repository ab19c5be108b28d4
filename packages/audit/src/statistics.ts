/** A measured value with its 95% confidence interval. */
export interface Estimate {
  /** What was measured. */
  value: number;
  /** The least and the greatest value that sampling error makes plausible. */
  interval: [low: number, high: number];
}

/** What one document adds to a ratio: a sum, over a number of items. */
export type Tally = readonly [sum: number, count: number];

/** Student's 97.5% quantile, by its series in `1 / degrees`, which is too small below 3 degrees. */
function studentQuantile(degrees: number): number {
  return [12.706, 4.303][degrees - 1] ?? 1.96 + 2.372 / degrees + 2.823 / degrees ** 2 + 3.1 / degrees ** 3;
}

function ratio(tallies: readonly Tally[]): { value: number; variance: number; documents: number; items: number } {
  const used = tallies.filter(([, count]) => count > 0);
  const total = (term: (tally: Tally) => number): number => used.reduce((sum, tally) => sum + term(tally), 0);
  const items = total(([, count]) => count);
  const value = total(([sum]) => sum) / items;
  const spread = total(([sum, count]) => (sum - value * count) ** 2) / items ** 2;
  return { value, variance: (spread * used.length) / Math.max(1, used.length - 1), documents: used.length, items };
}

/** The mean over all items. Documents are the independent units, so items that move together count as one. */
export function meanOf(tallies: readonly Tally[]): Estimate {
  const { value, variance, documents } = ratio(tallies);
  const margin = studentQuantile(Math.max(1, documents - 1)) * Math.sqrt(variance);
  return { value, interval: [value - margin, value + margin] };
}

/**
 * The share of all items that are hits, with Wilson's interval at the sample size that the spread between documents
 * implies. When all or none are hits, that size is the number of documents.
 */
export function shareOf(tallies: readonly Tally[]): Estimate {
  const { value, variance, documents, items } = ratio(tallies);
  if (documents < 2) return { value, interval: [0, 1] };
  const size = value === 0 || value === 1 ? documents : Math.min(items, (value * (1 - value)) / variance);
  const pull = studentQuantile(documents - 1) ** 2 / size;
  const centre = (value + pull / 2) / (1 + pull);
  const margin = Math.sqrt(pull * value * (1 - value) + pull ** 2 / 4) / (1 + pull);
  return {
    value,
    interval: [Math.max(0, Math.min(value, centre - margin)), Math.min(1, Math.max(value, centre + margin))],
  };
}

/** The value that occurs most often, and of equals the first. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return best([...counts], ([, count]) => count)?.[0];
}

/** The first of `items` with the greatest score. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/** Each value's place in sorted order. Equal values share the mean of their places. */
function ranksOf(values: ArrayLike<number>): Float64Array {
  const order = Array.from({ length: values.length }, (_, at) => at).sort((a, b) => values[a] - values[b]);
  const ranks = new Float64Array(values.length);
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && Object.is(values[order[end]] + 0, values[order[first]] + 0)) end++;
    for (let at = first; at < end; at++) ranks[order[at]] = (first + end - 1) / 2;
  }
  return ranks;
}

/** Spearman's rank correlation. It is 0 if either side is constant. */
export function spearman(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const [a, b] = [first, second].map((values) => ranksOf(values).map((rank) => rank - (values.length - 1) / 2));
  const dot = (x: Float64Array, y: Float64Array): number => x.reduce((sum, value, at) => sum + value * y[at], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
}
