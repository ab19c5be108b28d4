import { randomBytes } from 'node:crypto';
import type { Delta } from '../api/generation';
import { listLogprobs } from '../api/respond';

/** An event of a streamed response, before it is numbered. */
export type ResponseEvent = { type: string } & Record<string, unknown>;

export const newId = (prefix: string): string => `${prefix}_${randomBytes(16).toString('hex')}`;

/** Each kind of text: the item that holds it, the list and the field that it stands in, and the stems of its events. */
const TEXTS = {
  output_text: { item: 'message', list: 'content', field: 'text', part: 'content_part', events: 'output_text' },
  refusal: { item: 'message', list: 'content', field: 'refusal', part: 'content_part', events: 'refusal' },
  // The AI SDK and LangChain read reasoning only from a summary.
  summary_text: {
    item: 'reasoning',
    list: 'summary',
    field: 'text',
    part: 'reasoning_summary_part',
    events: 'reasoning_summary_text',
  },
} as const;

type TextKind = keyof typeof TEXTS;

/** An item under way. Each has one text: a part's, or a call's arguments. */
interface Draft {
  id: string;
  index: number;
  text: string;
  kind?: TextKind;
  call?: { call_id?: string; name?: string };
}

/** Builds a response's output from the steps of one choice, and tells each change as events. */
export class ResponseOutput {
  private readonly drafts = new Map<TextKind | number, Draft>();
  private readonly logprobs: object[] = [];
  /** How many of those an event has listed. */
  private listed = 0;

  *add({ text, reasoning, refusal, calls = [], logprobs = [] }: Delta): Generator<ResponseEvent> {
    for (const logprob of listLogprobs(logprobs)) this.logprobs.push(logprob);
    if (reasoning) yield* this.write('summary_text', reasoning);
    if (text) yield* this.write('output_text', text);
    if (refusal) yield* this.write('refusal', refusal);
    for (const { index, id, function: part } of calls) {
      if (!this.drafts.has(index)) yield* this.open(index, { id: newId('fc'), call: { call_id: id, name: part.name } });
      if (part.arguments) yield this.extend(this.drafts.get(index)!, part.arguments);
    }
  }

  /** Ends every item. They stay open until then, since a host may go back and forth between them. */
  *close(status: string): Generator<ResponseEvent> {
    if (this.drafts.size === 0) yield* this.open('output_text', { id: newId('msg'), kind: 'output_text' });
    for (const draft of this.drafts.values()) {
      const { kind, text, call, index } = draft;
      const place = placeOf(draft);
      if (kind) {
        const { events, field, part } = TEXTS[kind];
        const logprobs = kind === 'output_text' ? this.logprobs : undefined;
        yield { type: `response.${events}.done`, ...place, [field]: text, logprobs };
        yield { type: `response.${part}.done`, ...place, part: this.partOf(kind, text) };
      } else yield { type: 'response.function_call_arguments.done', ...place, name: call!.name, arguments: text };
      yield { type: 'response.output_item.done', output_index: index, item: this.itemOf(draft, status) };
    }
  }

  items(status: string): { id: string }[] {
    return [...this.drafts.values()].map((draft) => this.itemOf(draft, status));
  }

  private *write(kind: TextKind, text: string): Generator<ResponseEvent> {
    if (!this.drafts.has(kind))
      yield* this.open(kind, { id: newId(TEXTS[kind].item === 'message' ? 'msg' : 'rs'), kind });
    yield this.extend(this.drafts.get(kind)!, text);
  }

  private *open(key: TextKind | number, start: Pick<Draft, 'id' | 'kind' | 'call'>): Generator<ResponseEvent> {
    const draft = { ...start, index: this.drafts.size, text: '' };
    this.drafts.set(key, draft);
    yield { type: 'response.output_item.added', output_index: draft.index, item: this.itemOf(draft, 'in_progress') };
    if (!draft.kind) return;
    const part = { ...this.partOf(draft.kind, ''), ...(draft.kind === 'output_text' && { logprobs: [] }) };
    yield { type: `response.${TEXTS[draft.kind].part}.added`, ...placeOf(draft), part };
  }

  private extend(draft: Draft, delta: string): ResponseEvent {
    draft.text += delta;
    const events = draft.kind ? TEXTS[draft.kind].events : 'function_call_arguments';
    const logprobs = draft.kind === 'output_text' ? this.logprobs.slice(this.listed) : undefined;
    this.listed += logprobs?.length ?? 0;
    return { type: `response.${events}.delta`, ...placeOf(draft), delta, logprobs };
  }

  private partOf(kind: TextKind, text: string): object {
    const extras = kind === 'output_text' && { annotations: [], logprobs: this.logprobs };
    return { type: kind, [TEXTS[kind].field]: text, ...extras };
  }

  private itemOf({ id, kind, text, call }: Draft, status: string): { id: string } & Record<string, unknown> {
    if (!kind) return { id, type: 'function_call', status, ...call, arguments: text };
    const { item, list } = TEXTS[kind];
    const parts = status === 'in_progress' ? [] : [this.partOf(kind, text)];
    return { id, type: item, status, ...(item === 'message' && { role: 'assistant' }), [list]: parts };
  }
}

function placeOf({ id, index, kind }: Draft): object {
  return { item_id: id, output_index: index, ...(kind && { [`${TEXTS[kind].list}_index`]: 0 }) };
}
