import { defaultBackend, type Backend, type Embedding } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import { Scan } from './scan';
import { block, makeTable, type Table } from './table';

/** How to make a {@link NearestTokenSearch}. */
export interface NearestTokenSearchOptions {
  /** The table to search, with its `scale`. */
  embeddings: Embedding;
  /** What nearest means. The default is `l2`. */
  metric?: 'l2' | 'cosine';
  /** What runs the search. The default is `defaultBackend()`. */
  backend?: Backend;
}

/** How much to compare at once. The extra memory is a few copies of one block's scores, the product of the two. */
export interface SearchLimits {
  /** The most vectors in a block. The default is 2,048. */
  maxVectors?: number;
  /** The most rows of the table in a block. The default is 2,000, since a power of two crowds the cache. */
  maxNumEmbeddings?: number;
}

/** Refuses a limit that is given and is not a positive whole number. */
export function checkLimits(limits: Record<string, number | undefined>): void {
  for (const [name, limit] of Object.entries(limits)) {
    if (limit === undefined || (Number.isInteger(limit) && limit > 0)) continue;
    throw new ValueError(`${name} is ${limit}. Give a whole number above 0, or leave it out.`);
  }
}

/**
 * Finds the token whose embedding is nearest to each vector. The search is exact but for float32's rounding, and the
 * lowest id wins a tie.
 */
export class NearestTokenSearch {
  private readonly embeddings: Embedding;
  private readonly metric: 'l2' | 'cosine';
  private readonly scan: Scan;
  private table?: Table & { version: number };

  constructor(options: NearestTokenSearchOptions) {
    const {
      embeddings,
      metric = 'l2',
      backend = defaultBackend(),
    } = checkOptions('NearestTokenSearch', options, ['embeddings', 'metric', 'backend']);
    if (!['l2', 'cosine'].includes(metric))
      throw new ValueError(`The metric "${metric}" is unknown. Use l2 or cosine.`);
    this.embeddings = embeddings;
    this.metric = metric;
    this.scan = new Scan(backend, metric);
  }

  /**
   * @param vectors - `[..., width]`.
   * @returns The ids, `[...]`.
   */
  async search(vectors: HostTensor, limits: SearchLimits = {}): Promise<HostTensor<Int32Array>> {
    const { maxVectors = 2048, maxNumEmbeddings = 2000 } = checkOptions('search', limits, [
      'maxVectors',
      'maxNumEmbeddings',
    ]);
    checkLimits({ maxVectors, maxNumEmbeddings });
    const [, width] = this.embeddings.weight.shape;
    const { data, shape } = vectors;
    if (shape.at(-1) !== width || !(data instanceof Float32Array)) {
      throw new ValueError(
        `The vectors have shape ${formatShape(shape)}, but the table needs float32 [..., ${width}]. Check that they are for this model.`,
      );
    }
    if (!data.every(Number.isFinite))
      throw new ValueError('A vector holds NaN or infinity, so no token is nearest. Check where it came from.');
    const table = this.currentTable();
    const ids = new Int32Array(data.length / width);
    for (let first = 0; first < ids.length; first += maxVectors) {
      const some = { values: block({ values: data, width }, first, maxVectors).data, width };
      ids.set(await this.scan.nearest(some, table, maxNumEmbeddings), first);
    }
    return { data: ids, shape: shape.slice(0, -1) };
  }

  /** Frees the compiled programs, and lets go of the table. */
  async dispose(): Promise<void> {
    this.table = undefined;
    await this.scan.dispose();
  }

  private currentTable(): Table {
    const { weight, scale } = this.embeddings;
    if (this.table?.version === weight.version) return this.table;
    const rows = { values: weight.readShared() as Float32Array, width: weight.shape[1] };
    this.table = { ...makeTable(rows, this.metric, scale), version: weight.version };
    return this.table;
  }
}
