import type { IncomingMessage } from 'node:http';
import { z } from 'zod';

const MAX_BODY_CHARACTERS = 2 ** 16;
const MAX_QUOTED_CHARACTERS = 300;

const explained = z.object({ message: z.string() }).transform(({ message }) => message);

/** Where vLLM, SGLang and their web framework put the reason for a failure. */
const complaint = z.union([
  explained,
  z.object({ error: explained }).transform(({ error }) => error),
  z.object({ detail: z.string() }).transform(({ detail }) => detail),
  z.object({ meta_info: z.object({ finish_reason: explained }) }).transform(({ meta_info }) => meta_info.finish_reason),
]);

/** The body of a refusal, or nothing if it is long or cut short. */
export async function readComplaint(response: IncomingMessage): Promise<string> {
  let body = '';
  try {
    for await (const text of response.setEncoding('utf8') as AsyncIterable<string>) {
      if ((body += text).length > MAX_BODY_CHARACTERS) return '';
    }
    return body;
  } catch {
    return '';
  }
}

/**
 * The reason in an upstream's JSON error as a clause for our own message, or nothing if there is none. It is the host's
 * text, so it is made one short line, and the key that the proxy presented is taken out.
 */
export function quoteComplaint(json: string, apiKey: string | undefined): string {
  let reason: string;
  try {
    reason = complaint.parse(JSON.parse(json));
  } catch {
    return '';
  }
  const line = (apiKey ? reason.replaceAll(apiKey, '[key]') : reason).replace(/[\s\p{C}]+/gu, ' ').trim();
  return ` (it says "${line.length > MAX_QUOTED_CHARACTERS ? `${line.slice(0, MAX_QUOTED_CHARACTERS)}…` : line}")`;
}
