import type { HideOptions } from '@sg/pseudonyms';
import type { ChatRequest, Message } from '../relay/requests';
import { RequestCover, type Cover } from './cover';
import { coverMessage, coverSetup, coverTurn } from './cover-request';
import { gistOf, type Recalled } from './host-words';
import { restoreMessage } from './restore-reply';

/** How often to try again without the turns that no longer fit, before giving up on all of the host's words. */
const MAX_ROUNDS = 3;

export interface HiddenChat {
  request: ChatRequest;
  cover: RequestCover;
}

/** What to send for each id of a call: the id itself if the host made it up, and otherwise its number. */
function callIds(recalled: Map<number, Recalled>): (id: string) => string {
  const own = new Set([...recalled.values()].flatMap(({ message }) => message.tool_calls?.map(({ id }) => id) ?? []));
  const numbered = new Map<string, string>();
  return (id) => {
    // Mistral's templates insist on nine letters or digits.
    if (!own.has(id) && !numbered.has(id)) numbered.set(id, `call${String(numbered.size + 1).padStart(5, '0')}`);
    return numbered.get(id) ?? id;
  };
}

/** Whether the host's words still mean what the client's turn says. They do not once the pseudonyms have shifted. */
function stillFits(given: Message, { message, isJson }: Recalled, { mapping, realNames }: RequestCover): boolean {
  const restored = restoreMessage(message, { mapping, realNames, isJson });
  const reasoning = given.reasoning_content?.trim();
  return gistOf(restored) === gistOf(given) && (!reasoning || reasoning === restored.reasoning_content?.trim());
}

/**
 * Hides a chat around the host's own turns. The text before a turn that is recalled exactly has been sent before, so it
 * is hidden by itself, as it was then: nothing that follows can change its pseudonyms.
 *
 * @returns The chat, and the indices of the turns whose words no longer fit.
 */
async function hideAround(
  request: ChatRequest,
  recalled: Map<number, Recalled>,
  options: HideOptions,
): Promise<HiddenChat & { misfits: number[] }> {
  const cover = new RequestCover(options);
  const idOf = callIds(recalled);
  const hiddenTurn = (index: number, strings: Cover): Message => {
    const given = request.messages[index];
    const written = recalled.get(index)?.message;
    const before = recalled.get(index - 1)?.message;
    if (before)
      strings.avoid([before.content, ...(before.tool_calls ?? []).map((call) => call.function.arguments)].join('\n'));
    if (!written) return coverMessage(given, strings, idOf);
    const { reasoning_content, ...rest } = written;
    return {
      ...rest,
      ...(given.name !== undefined && { name: strings.name(given.name) }),
      ...(given.reasoning_content && { reasoning_content }),
    };
  };

  const hidden: ChatRequest = { ...request, messages: [] };
  const misfits: number[] = [];
  const ends = [...recalled].flatMap(([index, { isExact }]) => (isExact ? index + 1 : []));
  for (const [round, end] of [...ends, request.messages.length].entries()) {
    const start = hidden.messages.length;
    const indices = Array.from({ length: end - start }, (_, at) => start + at);
    const { messages, ...others } = await cover.apply((strings) => ({
      ...(round === 0 && coverSetup(request, strings)),
      messages: indices.map((index) => hiddenTurn(index, strings)),
      ...(round === ends.length && coverTurn(request, strings)),
    }));
    Object.assign(hidden, others).messages.push(...messages);
    misfits.push(
      ...indices.filter((at) => recalled.has(at) && !stillFits(request.messages[at], recalled.get(at)!, cover)),
    );
  }
  return { request: hidden, cover, misfits };
}

/** A chat with every string hidden, and the host's own words for each turn in `recalled` that they still fit. */
export async function hideChat(
  request: ChatRequest,
  recalled: Map<number, Recalled>,
  options: HideOptions,
): Promise<HiddenChat> {
  const fitting = new Map(recalled);
  for (let round = 1; ; round++) {
    const { misfits, ...hidden } = await hideAround(request, fitting, options);
    if (misfits.length === 0) return hidden;
    for (const index of round < MAX_ROUNDS ? misfits : recalled.keys()) fitting.delete(index);
  }
}
