import type { HostTensor } from '@sg/foundation';
import { averageDraws, inChunks, range, takeRows } from '../../rows';
import { runOnRows } from '../../session';
import { best } from '../../statistics';
import { placesFromEnd } from '../positions';
import { rowsAtOnce, send, type Prompts, type TextContext } from '../context';
import { pickTokens } from './beam-search';
import { inferPosteriors, type Posteriors } from './guided-search';
import type { Inverter } from './inverter';

/** What the inverter infers of one vector for each position. */
export function inferOnce(context: TextContext, inverter: Inverter, { data, shape }: HostTensor): Promise<Posteriors> {
  const sent = { data, shape: [shape[0], 1, ...shape.slice(1)] };
  return runOnRows(
    context,
    { ...context.observed, sent },
    rowsAtOnce(context),
    (seen) => inferPosteriors(inverter, seen),
    context.advance,
  );
}

/** Counts the evidence of each position's own vector `extra` more times, and makes probabilities again. */
function strengthen({ attacker }: TextContext, { ids, local, full }: Posteriors, extra: number): Posteriors {
  const options = ids.shape[2];
  const shifted = ({ data, shape }: HostTensor): HostTensor => {
    const values = (data as Float32Array).map(
      (value, i) => value + extra * (local.data[i] - attacker.logPrior[ids.data[i]]),
    );
    for (let start = 0; start < values.length; start += options) {
      const part = values.subarray(start, start + options);
      const top = Math.max(...part);
      const total = top + Math.log(part.reduce((sum, value) => sum + Math.exp(value - top), 0));
      for (let k = 0; k < options; k++) part[k] -= total;
    }
    return { data: values, shape };
  };
  return { ids, local: shifted(local), full: shifted(full) };
}

/**
 * Uses at each place from a text's end the way that does best there on held-out pairs. One way for all would not do:
 * where a token has few bits the evidence must be added up, and where it has none that only magnifies errors.
 */
function combine(context: TextContext, ways: readonly { source: Posteriors; extra: number }[]): Posteriors {
  const { observed, heldOutRows, length } = context;
  const placesOf = ({ noiseMask: { data, shape } }: Prompts): number[] =>
    range(0, shape[0]).flatMap((row) => placesFromEnd(data.subarray(row * length, (row + 1) * length)));
  const heldOut = takeRows(observed, heldOutRows);
  const heldOutPlaces = placesOf(heldOut);
  const places = placesOf(observed);
  const trials = ways.map(({ source, extra }) => {
    const { ids, full } = strengthen(context, takeRows(source, heldOutRows), extra);
    const hits = new Array<number>(length).fill(0);
    pickTokens(ids, (i) => full.data[i]).forEach((id, at) => {
      if (heldOutPlaces[at] >= 0 && id === heldOut.inputIds.data[at]) hits[heldOutPlaces[at]]++;
    });
    return { source, extra, hits };
  });
  const usual = best(trials, ({ hits }) => hits.reduce((sum, count) => sum + count));
  // Another way must lead by more than chance would give it.
  const chosen = usual.hits.map((count, place) =>
    best(trials, (trial) => trial.hits[place] + (trial === usual ? 2 + Math.sqrt(count) : 0)),
  );
  const { ids, local, full } = strengthen(context, usual.source, usual.extra);
  const posteriors = { ids: { data: ids.data.slice(), shape: ids.shape }, local, full };
  const options = ids.shape[2];
  for (const trial of new Set(chosen.filter((other) => other !== usual))) {
    const other = strengthen(context, trial.source, trial.extra);
    places.forEach((place, at) => {
      if (chosen[place] !== trial) return;
      for (const key of ['ids', 'local', 'full'] as const)
        posteriors[key].data.set(other[key].data.subarray(at * options, (at + 1) * options), at * options);
    });
  }
  return posteriors;
}

/**
 * Sends every prompt `repeats` times. The inverter reads the average, or reads each request and adds up the evidence,
 * whichever does better on held-out pairs.
 */
export async function observeRepeats(
  context: TextContext,
  inverter: Inverter,
): Promise<{ average: HostTensor; posteriors: Posteriors }> {
  const { observed, backend, signal } = context;
  const { repeats } = context.settings;
  const freeAxes = Object.fromEntries(Object.keys(observed).map((name) => [name, ['rows']]));
  const program = backend.compile<keyof typeof observed, keyof Posteriors>((seen) => inferPosteriors(inverter, seen), {
    freeAxes,
    constantWeights: true,
  });
  const { average, ...pooled } = await inChunks(
    observed,
    { size: rowsAtOnce(context) / repeats, signal, advance: context.advance },
    async (chunk) => {
      const [rows, length, width] = chunk.sent.shape;
      const copies = takeRows(
        chunk,
        range(0, rows * repeats).map((copy) => Math.floor(copy / repeats)),
      );
      const { sent } = await send(context, copies);
      const request = (index: number): HostTensor =>
        takeRows(
          { sent },
          range(0, rows).map((row) => row * repeats + index),
        ).sent;
      const posteriors = await program.run({
        ...chunk,
        sent: { data: sent.data, shape: [rows, repeats, length, width] },
      });
      return { ...posteriors, average: await averageDraws(repeats, request) };
    },
  ).finally(() => program.dispose());
  const ofAverage = await inferOnce(context, inverter, average);
  const extras = [0, Math.sqrt(repeats) - 1, repeats - 1];
  const ways = [pooled, ofAverage].flatMap((source) => extras.map((extra) => ({ source, extra })));
  return { average, posteriors: combine(context, ways) };
}
