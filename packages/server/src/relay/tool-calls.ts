import type { Node } from 'jsonc-parser';
import { undecidedFrom, type Generation, type Piece, type ToolCall } from '../api/generation';
import { endOfValue, sourceOf, treeOf } from './json-text';
import { newCallId } from './text-events';

const OPEN = '<tool_call>';

type Call = ToolCall['function'];

/** The call that `node` is. Its arguments stay as they were written. With any part that would be lost, it is no call. */
function readCall(json: string, node: Node, names: string[]): Call | undefined {
  if (node.type !== 'object') return undefined;
  const entries = node.children!.map(({ children }) => ({ key: children![0].value as string, value: children![1] }));
  const named = entries.filter(({ key }) => key === 'name');
  const [given, ...others] = entries.filter(
    ({ key, value }) => key !== 'name' && !(key === 'type' && value.value === 'function'),
  );
  const name: string = named[0]?.value.value;
  if (named.length !== 1 || !names.includes(name) || others.length > 0) return undefined;
  if (!given) return { name, arguments: '{}' };
  if (!['arguments', 'parameters', 'args'].includes(given.key)) return undefined;
  if (given.value.type === 'null') return { name, arguments: '{}' };
  const written: string = given.value.type === 'string' ? given.value.value : sourceOf(json, given.value);
  return treeOf(written)?.type === 'object' ? { name, arguments: written } : undefined;
}

/** The calls in the JSON object or list that follows `from`, and where it ends. */
function callsAt(text: string, from: number, names: string[]): { calls: Call[]; end: number } | undefined {
  const start = from + skipped(/[\s;]*/y, text, from);
  const end = endOfValue(text, start);
  const json = text.slice(start, Math.max(start, end));
  const tree = treeOf(json);
  if (!tree) return undefined;
  const calls = (tree.type === 'array' ? tree.children! : [tree]).map((node) => readCall(json, node, names));
  return calls.length > 0 && calls.every((call) => call !== undefined) ? { calls, end } : undefined;
}

/** How many characters a sticky pattern matches at `from`. */
function skipped(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** Takes the calls out of a text. In one that was cut short, only a call whose tag is closed counts. */
function extract(held: string, names: string[], mayBeBare: boolean, isCut: boolean): { calls: Call[]; text: string } {
  const calls: Call[] = [];
  let text = '';
  let at = 0;
  for (let found; mayBeBare && !isCut && (found = callsAt(held, at, names)); at = found.end) calls.push(...found.calls);
  for (let tag; (tag = held.indexOf(OPEN, at)) >= 0;) {
    const found = callsAt(held, tag + OPEN.length, names);
    const closing = found ? skipped(/\s*<\/tool_call>/y, held, found.end) : 0;
    if (found && (closing > 0 || !isCut)) {
      calls.push(...found.calls);
      text += held.slice(at, tag);
      at = found.end + closing;
    } else text += held.slice(at, (at = tag + OPEN.length));
  }
  text += held.slice(at);
  return { calls, text: calls.length > 0 && !text.trim() ? '' : text };
}

/**
 * Finds calls of the named tools in a reply: JSON in `<tool_call>` tags (Qwen, Hermes), or JSON that opens the reply
 * (Llama 3, Mistral). What may be a call is held back to the end, and whatever is none stays text.
 *
 * @param most - How many calls the client can take.
 */
export async function* findToolCalls(generation: Generation, names: string[], most = Infinity): AsyncGenerator<Piece> {
  let held = '';
  let hasSpoken = false;
  for await (const piece of generation) {
    held += piece.text;
    const mayBeBare = !hasSpoken && /^\s*([[{]|$)/.test(held);
    const start = mayBeBare ? 0 : held.includes(OPEN) ? held.indexOf(OPEN) : undecidedFrom(held, [OPEN]);
    const text = held.slice(0, start);
    hasSpoken ||= text.trim() !== '';
    held = held.slice(start);
    if (!piece.finish) {
      yield { ...piece, text };
      continue;
    }
    const found = extract(held, names, mayBeBare, piece.finish !== 'stop');
    const calls = found.calls
      .slice(0, most)
      .map((call, index) => ({ index, id: newCallId(), type: 'function' as const, function: call }));
    const finish = calls.length > 0 && piece.finish === 'stop' ? 'tool_calls' : piece.finish;
    yield { ...piece, text: text + found.text, calls: calls.length > 0 ? calls : undefined, finish };
  }
}
