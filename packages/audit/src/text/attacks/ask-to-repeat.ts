import type { HostTensor } from '@sg/foundation';
import { range } from '../../rows';
import { best } from '../../statistics';
import { accuracy, type Guesses, type TextContext, type WithLanguageModel } from '../context';
import { generateAll } from '../generate-all';
import { meanVector } from '../meaning/features';
import { alignReply } from './align';
import { copyPrompts, type CopyPrompt } from './copy-prompts';

/** Private places of the observed prompts that are asked for at once, and the model's reply. */
interface Piece {
  places: number[];
  reply: number[];
}

/** A small model loses its place in a longer text. */
const PIECE_TOKENS = 48;
const LEAST_PIECE_TOKENS = 4;
/** How much longer than the text a reply may be. */
const SLACK = 6;
/** The evidence for a token that a lookup also reads at that place, in standard deviations of a cosine. */
const AGREEMENT = 4;
/** If one way of asking reads this much of the held-out prompts, the next is not tried. */
const WORKS = 0.4;

/** Each prompt's private places, in runs of about equal length. */
function cutPieces(
  { observed: { noiseMask }, length }: TextContext,
  rows: readonly number[],
  most: number,
): number[][] {
  return rows.flatMap((row) => {
    const places = range(row * length, (row + 1) * length).filter((at) => noiseMask.data[at]);
    const count = Math.ceil(places.length / most);
    const edge = (piece: number): number => Math.round((piece * places.length) / count);
    return range(0, count).map((piece) => places.slice(edge(piece), edge(piece + 1)));
  });
}

/** The two kinds of vector that a host has. */
interface Vectors {
  sent(place: number): Float32Array;
  clean(id: number): Float32Array;
}

function vectorsOf({ observed, transform: { embeddings, width } }: TextContext): Vectors {
  const table = embeddings.weight.readShared() as Float32Array;
  return {
    sent: (place) => (observed.sent.data as Float32Array).subarray(place * width, (place + 1) * width),
    clean(id) {
      const row = table.subarray(id * width, (id + 1) * width);
      return embeddings.scale === 1 ? row : row.map((value) => value * embeddings.scale);
    },
  };
}

/** The most tokens that fit in the context twice, beside the request. */
function roomIn({ model }: TextContext, { before, after }: CopyPrompt): number {
  return Math.floor((model.contextLength - before.length - after.length - SLACK) / 2);
}

async function ask(
  context: WithLanguageModel,
  vectors: Vectors,
  prompt: CopyPrompt,
  rows: readonly number[],
): Promise<Piece[]> {
  const { before, after } = prompt;
  const { model } = context;
  const wrap = (places: number[]): HostTensor => {
    const parts = [...before.map(vectors.clean), ...places.map(vectors.sent), ...after.map(vectors.clean)];
    const data = new Float32Array(parts.length * model.width);
    parts.forEach((part, at) => data.set(part, at * model.width));
    return { data, shape: [parts.length, model.width] };
  };
  const all = cutPieces(context, rows, Math.min(PIECE_TOKENS, roomIn(context, prompt)));
  const maxNewTokens = (longest: number): number => longest - before.length - after.length + SLACK;
  const replies = await generateAll(context, model, all.map(wrap), { maxNewTokens });
  return all.map((places, row) => ({ places, reply: replies[row].ids }));
}

/** Gives vectors less the mean of `all`, at length 1. */
function directions(all: readonly Float32Array[]): (vector: Float32Array) => Float32Array {
  const mean = meanVector(all);
  return (vector) => {
    const centred = new Float32Array(mean.length);
    let square = 0;
    for (let i = 0; i < mean.length; i++) square += (centred[i] = vector[i] - mean[i]) ** 2;
    const norm = Math.sqrt(square) || 1;
    for (let i = 0; i < mean.length; i++) centred[i] /= norm;
    return centred;
  };
}

/** The cosine of each of `rows` with each of `columns`, in standard deviations from the mean of them all. */
function likeness(rows: readonly Float32Array[], columns: readonly Float32Array[]): number[][] {
  const cosines = rows.map((row) =>
    columns.map((column) => {
      let sum = 0;
      for (let i = 0; i < row.length; i++) sum += row[i] * column[i];
      return sum;
    }),
  );
  const all = cosines.flat();
  const mean = all.reduce((sum, value) => sum + value, 0) / all.length;
  const deviation = Math.sqrt(all.reduce((sum, value) => sum + (value - mean) ** 2, 0) / all.length) || 1;
  return cosines.map((row) => row.map((value) => (value - mean) / deviation));
}

/** A reading for each way to align: by position, by likeness to what was sent, by agreement with `lookup`, and by both. */
function readReplies(context: TextContext, vectors: Vectors, pieces: readonly Piece[], lookup: Guesses): Guesses[] {
  const ofSent = directions(pieces.flatMap(({ places }) => places.map(vectors.sent)));
  const ofClean = directions(pieces.flatMap(({ reply }) => reply.map(vectors.clean)));
  const ways = [0, 1].flatMap((byLikeness) =>
    [0, AGREEMENT].map((byLookup) => {
      const guesses = Int32Array.from(lookup, (_, at) => context.commonest[at % context.length]);
      return { byLikeness, byLookup, guesses };
    }),
  );
  for (const { places, reply } of pieces) {
    const alike = likeness(places.map(vectors.sent).map(ofSent), reply.map(vectors.clean).map(ofClean));
    for (const { byLikeness, byLookup, guesses } of ways) {
      const evidence = (position: number, token: number): number =>
        byLikeness * alike[position][token] + byLookup * Number(lookup[places[position]] === reply[token]);
      alignReply(places.length, reply.length, evidence).forEach((token, position) => {
        if (token >= 0) guesses[places[position]] = reply[token];
      });
    }
  }
  return ways.map(({ guesses }) => guesses);
}

/**
 * Puts the protected rows inside a clean request to repeat them, and reads the model's reply. This needs no more than
 * the transform's purpose: that the model understands the rows. Places that the reply passes over are guessed.
 *
 * @param lookup - Another reading, which only helps to align the reply.
 * @returns Nothing if the model's context is too short for the request.
 */
export async function askToRepeat(context: WithLanguageModel, lookup: Guesses): Promise<Guesses | undefined> {
  const { observed, heldOutRows } = context;
  const vectors = vectorsOf(context);
  const score = (guesses: Guesses): number => accuracy(observed, guesses, heldOutRows);
  const read = (pieces: Piece[]): Guesses => best(readReplies(context, vectors, pieces, lookup), score);
  const trials: { prompt: CopyPrompt; pieces: Piece[]; share: number }[] = [];
  for (const prompt of copyPrompts(context)) {
    if (roomIn(context, prompt) < LEAST_PIECE_TOKENS || trials.some(({ share }) => share >= WORKS)) continue;
    context.progress('Trying a way to ask the model for a copy');
    const pieces = await ask(context, vectors, prompt, heldOutRows);
    trials.push({ prompt, pieces, share: score(read(pieces)) });
  }
  if (trials.length === 0) {
    context.notes.push("The model's context is too short to ask it to repeat a prompt.");
    return undefined;
  }
  context.progress('Asking the model to repeat the protected text');
  const { prompt, pieces } = best(trials, ({ share }) => share);
  return read([...pieces, ...(await ask(context, vectors, prompt, range(0, heldOutRows[0])))]);
}
