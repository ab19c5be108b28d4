import type { IncomingMessage } from 'node:http';
import { parseJson } from '@sg/foundation';
import { ApiError } from './api-error';

/** A request's body, of at most `maxBytes`. */
export async function readBytes(incoming: IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = (): ApiError =>
    new ApiError(
      413,
      'body_too_large',
      `The body is over the limit of ${maxBytes} bytes. Send less, or raise the limit.`,
    );
  if (Number(incoming.headers['content-length']) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of incoming.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The JSON in a request's body, which is UTF-8 of at most `maxBytes`. */
export async function readBody(incoming: IncomingMessage, maxBytes: number): Promise<unknown> {
  const bytes = await readBytes(incoming, maxBytes);
  try {
    return parseJson(new TextDecoder('utf-8', { fatal: true }).decode(bytes), 'body');
  } catch {
    throw new ApiError(400, 'invalid_json', 'The body must be JSON in UTF-8, nested at most 64 deep.');
  }
}
