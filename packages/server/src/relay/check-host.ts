import { SgError } from '@sg/foundation';
import { ApiError } from '../api/api-error';
import type { Predictions } from '../api/predictions';
import type { Connection } from './connection';
import type { Upstream } from './upstream';

/** Public text, whose continuation depends on reading it. */
export const TEST_SENTENCE = 'Once upon a time, there were three little';
const TEST_TOKENS = 8;
const TEST_MS = 30_000;
/** How far two answers of one model may be apart, as a share of their length. It allows for half precision. */
const TEST_TOLERANCE = 0.05;

type Warn = (message: string) => void;

/** A host that refuses a plain request will refuse all. One that is down or slow may yet come up. */
function report(error: unknown, warn: Warn, advice = ''): void {
  if (!(error instanceof ApiError)) throw error;
  if (error.status === 400) throw new SgError(`The upstream does not fit. ${error.message}${advice}`);
  warn(`The upstream could not be checked. ${error.message}`);
}

/** Checks that a host that gets text is there, and, where a key or a model is given, that it knows them. */
export async function checkTextHost(
  connection: Connection,
  { upstreamModel, upstreamApiKey }: { upstreamModel?: string; upstreamApiKey?: string },
  warn: Warn,
): Promise<void> {
  try {
    if (!upstreamModel && !upstreamApiKey) return await connection.reach();
    const models = await connection.models();
    // Gateways serve names that they do not list, so this is no error.
    if (upstreamModel && !models.some(({ id }) => id === upstreamModel)) {
      warn(`The upstream does not list the model "${upstreamModel}". Check the name against its /v1/models.`);
    }
  } catch (error) {
    warn(`The upstream could not be checked. ${ApiError.from(error).message}`);
  }
}

/**
 * Checks that a host reads the transform's embedding table: it must continue a sentence alike from text and from plain
 * embeddings. That fails for another model, and for a host that scales the rows again.
 *
 * @param embed - The embeddings of {@link TEST_SENTENCE}, as they are or without Gemma's scale.
 * @param unscale - The form that the host is expected to need.
 * @returns The form to send, or nothing if the host gave no reply.
 */
export async function checkEmbeddingsHost(
  upstream: Upstream,
  embed: (unscale: boolean) => Promise<Uint8Array>,
  unscale: boolean,
  warn: Warn,
): Promise<{ unscale: boolean } | undefined> {
  const continued = async (prompt: Uint8Array | string): Promise<string> => {
    const settings = { sampling: { temperature: 0 }, maxTokens: TEST_TOKENS };
    let text = '';
    for await (const piece of upstream.generate(prompt, settings, AbortSignal.timeout(TEST_MS))) text += piece.text;
    return text.trim();
  };
  let reply: string;
  try {
    reply = await continued(await embed(unscale));
  } catch (error) {
    return void report(error, warn);
  }
  try {
    const expected = await continued(TEST_SENTENCE);
    if (reply === expected) return { unscale };
    if ((await continued(await embed(!unscale))) === expected) return { unscale: !unscale };
    warn(
      'The upstream continues a test sentence differently from text and from embeddings. Check that it serves the model that the transform was trained for.',
    );
  } catch (error) {
    warn(`The upstream's model could not be checked. ${ApiError.from(error).message}`);
  }
  return { unscale };
}

type Ask = (text: string, signal: AbortSignal) => Promise<Predictions>;

/**
 * Checks that the host of a classifier or an embedding model answers a sentence alike from plain embeddings and from
 * text. That fails for another model, and for a host whose chat template adds tokens.
 */
export async function checkEncoderHost(asEmbeddings: Ask, asText: Ask, warn: Warn): Promise<void> {
  const answer = async (ask: Ask): Promise<Predictions['predictions'][number] & { tokens: number }> => {
    const { predictions, tokens } = await ask(TEST_SENTENCE, AbortSignal.timeout(TEST_MS));
    return { ...predictions[0], tokens };
  };
  const flags = "vLLM needs --enable-prompt-embeds and --chat-template '{{ messages[0].content }}'.";
  const found = await answer(asEmbeddings).catch((error: unknown) => void report(error, warn, ` ${flags}`));
  if (!found) return;
  try {
    const { values, tokens } = await answer(asText);
    const length = (vector: number[]): number => Math.sqrt(vector.reduce((sum, value) => sum + value ** 2, 0));
    const distance = length(values.map((value, at) => value - found.values[at]));
    if (tokens === found.tokens && distance <= TEST_TOLERANCE * length(values)) return;
    warn(
      `The upstream answers a test sentence differently from text and from embeddings. Check that it serves the model that the transform was trained for. ${flags}`,
    );
  } catch (error) {
    warn(`The upstream's model could not be checked. ${ApiError.from(error).message}`);
  }
}
