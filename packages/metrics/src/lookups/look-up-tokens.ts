import { defaultBackend, type Backend } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import { checkRanking } from '../reconstruction-ranks';
import { Lookup, type LookupReadings } from './lookup';
import { gatherRows, meanRow, Multiplier, type Matrix } from './matrices';
import { whitenings } from './whitenings';

/** The lookups that a host can make with the embedding table, its traffic and some ordinary text. */
export type LookupKind = 'plain' | 'centred' | 'whitened';

/** How {@link lookUpTokens} works. */
export interface LookUpTokensOptions {
  /** All the protected vectors that the host has seen, `[vectors, width]`. The default is those that it reads. */
  traffic?: HostTensor;
  /** The indices of the vectors on which the ways to whiten are compared. The default is all. At most 256 are used. */
  trial?: ArrayLike<number>;
  /** How many of the nearest tokens to give for each vector. The default is 1. */
  keep?: number;
  /** Where to compute. The default is `defaultBackend()`. */
  backend?: Backend;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears which lookup is running, and how many of the vectors it has read. */
  onProgress?: (kind: LookupKind, done: number, total: number) => void;
}

const TRIAL_VECTORS = 256;
const ROWS_FOR_MOMENTS = 16_384;

/** At most `most` of the whole numbers below `count`, evenly spread. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.floor((index * count) / length));
}

function asMatrix({ data, shape }: HostTensor): Matrix {
  const width = shape[shape.length - 1];
  return { data: data instanceof Float32Array ? data : Float32Array.from(data), shape: [data.length / width, width] };
}

/**
 * Reads protected embeddings by three lookups, each by L2 distance and by cosine.
 *
 * - `plain` takes the nearest row of the table.
 * - `centred` first subtracts the traffic's mean from the vectors, and ordinary text's mean embedding from the table.
 * - `whitened` also evens out their covariances. It tries four ways, and keeps the one that reads most of `trial`.
 *
 * @param observed - `[..., width]`, in the table's scale.
 * @param trueIds - `[...]`. They give the ranks, and choose among the ways to whiten.
 * @param table - `[vocabulary, width]`.
 * @param ordinaryIds - The tokens of some text that the host has, other than that which it reads.
 */
export async function lookUpTokens(
  observed: HostTensor,
  trueIds: HostTensor,
  table: HostTensor,
  ordinaryIds: ArrayLike<number>,
  options: LookUpTokensOptions = {},
): Promise<Record<LookupKind, LookupReadings>> {
  options = checkOptions('lookUpTokens', options, ['traffic', 'trial', 'keep', 'backend', 'signal', 'onProgress']);
  const { traffic = observed, trial, keep = 1, backend = defaultBackend(), signal, onProgress } = options;
  checkRanking(observed, trueIds, table.shape);
  const [size, width] = table.shape;
  const ordinaryRows = spread(ordinaryIds.length, ROWS_FOR_MOMENTS).map((at) => ordinaryIds[at]);
  if (ordinaryRows.length === 0 || !ordinaryRows.every((id) => Number.isInteger(id) && id >= 0 && id < size))
    throw new ValueError(`The ordinary text must be token ids below ${size}. Give at least one, from this model.`);
  if (traffic.shape.at(-1) !== width || traffic.data.length === 0 || !traffic.data.every(Number.isFinite))
    throw new ValueError(`The traffic has shape ${formatShape(traffic.shape)}. Give finite vectors, [..., ${width}].`);
  if (!Number.isInteger(keep) || keep < 1 || keep > size)
    throw new ValueError(`"keep" is ${keep}. Give a whole number from 1 to ${size}.`);

  const rows = asMatrix(table);
  const sent = asMatrix(observed);
  const [count] = sent.shape;
  const seen = gatherRows(asMatrix(traffic), spread(traffic.data.length / width, ROWS_FOR_MOMENTS));
  const ordinary = gatherRows(rows, ordinaryRows);
  const multiplier = new Multiplier(backend, signal);
  const read = (kind: LookupKind, lookup: Lookup): Promise<LookupReadings> =>
    lookup.read(sent, trueIds.data, keep, (done) => onProgress?.(kind, done, count));

  const bestWhitened = async (): Promise<Lookup> => {
    const tried = trial ? spread(trial.length, TRIAL_VECTORS).map((at) => trial[at]) : spread(count, TRIAL_VECTORS);
    const truth = tried.map((at) => trueIds.data[at]);
    const candidates = [];
    for await (const views of whitenings(multiplier, seen, ordinary)) {
      onProgress?.('whitened', 0, count);
      const lookup = await Lookup.create(multiplier, rows, views);
      const { l2, cosine } = await lookup.read(gatherRows(sent, tried), truth, 1);
      const hits = [l2, cosine].map(({ ids }) => ids.filter((id, at) => id === truth[at]).length);
      candidates.push({ lookup, hits: Math.max(...hits) });
    }
    return candidates.reduce((best, next) => (next.hits > best.hits ? next : best)).lookup;
  };

  try {
    const asItIs = { mean: new Float32Array(width) };
    const centred = { sent: { mean: meanRow(seen) }, table: { mean: meanRow(ordinary) } };
    return {
      plain: await read('plain', await Lookup.create(multiplier, rows, { sent: asItIs, table: asItIs })),
      centred: await read('centred', await Lookup.create(multiplier, rows, centred)),
      whitened: await read('whitened', await bestWhitened()),
    };
  } finally {
    await multiplier.dispose();
  }
}
