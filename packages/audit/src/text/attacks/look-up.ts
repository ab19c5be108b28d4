import type { HostTensor } from '@sg/foundation';
import { lookUpTokens, RankMetric, type LookupKind, type LookupReading, type RankSummary } from '@sg/metrics';
import { joinRows, range } from '../../rows';
import { padPrompts, privatePlaces, privateTokens, send, type Guesses, type TextContext } from '../context';

type Distance = 'l2' | 'cosine';

/** What lookups in the embedding table find. */
export interface Lookups {
  /** The nearest token, by each lookup and distance. */
  readings: Record<LookupKind, Record<Distance, Guesses>>;
  /**
   * The same, and the second nearest, the third and the fourth. A transform that is trained against a lookup need only
   * push the true token into second place.
   */
  byRank: Guesses[];
  /** The rank measures of the plain lookup, on the targets' private tokens. */
  ranks: Record<Distance, RankSummary>;
}

const RANKS = 4;
const TRAFFIC_TOKENS = 8192;
const KINDS: LookupKind[] = ['plain', 'centred', 'whitened'];

/** A host sees more requests than an audit attacks. Others of the user's records stand in for them, unread. */
async function trafficWith(context: TextContext, vectors: HostTensor): Promise<HostTensor> {
  let [tokens] = vectors.shape;
  const prompts = context.split.known
    .map(({ prompt }) => prompt)
    .filter(({ noiseMask }) => (tokens += noiseMask.filter(Boolean).length) <= TRAFFIC_TOKENS);
  if (prompts.length === 0) return vectors;
  const others = privateTokens(await send(context, padPrompts(prompts, context.length)));
  return joinRows([{ vectors }, { vectors: others.vectors }]).vectors;
}

/** Looks up the private tokens of `sent`, which has a row for each of the context's observed prompts. */
export async function lookUp(context: TextContext, sent: HostTensor): Promise<Lookups> {
  const { observed, transform, attacker, length, split, heldOutRows, backend, signal } = context;
  const { weight, scale } = transform.embeddings;
  const [vocabularySize] = weight.shape;
  const unscaled = ({ data, shape }: HostTensor): HostTensor =>
    scale === 1 ? { data, shape } : { data: data.map((value) => value / scale), shape };
  const { ids, vectors } = privateTokens({ ...observed, sent });
  const places = privatePlaces(observed);
  const keep = Math.min(RANKS, vocabularySize);
  const found = await lookUpTokens(
    unscaled(vectors),
    ids,
    { data: weight.readShared(), shape: weight.shape },
    attacker.text,
    {
      // Averages of repeated requests have less noise than single ones, so the two are not mixed.
      traffic: unscaled(sent === observed.sent ? await trafficWith(context, vectors) : vectors),
      trial: range(0, places.length).filter((index) => places[index] >= heldOutRows[0] * length),
      keep,
      backend,
      signal,
      onProgress: (kind, done, total) => context.advance((KINDS.indexOf(kind) + done / total) / KINDS.length),
    },
  );

  const atRank = (reading: LookupReading, rank: number): Guesses => {
    const guesses = new Int32Array(observed.inputIds.data.length);
    places.forEach((at, index) => (guesses[at] = reading.ids[index * keep + rank]));
    return guesses;
  };
  const nearest = (kind: LookupKind): Record<Distance, Guesses> => ({
    l2: atRank(found[kind].l2, 0),
    cosine: atRank(found[kind].cosine, 0),
  });
  const summarize = ({ ranks }: LookupReading): RankSummary => {
    const metric = new RankMetric({ vocabularySize });
    metric.update(ranks.filter((_, index) => places[index] < split.targets.length * length));
    return metric.compute();
  };
  return {
    readings: { plain: nearest('plain'), centred: nearest('centred'), whitened: nearest('whitened') },
    byRank: KINDS.flatMap((kind) => Object.values(found[kind])).flatMap((reading) =>
      range(0, keep).map((rank) => atRank(reading, rank)),
    ),
    ranks: { l2: summarize(found.plain.l2), cosine: summarize(found.plain.cosine) },
  };
}
