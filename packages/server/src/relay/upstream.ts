import type { Piece } from '../api/generation';
import { MAX_CHARACTERS, type Connection } from './connection';
import { DIALECTS, type EmbeddingsKind, type Settings } from './dialects';

/** A host that takes embeddings. A request to it is built here from those and from {@link Settings}. */
export class Upstream {
  constructor(
    readonly connection: Connection,
    readonly kind: EmbeddingsKind,
    readonly model?: string,
  ) {}

  /** Streams one reply. `prompt` is the JSON of the embeddings, or text. Aborting `signal` cancels it. */
  async *generate(prompt: Uint8Array | string, settings: Settings, signal: AbortSignal): AsyncGenerator<Piece> {
    const { connection } = this;
    const dialect = DIALECTS[this.kind];
    const isText = typeof prompt === 'string';
    const others = JSON.stringify(dialect.settings(settings, this.model)).slice(0, -1);
    const body = Buffer.concat([
      Buffer.from(`${others},"${dialect.fields[isText ? 'text' : 'embeddings']}":`),
      isText ? Buffer.from(JSON.stringify(prompt)) : prompt,
      Buffer.from('}'),
    ]);
    const read = dialect.reader();
    let characters = 0;
    let last: Piece | undefined;
    for await (const data of connection.send(dialect.path, body, signal)) {
      if (data === '[DONE]') continue;
      const piece = connection.parse(data, read);
      if ((characters += piece.text.length) > MAX_CHARACTERS) throw connection.invalid();
      // vLLM lists the written token too, where it is not among the likeliest.
      for (const logprob of piece.logprobs ?? [])
        logprob.top_logprobs = logprob.top_logprobs?.slice(0, settings.logprobs);
      // The last piece waits for the end of the stream, where the final count of tokens is.
      if (last) last.tokens = piece.tokens;
      else if (piece.finish) last = piece;
      else yield piece;
    }
    if (!last) throw connection.cut();
    yield last;
  }
}
