import { FileError, parseJson } from '@sg/foundation';
import type { ChatMessage } from '@sg/prompts';
import type { ReadContext, RecordContent } from './text-record';

const KINDS = ['text', 'messages', 'prompt', 'inputids'];
/** ShareGPT's and Alpaca's. Such data often has a `text` too, which then is the record. */
const OTHER_KINDS = ['conversations', 'instruction'];
/** GLUE's name for a text, which counts only in a row without any of those. */
const SENTENCE = 'sentence';
/** ShareGPT's speakers. */
const ROLES = new Map(
  Object.entries({
    user: ['human', 'user'],
    assistant: ['gpt', 'chatgpt', 'bard', 'bing', 'model', 'assistant', 'functioncall'],
    system: ['system'],
    tool: ['observation', 'tool'],
  }).flatMap(([role, speakers]) => speakers.map((speaker) => [speaker, role])),
);
const FIELD_OPTION = 'the field option (--field)';

/** What to say when no field holds a record. */
export function wantedFields({ field }: ReadContext): string {
  return field === undefined
    ? 'text, sentence, messages, conversations, prompt and completion, instruction, or input_ids'
    : JSON.stringify(field);
}

/** A name without what people vary: letter case, spaces, hyphens, underscores and the form of accents. */
export function plainName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** Whether a column or field with this name can hold a record. */
export function holdsRecord(name: string, { field }: ReadContext): boolean {
  return field === undefined
    ? [...KINDS, ...OTHER_KINDS, SENTENCE].includes(plainName(name))
    : plainName(name) === plainName(field);
}

/** Whether a value is a JSON object. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The fields of one JSON line or CSV row. Its errors name the line and our own field names, never the content. */
class Row {
  private readonly names: string[];

  constructor(
    private readonly fields: readonly [string, unknown][],
    private readonly line: number,
    private readonly context: ReadContext,
  ) {
    this.names = fields.map(([name]) => plainName(name));
  }

  content(): RecordContent | undefined {
    const { field } = this.context;
    const known = [...KINDS, ...OTHER_KINDS];
    const byDefault = known.some((name) => this.names.includes(name)) ? known : [SENTENCE];
    const candidates = field === undefined ? byDefault : [plainName(field)];
    const isFilled = (name: string): boolean => this.get(name) !== undefined;
    const usual = candidates.filter((name) => !OTHER_KINDS.includes(name) && isFilled(name));
    const filled = usual.length > 0 ? usual : candidates.filter(isFilled);
    if (filled.length > 1) {
      const [first, second] = filled.map((name) => name.replace('inputids', 'input_ids'));
      this.fail(`has both ${first} and ${second}. Choose one with ${FIELD_OPTION}.`);
    }
    const [kind] = filled;
    if (kind === undefined) {
      if (field === undefined && this.names.includes('instruction') && isFilled('input')) return this.instruction();
      if (candidates.some((name) => this.names.includes(name))) {
        const hasCompletion = candidates.includes('prompt') && this.get('completion') !== undefined;
        return hasCompletion ? { prompt: '', completion: this.text('completion') } : undefined;
      }
      this.fail(`has no field named ${wantedFields(this.context)}. Name the one to read with ${FIELD_OPTION}.`);
    }
    if (kind === 'instruction' && field === undefined) return this.instruction();
    if (kind === 'conversations' && !this.isProse(kind)) return this.chat(this.messages(kind));
    if (kind === 'messages') return this.chat(this.messages(kind));
    if (kind === 'inputids') return this.ids();
    if (kind === 'prompt' && this.names.includes('completion')) return this.pair();
    if (kind === 'prompt' && field === undefined) {
      this.fail('has a prompt but no completion. Add one, or read the prompts alone with --field prompt.');
    }
    return { text: this.text(kind) };
  }

  /** The value of a field, or undefined if it is absent, null or blank. */
  private get(name: string): unknown {
    const at = this.names.indexOf(name);
    if (at < 0) return undefined;
    if (at !== this.names.lastIndexOf(name)) this.fail(`has two fields named "${name}". Remove or rename one.`);
    const [, value] = this.fields[at];
    return value === null || (typeof value === 'string' && !value.trim()) ? undefined : value;
  }

  private text(name: string): string {
    const value = this.get(name) ?? '';
    return typeof value === 'string' ? value : this.fail(`has a "${name}" that is not a string. Put it in quotes.`);
  }

  /** A list, which a CSV cell holds as JSON. */
  private list(name: string, problem: string): unknown[] {
    let value = this.get(name);
    try {
      if (typeof value === 'string') value = parseJson(value, this.context.file);
    } catch {
      this.fail(problem);
    }
    return Array.isArray(value) ? value : this.fail(problem);
  }

  private messages(name: string): ChatMessage[] {
    const problem = `has a "${name}" that is not a JSON list of objects, each with a role and its content. Correct it.`;
    return this.list(name, problem).map((entry) => {
      if (!isObject(entry)) this.fail(problem);
      const message = Object.fromEntries(
        Object.entries(entry).map(([key, value]) => [
          /^(role|content|from|value)$/i.test(key) ? key.toLowerCase() : key,
          value,
        ]),
      );
      if (!('role' in message) && typeof message.value === 'string') return this.turn(message.from, message.value);
      const { role, content } = message;
      const hasContent = typeof content === 'string' || Array.isArray(content);
      const callsTools = (content ?? null) === null && Array.isArray(message.tool_calls);
      if (typeof role !== 'string' || !(hasContent || callsTools)) this.fail(problem);
      return { ...message, role: role.trim().toLowerCase() } as ChatMessage;
    });
  }

  /** Whether a field that `--field` names holds text, and not a list. */
  private isProse(name: string): boolean {
    const value = this.get(name);
    return this.context.field !== undefined && typeof value === 'string' && !/^\s*\[\s*\{/.test(value);
  }

  private turn(speaker: unknown, content: string): ChatMessage {
    const role = ROLES.get(plainName(String(speaker)));
    if (!role) this.fail('has a turn whose "from" is not human, gpt, system or observation. Correct it.');
    return { role, content } as ChatMessage;
  }

  /** An Alpaca row. Its input follows its instruction after a blank line. */
  private instruction(): RecordContent {
    const prompt = [this.text('instruction'), this.text('input'), this.text('context')].filter(Boolean).join('\n\n');
    const answer = ['output', 'response'].find((name) => this.names.includes(name));
    return answer ? { prompt, completion: this.text(answer) } : { text: prompt };
  }

  private chat(messages: ChatMessage[]): RecordContent | undefined {
    if (messages.length === 0) return undefined;
    if (this.get('tools') === undefined) return { messages };
    const problem = 'has a "tools" that is not a JSON list of objects. Correct it.';
    const tools = this.list('tools', problem);
    return tools.every(isObject) ? { messages, tools } : this.fail(problem);
  }

  private pair(): RecordContent | undefined {
    if (Array.isArray(this.get('prompt')))
      return this.chat([...this.messages('prompt'), ...this.messages('completion')]);
    return { prompt: this.text('prompt'), completion: this.text('completion') };
  }

  private ids(): RecordContent | undefined {
    const problem = 'has an "input_ids" that is not a JSON list of whole numbers from 0. Correct it.';
    const inputIds = this.list('inputids', problem);
    const isId = (id: unknown): id is number => typeof id === 'number' && id >= 0 && (id | 0) === id;
    if (!inputIds.every(isId)) this.fail(problem);
    return inputIds.length > 0 ? { inputIds } : undefined;
  }

  private fail(problem: string): never {
    throw new FileError(this.context.file, `line ${this.line} ${problem}`);
  }
}

/** A row of named fields with the line that it starts on. */
export interface NamedRow {
  fields: [string, unknown][];
  line: number;
}

/** The record in a row, or undefined if its field is there but empty. */
export function recordContent({ fields, line }: NamedRow, context: ReadContext): RecordContent | undefined {
  return new Row(fields, line, context).content();
}
