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

const SCORES_AT_ONCE = 2 ** 24;
const ROWS_AT_ONCE = 4096;

/** Fills in one vector's nearest tokens and rank. */
function select(scores: Float32Array, trueId: number, at: number, keep: number, { ids, ranks }: LookupReading): void {
  const best = new Float32Array(keep).fill(-Infinity);
  const own = scores[trueId];
  let least = -Infinity;
  let rank = 0;
  for (let id = 0; id < scores.length; id++) {
    const score = scores[id];
    rank += +(score > own);
    if (score <= least) continue;
    let place = keep - 1;
    for (; place > 0 && best[place - 1] < score; place--) {
      best[place] = best[place - 1];
      ids[at * keep + place] = ids[at * keep + place - 1];
    }
    best[place] = score;
    ids[at * keep + place] = id;
    least = best[keep - 1];
  }
  ranks[at] = rank;
}

/** Compares one view of what was sent with one view of the table, which is never copied. */
export class Lookup {
  private constructor(
    private readonly multiplier: Multiplier,
    private readonly table: Matrix,
    private readonly views: Record<'sent' | 'table', View>,
    private readonly halfSquares: Float32Array,
    private readonly inverseNorms: Float32Array,
  ) {}

  static async create(multiplier: Multiplier, table: Matrix, views: Record<'sent' | 'table', View>): Promise<Lookup> {
    const [size, width] = table.shape;
    const { mean, whitener } = views.table;
    const halfSquares = new Float32Array(size);
    for (let start = 0; start < size; start += ROWS_AT_ONCE) {
      const centred = subtractRow(sliceRows(table, start, ROWS_AT_ONCE), mean);
      const { data, shape } = whitener ? await multiplier.rows(centred, whitener) : centred;
      for (let row = 0; row < shape[0]; row++) {
        let sum = 0;
        for (let at = row * width; at < (row + 1) * width; at++) sum += data[at] * data[at];
        halfSquares[start + row] = sum / 2;
      }
    }
    const inverseNorms = halfSquares.map((half) => half && 1 / Math.sqrt(2 * half));
    return new Lookup(multiplier, table, views, halfSquares, inverseNorms);
  }

  /** With `q` and `r` as the views give them, L2 ranks by `q.r - |r|^2 / 2` and cosine by `q.r / |r|`: one product. */
  async read(
    sent: Matrix,
    trueIds: ArrayLike<number>,
    keep: number,
    onRows?: (done: number) => void,
  ): Promise<LookupReadings> {
    const { multiplier, table, views, halfSquares, inverseNorms } = this;
    const [count] = sent.shape;
    const [size] = table.shape;
    const empty = (): LookupReading => ({ ids: new Int32Array(count * keep), ranks: new Int32Array(count) });
    const readings = { l2: empty(), cosine: empty() };
    const l2 = new Float32Array(size);
    const cosine = new Float32Array(size);
    const chunk = Math.ceil(SCORES_AT_ONCE / size);
    for (let start = 0; start < count; start += chunk) {
      let queries = subtractRow(sliceRows(sent, start, chunk), views.sent.mean);
      for (const { whitener } of [views.sent, views.table])
        if (whitener) queries = await multiplier.rows(queries, whitener);
      const offsets = await multiplier.rows(queries, { data: views.table.mean, shape: [1, table.shape[1]] });
      const { data: products } = await multiplier.rows(queries, table);
      offsets.data.forEach((offset, row) => {
        for (let id = 0, from = row * size; id < size; id++) {
          const product = products[from + id] - offset;
          l2[id] = product - halfSquares[id];
          cosine[id] = product * inverseNorms[id];
        }
        select(l2, trueIds[start + row], start + row, keep, readings.l2);
        select(cosine, trueIds[start + row], start + row, keep, readings.cosine);
      });
      onRows?.(start + queries.shape[0]);
    }
    return readings;
  }
}
