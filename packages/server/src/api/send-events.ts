import { streamSSE } from 'hono/streaming';
import { ApiError } from './api-error';
import type { ApiContext } from './server';

/** A server-sent event. */
export interface ServerEvent {
  event?: string;
  data: string;
}

/** Answers with `events`. A failure before the first of them has its own HTTP status, and a later one is an event. */
export async function sendEvents(
  context: ApiContext,
  events: AsyncGenerator<ServerEvent>,
  asEvent: (failure: ApiError) => ServerEvent,
): Promise<Response> {
  let next = await events.next();
  return streamSSE(context, async (stream) => {
    const { signal } = context.var;
    signal.addEventListener('abort', () => context.env.outgoing.destroyed && stream.abort());
    try {
      for (; !next.done; next = await events.next()) {
        signal.throwIfAborted();
        await stream.writeSSE(next.value);
      }
    } catch (error) {
      const failure = ApiError.from(error);
      context.set('failure', failure.code);
      await stream.writeSSE(asEvent(failure));
    } finally {
      await events.return(undefined);
    }
  });
}
