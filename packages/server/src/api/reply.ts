import { stopAt, type Delta, type Generation, type TokenLogprob, type ToolCall } from './generation';
import type { CommonRequest } from './request';

export interface Usage {
  prompt_tokens: number;
  completion_tokens: number;
  total_tokens: number;
  prompt_tokens_details?: { cached_tokens?: number | null } | null;
  completion_tokens_details?: { reasoning_tokens?: number | null } | null;
}

/** A step of the choice number `index`, with the counts of the whole request so far where they are known. */
export interface Step extends Delta {
  index: number;
  usage?: Usage;
}

/** All choices of a request as they are generated, in any order. Leaving the loop early cancels them. */
export type Reply = AsyncGenerator<Step>;

/** The sum of a choice's steps. */
export class Choice {
  text = '';
  reasoning = '';
  refusal = '';
  readonly calls: ToolCall[] = [];
  logprobs?: TokenLogprob[];
  finish?: Delta['finish'];

  add({ text, reasoning = '', refusal = '', calls = [], logprobs, finish }: Delta): this {
    this.text += text;
    this.reasoning += reasoning;
    this.refusal += refusal;
    for (const { index, id = '', function: part } of calls) {
      this.calls[index] ??= { id, type: 'function', function: { name: part.name ?? '', arguments: '' } };
      this.calls[index].function.arguments += part.arguments;
    }
    for (const logprob of logprobs ?? []) (this.logprobs ??= []).push(logprob);
    this.finish ??= finish;
    return this;
  }
}

/** A prompt that is ready for the model. */
export interface ReadyPrompt {
  tokens: number;
  /** Starts this prompt's choice number `index`. */
  generate(index: number): Generation;
  /** Reworks each choice after its stop strings have been applied. */
  interpret?(generation: Generation): Generation;
}

/** Runs the choices one after another, so that a request never has more than one generation under way. */
export async function* inTurn(prompts: ReadyPrompt[], request: CommonRequest): Reply {
  const stops = [request.stop ?? []].flat();
  const n = request.n ?? 1;
  const prompt_tokens = prompts.reduce((sum, { tokens }) => sum + tokens, 0);
  let completion_tokens = 0;
  for (let index = 0; index < prompts.length * n; index++) {
    const earlier = completion_tokens;
    const { generate, interpret } = prompts[Math.floor(index / n)];
    const stopped = stopAt(generate(index % n), stops);
    for await (const { tokens, ...delta } of interpret?.(stopped) ?? stopped) {
      completion_tokens = earlier + tokens;
      const usage = { prompt_tokens, completion_tokens, total_tokens: prompt_tokens + completion_tokens };
      yield { ...delta, index, usage };
    }
  }
}

/** Passes a reply on, and tells `hear` of each choice when it has ended or is cut short. */
export async function* overhear(reply: Reply, hear: (choice: Choice) => void): Reply {
  const choices: Choice[] = [];
  try {
    for await (const step of reply) {
      const choice = (choices[step.index] ??= new Choice()).add(step);
      // A client may send its next turn as soon as it has the last step.
      if (step.finish) hear(choice);
      yield step;
    }
  } finally {
    choices.filter(({ finish }) => !finish).forEach(hear);
  }
}
