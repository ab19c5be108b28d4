// The proxy's server and relay with no pseudonyms between them, which the product does not offer. It is the baseline of
// bench/proxy-pseudonyms.ts.
import { parseRequest } from '@sg/server/api/request';
import { respond } from '@sg/server/api/respond';
import { startServer, type RunningServer } from '@sg/server/api/server';
import { Connection } from '@sg/server/relay/connection';
import { askerOf } from '@sg/server/relay/relay';
import { chatRequest } from '@sg/server/relay/requests';
import { textRelay } from '@sg/server/relay/text-relay';

/** Starts a server that passes chats on to `upstream` as they are. */
export function startBareProxy(upstream: string): Promise<RunningServer> {
  const connection = new Connection({ url: upstream, idleMs: 120_000, advice: '' });
  const relay = textRelay(connection, undefined);
  const schema = chatRequest(true);
  return startServer({}, async () => ({
    ...relay,
    defaultBodyBytes: 2 ** 20,
    posts: {
      '/v1/chat/completions': async (context, body) => {
        const request = parseRequest(schema, body);
        const reply = await relay.chat(request, askerOf(context, request));
        return respond(context, { form: 'chat', request, model: 'any', reply });
      },
    },
    isReady: () => connection.isReady(),
    dispose: async () => connection.close(),
  }));
}
