import { randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { ValueError } from '@sg/foundation';
import { hide, type HideOptions } from '@sg/pseudonyms';
import { ApiError } from '../api/api-error';
import { overhear, type Choice } from '../api/reply';
import type { Relay } from '../relay/relay';
import type { Message } from '../relay/requests';
import { RequestCover } from './cover';
import { coverContent, coverFormat, coverStop } from './cover-request';
import { hideChat } from './hide-chat';
import { HostWords, Position } from './host-words';
import { restoreMessage, restoreReply } from './restore-reply';

export interface PseudonymOptions {
  hide: Omit<HideOptions, 'mapping'>;
  hideTimeoutMs: number;
  replyCacheBytes: number;
  warn(message: string): void;
}

const SEED_WARNING =
  'A client asked for embeddings, and the proxy has no seed. After a restart, a text with pseudonyms gets another vector. Give --seed if vectors are stored.';

/** What `work` gives in time. Any failure refuses the request, and only our own errors' words are passed on. */
async function guarded<Hidden>(
  work: (ended: AbortSignal) => Promise<Hidden>,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Hidden> {
  let timer: NodeJS.Timeout | undefined;
  const ended = new AbortController();
  const refusal = (code: string, problem: string): ApiError =>
    new ApiError(503, code, `A detector ${problem}, so nothing was sent. Send the request again, or a shorter one.`);
  try {
    return await new Promise<Hidden>((resolve, reject) => {
      timer = setTimeout(() => reject(refusal('detector_timeout', `took over ${timeoutMs / 1000} s`)), timeoutMs);
      signal.addEventListener('abort', () => reject(signal.reason));
      work(ended.signal).then(resolve, reject);
    });
  } catch (error) {
    if (error instanceof ApiError) throw error;
    throw error instanceof ValueError
      ? new ApiError(400, 'invalid_prompt', error.message)
      : refusal('detector_failed', 'failed');
  } finally {
    clearTimeout(timer);
    ended.abort();
  }
}

const asMessage = ({ text, refusal, reasoning, calls }: Choice): Message => ({
  role: 'assistant',
  content: text || refusal,
  ...(reasoning && { reasoning_content: reasoning }),
  ...(calls.length > 0 && { tool_calls: calls }),
});

/**
 * Prepares pseudonyms, and returns what puts them in front of a relay: that relay then sees only hidden requests, and
 * its replies are restored. A request's values live only as long as the request.
 */
export async function preparePseudonyms(settings: PseudonymOptions): Promise<(relay: Relay) => Relay> {
  // One seed serves all users. Pseudonyms go by order and not by value, so a seed of a user's own would only mark them.
  const options: HideOptions = { ...settings.hide, mapping: undefined, seed: settings.hide.seed ?? randomBytes(32) };
  await hide('Wrong options should fail at the start.', options);
  const words = new HostWords(settings.replyCacheBytes);
  let mustWarn = settings.hide.seed === undefined;

  return (relay) => ({
    async chat(request, asker) {
      const position = new Position(asker.user, request);
      const recalled = words.recall(position, request.messages);
      const hidden = await guarded(() => hideChat(request, recalled, options), settings.hideTimeoutMs, asker.signal);
      const { mapping, realNames } = hidden.cover;
      const restoration = { mapping, realNames, isJson: request.response_format !== undefined };
      const written = overhear(await relay.chat(hidden.request, asker), (choice) => {
        const message = asMessage(choice);
        words.add(position, restoreMessage(message, restoration), { message, isJson: restoration.isJson });
      });
      return restoreReply(written, restoration);
    },

    async complete(request, asker) {
      const prompts = request.prompt.filter((prompt) => typeof prompt === 'string');
      if (prompts.length < request.prompt.length) {
        const message = 'prompt: token ids cannot be searched for names. Send the prompt as text.';
        throw new ApiError(400, 'invalid_parameter', message, 'prompt');
      }
      const cover = new RequestCover(options);
      const work = (): Promise<Partial<typeof request>> =>
        cover.apply((strings) => ({
          response_format: coverFormat(request.response_format, strings),
          prompt: prompts.map((prompt) => coverContent(prompt, strings)),
          stop: coverStop(request.stop, strings),
        }));
      const hidden = { ...request, ...(await guarded(work, settings.hideTimeoutMs, asker.signal)) };
      const { mapping, realNames } = cover;
      const restoration = { mapping, realNames, isJson: request.response_format !== undefined };
      return restoreReply(await relay.complete(hidden, asker), restoration);
    },

    async predict(request, asker) {
      // Each text is hidden by itself, so that its answer does not depend on the others in its batch.
      const work = async (ended: AbortSignal): Promise<string[]> => {
        const texts: string[] = [];
        for (const text of request.input) {
          texts.push(await new RequestCover(options).apply((strings) => coverContent(text, strings)));
          await setImmediate(undefined, { signal: ended });
        }
        return texts;
      };
      const input = await guarded(work, settings.hideTimeoutMs, asker.signal);
      const predictions = await relay.predict({ ...request, input }, asker);
      if (mustWarn && request.task === 'embedder') {
        mustWarn = false;
        settings.warn(SEED_WARNING);
      }
      return predictions;
    },

    models: () => relay.models(),
    isHealthy: () => relay.isHealthy(),
    dispose: () => relay.dispose(),
  });
}
