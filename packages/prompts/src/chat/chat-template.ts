import { Environment, Template } from '@huggingface/jinja';
import { checkOptions, ValueError } from '@sg/foundation';
import type { TextRun } from '../text-run';
import { normalizeMessages, type ChatMessage, type ChatOptions } from './chat-message';
import { ExactNumbers } from './exact-numbers';
import { markNodes, PythonInterpreter, type Node } from './python-interpreter';
import type { Value } from './python-text';
import { TrackingInterpreter } from './tracking-interpreter';

/** A chat as the model reads it. */
export interface RenderedChat {
  /** What Python's `apply_chat_template` gives. */
  text: string;
  /** The same text, split by where it came from. */
  runs: TextRun[];
}

const MAX_RANGE = 100_000;

/** What the library defines for its own interpreter, and does not export. */
const GLOBALS = {
  ...{ true: true, false: false, none: null, True: true, False: false, None: null },
  raise_exception: (message: string): never => {
    throw new Error(message);
  },
  strftime_now: (format: string): string => new Template('{{ strftime_now(format) }}').render({ format }),
  range: (first: number, stop?: number, step = 1): number[] => {
    const start = stop === undefined ? 0 : first;
    const length = Math.ceil(((stop ?? first) - start) / step);
    if (length > MAX_RANGE) throw new RangeError('The range is too long.');
    return Array.from({ length }, (_, i) => start + i * step);
  },
};

function merged(runs: readonly TextRun[]): TextRun[] {
  const result: TextRun[] = [];
  for (const { text, source } of runs) {
    const last = result.at(-1);
    if (last?.source === source) last.text += text;
    else result.push({ text, source });
  }
  return result;
}

/** A Jinja chat template that knows which of its output is the user's. */
export class ChatTemplate {
  private readonly source: string;
  private readonly program: Node;
  private readonly specialTokens: Record<string, string>;

  /** @param options - `specialTokens` holds the template's variables such as `bos_token`. */
  constructor(source: string, options: { specialTokens?: Record<string, string | null | undefined> } = {}) {
    const { specialTokens = {} } = checkOptions('ChatTemplate', options, ['specialTokens']);
    // Python's Jinja reads every line end as a line feed, inside string literals too.
    this.source = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    try {
      this.program = markNodes(new Template(this.source).parsed as unknown as Node);
    } catch (cause) {
      throw new ValueError(`The chat template is not valid Jinja (${(cause as Error).message}). Download it again.`, {
        cause,
      });
    }
    this.specialTokens = Object.fromEntries(
      Object.entries(specialTokens).flatMap(([name, token]) => (token ? [[name, token]] : [])),
    );
  }

  /** Renders a chat. It is an error if the template refuses it, or would leave out a message or the tools. */
  render(chat: readonly ChatMessage[], options: ChatOptions = {}): RenderedChat {
    const {
      tools,
      addGenerationPrompt,
      variables = {},
    } = checkOptions('render', options, ['tools', 'addGenerationPrompt', 'variables']);
    const numbers = new ExactNumbers();
    const messages = normalizeMessages(chat, numbers);
    const trusted = {
      ...this.specialTokens,
      add_generation_prompt: addGenerationPrompt ?? messages.at(-1)!.role !== 'assistant',
    };
    const taken = Object.keys(variables).find((name) => name in { ...GLOBALS, ...trusted, messages, tools });
    if (taken)
      throw new ValueError(`The template variable "${taken}" is set by the toolkit. Leave it out of variables.`);
    // transformers defines these two for every template.
    const given = { documents: null, ...variables, messages, tools: tools?.length ? tools : null };
    const runs = this.explained(() => merged(this.track(trusted, given)));
    const text = this.explained(() => this.renderPlainly({ ...trusted, ...given }));
    if (runs.map((run) => run.text).join('') !== text) {
      throw new ValueError(
        'The chat template reworks its output in a way that hides which part is private. Use a simpler template, or give plain text.',
      );
    }
    const shown = new Set(runs.map(({ source }) => source));
    // Templates drop an assistant's earlier reasoning on purpose.
    const lost = messages.findIndex(({ role, content }, i) => role !== 'assistant' && content.trim() && !shown.has(i));
    if (!shown.has('other') && (lost >= 0 || (tools?.length && !shown.has('tools')))) {
      const part = lost >= 0 ? `messages[${lost}], whose role is ${messages[lost].role}` : 'the tools';
      throw new ValueError(
        `The chat template would leave out ${part}. Move that into a user message, or use a model that supports it.`,
      );
    }
    return { text: numbers.putBack(text), runs: runs.map((run) => ({ ...run, text: numbers.putBack(run.text) })) };
  }

  private renderPlainly(variables: object): string {
    const environment = new Environment();
    for (const [name, value] of Object.entries({ ...GLOBALS, ...variables })) environment.set(name, value);
    return new PythonInterpreter(environment).evaluate(this.program, environment).value as string;
  }

  private track(trusted: object, given: object): TextRun[] {
    const environment = new Environment();
    const interpreter = new TrackingInterpreter(environment);
    for (const [name, value] of Object.entries({ ...GLOBALS, ...trusted })) {
      interpreter.label(environment.set(name, value), 'template');
    }
    for (const [name, input] of Object.entries(given)) {
      const value = environment.set(name, input);
      for (const [index, message] of name === 'messages' ? (value.value as Value[]).entries() : []) {
        interpreter.label((message.value as Map<string, Value>).get('role')!, 'template');
        interpreter.label(message, index);
      }
      interpreter.label(value, name === 'tools' ? 'tools' : 'other');
    }
    return interpreter.render(this.program);
  }

  /** An error may quote the chat, so its words are passed on only if they stand in the template. */
  private explained<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const { message } = error as Error;
      const reason = message && this.source.includes(message) ? ` ("${message}")` : '';
      throw new ValueError(
        `The model's chat template refused the chat${reason}. Check the roles, their order and the tool calls.`,
      );
    }
  }
}
