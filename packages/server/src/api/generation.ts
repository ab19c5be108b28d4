/** A call of one of the client's tools. */
export interface ToolCall {
  id: string;
  type: 'function';
  function: { name: string; arguments: string };
}

/** More of a tool call. The first part of each call has its id and its whole name. */
export interface CallDelta {
  /** Counts the calls of one choice, from 0. */
  index: number;
  id?: string;
  type?: 'function';
  function: { name?: string; arguments: string };
}

/** A token that the model wrote, with the likeliest ones in its place. */
export interface TokenLogprob {
  token: string;
  logprob: number;
  bytes?: number[] | null;
  top_logprobs?: TokenLogprob[] | null;
}

/** What one step adds to a choice. */
export interface Delta {
  /** The new text. */
  text: string;
  reasoning?: string;
  refusal?: string;
  calls?: CallDelta[];
  logprobs?: TokenLogprob[];
  /** Why the choice ended, on its last step. */
  finish?: 'stop' | 'length' | 'tool_calls' | 'content_filter';
}

/** One step of a generation. */
export interface Piece extends Delta {
  /** How many tokens have been generated so far. */
  tokens: number;
}

/** One choice as it is generated. Leaving the loop early cancels it. */
export type Generation = AsyncIterable<Piece>;

/** Where the longest end of `text` that begins a stop string starts, or the length of `text` if none does. */
export function undecidedFrom(text: string, stops: string[]): number {
  const longest = Math.max(0, ...stops.map((stop) => stop.length));
  let start = Math.max(0, text.length - longest + 1);
  while (start < text.length && !stops.some((stop) => stop.startsWith(text.slice(start)))) start++;
  return Math.min(start, text.length);
}

/** Ends a reply before its first stop string. Text that may be the start of one is held back until that is decided. */
export async function* stopAt(generation: Generation, stops: string[]): AsyncGenerator<Piece> {
  let held = '';
  for await (const piece of generation) {
    held += piece.text;
    const found = Math.min(...stops.map((stop) => held.indexOf(stop)).filter((index) => index >= 0));
    if (found < Infinity) return yield { ...piece, text: held.slice(0, found), finish: 'stop' };
    const ready = piece.finish ? held.length : undecidedFrom(held, stops);
    yield { ...piece, text: held.slice(0, ready) };
    held = held.slice(ready);
  }
}
