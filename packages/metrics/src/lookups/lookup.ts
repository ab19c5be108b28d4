import { sliceRows, subtractRow, type Matrix, type Multiplier } from './matrices';

/** What a lookup by one distance finds. */
export interface LookupReading {
  /** The `keep` nearest tokens to each vector, the nearest first: `[vectors, keep]`. The lowest id wins a tie. */
  ids: Int32Array;
  /** For each vector, how many rows are strictly nearer than its true token's. */
  ranks: Int32Array;
}

/** What one lookup finds by L2 distance and by cosine. */
export type LookupReadings = Record<'l2' | 'cosine', LookupReading>;

/** What is done to vectors before they are compared: `whitener (vector - mean)`, for a symmetric `whitener`. */
export interface View {
  mean: Float32Array;
  whitener?: Matrix;
}

/** What turns a product with each row into its nearness. */
type Scoring = Record<'factors' | 'terms', Float32Array>;

const SCORES_AT_ONCE = 2 ** 24;
const ROWS_AT_ONCE = 4096;

/** Puts a token among the nearest so far, which come best first. It returns the score that the next must beat. */
function insert(scores: Float64Array, ids: Int32Array, score: number, id: number): number {
  let place = scores.length - 1;
  for (; place > 0 && scores[place - 1] < score; place--) {
    scores[place] = scores[place - 1];
    ids[place] = ids[place - 1];
  }
  scores[place] = score;
  ids[place] = id;
  return scores[scores.length - 1];
}

/** Writes the tokens with the greatest `(product - offset) * factor + term` into `ids`, and returns the true one's rank. */
function select(
  products: Float32Array,
  offset: number,
  { factors, terms }: Scoring,
  trueId: number,
  ids: Int32Array,
): number {
  const best = new Float64Array(ids.length).fill(-Infinity);
  const own = (products[trueId] - offset) * factors[trueId] + terms[trueId];
  let least = -Infinity;
  let rank = 0;
  for (let id = 0; id < products.length; id++) {
    const score = (products[id] - offset) * factors[id] + terms[id];
    // A branch here would often be mispredicted.
    rank += +(score > own);
    if (score > least) least = insert(best, ids, score, id);
  }
  return rank;
}

function squaredNorms({ data, shape: [rows, width] }: Matrix): Float32Array {
  const squares = new Float32Array(rows);
  for (let row = 0, at = 0; row < rows; row++) {
    let sum = 0;
    for (const end = at + width; at < end; at++) sum += data[at] * data[at];
    squares[row] = sum;
  }
  return squares;
}

/** Compares one view of what was sent with one view of the table, which is never copied. */
export class Lookup {
  private constructor(
    private readonly multiplier: Multiplier,
    private readonly table: Matrix,
    private readonly views: Record<'sent' | 'table', View>,
    private readonly scorings: Record<keyof LookupReadings, Scoring>,
  ) {}

  static async create(multiplier: Multiplier, table: Matrix, views: Record<'sent' | 'table', View>): Promise<Lookup> {
    const [size] = table.shape;
    const { mean, whitener } = views.table;
    const squares = new Float32Array(size);
    for (let start = 0; start < size; start += ROWS_AT_ONCE) {
      const centred = subtractRow(sliceRows(table, start, ROWS_AT_ONCE), mean);
      squares.set(squaredNorms(whitener ? await multiplier.rows(centred, whitener) : centred), start);
    }
    return new Lookup(multiplier, table, views, {
      l2: { factors: new Float32Array(size).fill(1), terms: squares.map((square) => -square / 2) },
      cosine: { factors: squares.map((square) => square && 1 / Math.sqrt(square)), terms: new Float32Array(size) },
    });
  }

  /** With `q` and `r` as the views give them, L2 ranks by `q.r - |r|^2 / 2` and cosine by `q.r / |r|`: one product. */
  async read(
    sent: Matrix,
    trueIds: ArrayLike<number>,
    keep: number,
    onRows?: (done: number) => void,
  ): Promise<LookupReadings> {
    const { multiplier, table, views, scorings } = this;
    const [count] = sent.shape;
    const [size] = table.shape;
    const empty = (): LookupReading => ({ ids: new Int32Array(count * keep), ranks: new Int32Array(count) });
    const readings = { l2: empty(), cosine: empty() };
    const chunk = Math.ceil(SCORES_AT_ONCE / size);
    for (let start = 0; start < count; start += chunk) {
      let queries = subtractRow(sliceRows(sent, start, chunk), views.sent.mean);
      for (const { whitener } of [views.sent, views.table])
        if (whitener) queries = await multiplier.rows(queries, whitener);
      const offsets = await multiplier.rows(queries, { data: views.table.mean, shape: [1, table.shape[1]] });
      const { data: products } = await multiplier.rows(queries, table);
      offsets.data.forEach((offset, row) => {
        const at = start + row;
        const own = products.subarray(row * size, (row + 1) * size);
        for (const metric of ['l2', 'cosine'] as const) {
          const { ids, ranks } = readings[metric];
          ranks[at] = select(own, offset, scorings[metric], trueIds[at], ids.subarray(at * keep, (at + 1) * keep));
        }
      });
      onRows?.(start + queries.shape[0]);
    }
    return readings;
  }
}
