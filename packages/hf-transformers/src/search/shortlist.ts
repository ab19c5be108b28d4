import { roundedProducts, type Backend, type Program } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { roundTable, roundVectors, type TableRounding } from './rounding';
import type { Scan } from './scan';
import { block, dot, part, type Rows, type Table } from './table';

/** How many rows of each block are listed for a vector. */
const LISTED = 8;
/** Measuring a table's rounding errors costs about as much as scanning it for this many vectors. */
const LEAST_VECTORS = 512;
/** With narrower rows or smaller blocks, listing costs more than the bytes save. */
const LEAST_WIDTH = 512;
const LEAST_BLOCK_ROWS = 256;
/** Beyond this, a sum of products of bytes may leave 32 bits. */
const GREATEST_WIDTH = 2 ** 16;

type Input = 'vectors' | 'vectorSteps' | 'vectorSlack' | 'rows' | 'rowSteps' | 'rowSlack' | 'weights';

/** For each vector, the rows of one block with the greatest bounds on their scores, in falling order. */
type Listing = Record<'index' | 'bound', HostTensor> & { start: number };

/** The best row so far for each vector, by scores in double precision. */
class Leaders {
  readonly ids: Int32Array;
  readonly scores: Float64Array;

  constructor(
    private readonly vectors: Rows,
    private readonly table: Table,
  ) {
    this.ids = new Int32Array(vectors.values.length / vectors.width);
    this.scores = new Float64Array(this.ids.length).fill(-Infinity);
  }

  offer(vector: number, id: number): void {
    const { table, ids, scores } = this;
    const score = table.factors[id] * dot(this.vectors, vector, table, id) + table.terms[id];
    if (score > scores[vector] || (score === scores[vector] && id < ids[vector])) {
      [scores[vector], ids[vector]] = [score, id];
    }
  }
}

function pick(rows: Rows, chosen: readonly number[]): Rows {
  const values = new Float32Array(chosen.length * rows.width);
  chosen.forEach((row, i) => values.set(block(rows, row, 1).data, i * rows.width));
  return { ...rows, values };
}

/**
 * Finds nearest rows with few float products. A product of bytes bounds every score from above, and only rows whose
 * bound reaches the best true score are compared. Where a block may hold more of those than were listed, it is scanned.
 */
export class Shortlist {
  private readonly program: Program<Input, 'index' | 'bound'>;
  private readonly roundings = new WeakMap<Table, TableRounding | undefined>();

  constructor(
    backend: Backend,
    private readonly scan: Scan,
  ) {
    this.program = backend.compile<Input, 'index' | 'bound'>(
      ({ vectors, vectorSteps, vectorSlack, rows, rowSteps, rowSlack, weights }) => {
        const products = tf.mul(roundedProducts(vectors, vectorSteps, rows, rowSteps), weights);
        const { values, indices } = tf.topk(tf.add(tf.matMul(vectorSlack, rowSlack, false, true), products), LISTED);
        return { index: indices, bound: tf.mul(values, tf.expandDims(vectorSteps, 1)) };
      },
      { freeAxes: { vectors: ['vectors'], vectorSteps: ['vectors'], vectorSlack: ['vectors'] } },
    );
  }

  /** The nearest row to each vector, or undefined where a scan is the better way. */
  async nearest(vectors: Rows, table: Table, mostRows: number): Promise<Int32Array | undefined> {
    const leaders = new Leaders(vectors, table);
    const [everyVector, size, { width }] = [[...leaders.ids.keys()], table.terms.length, table];
    const blockRows = Math.ceil(size / Math.ceil(size / mostRows));
    const pays = everyVector.length >= LEAST_VECTORS && width >= LEAST_WIDTH && blockRows >= LEAST_BLOCK_ROWS;
    const listings = pays && width <= GREATEST_WIDTH ? await this.list(vectors, table, blockRows) : undefined;
    if (!listings) return undefined;

    // The likeliest row goes first, since a high score rules out the most.
    for (const vector of everyVector) {
      const at = vector * LISTED;
      const top = listings.reduce((a, b) => (b.bound.data[at] > a.bound.data[at] ? b : a));
      leaders.offer(vector, top.start + top.index.data[at]);
    }
    for (const { start, index, bound } of listings) {
      const mayLead = (vector: number, rank: number): boolean =>
        bound.data[vector * LISTED + rank] >= leaders.scores[vector];
      const crowded = everyVector.filter((vector) => mayLead(vector, LISTED - 1));
      if (crowded.length > 0) {
        const scanned = await this.scan.inBlock(pick(vectors, crowded), table, start, blockRows);
        crowded.forEach((vector, i) => leaders.offer(vector, start + scanned.index.data[i]));
      }
      const done = new Set(crowded);
      for (const vector of everyVector.filter((vector) => !done.has(vector))) {
        for (let rank = 0; rank < LISTED && mayLead(vector, rank); rank++) {
          leaders.offer(vector, start + index.data[vector * LISTED + rank]);
        }
      }
    }
    return leaders.ids;
  }

  dispose(): Promise<void> {
    return this.program.dispose();
  }

  /** All blocks have one size, so the last may overlap the one before it. */
  private async list(vectors: Rows, table: Table, blockRows: number): Promise<Listing[] | undefined> {
    if (!this.roundings.has(table)) this.roundings.set(table, roundTable(table));
    const ofTable = this.roundings.get(table);
    const ofVectors = roundVectors(vectors);
    if (!ofTable || !ofVectors) return undefined;
    const listings: Listing[] = [];
    for (let row = 0; row < table.terms.length; row += blockRows) {
      const start = Math.min(row, table.terms.length - blockRows);
      const listed = await this.program.run({
        vectors: block(vectors),
        vectorSteps: part(ofVectors.steps),
        vectorSlack: block(ofVectors.slack),
        rows: block(table, start, blockRows),
        rowSteps: part(ofTable.steps, start, blockRows),
        rowSlack: block(ofTable.slack, start, blockRows),
        weights: part(ofTable.weights, start, blockRows),
      });
      listings.push({ ...listed, start });
    }
    return listings;
  }
}
