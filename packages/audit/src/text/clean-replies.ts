import { disableLora, type Generation } from '@sg/hf-transformers';
import type { RequestContext, WithLanguageModel } from './context';
import type { Excerpt } from './documents';
import { generateAll } from './generate-all';

/** The replies of the model, without any adapter, to clean prompts. Two measures use them, and each is written once. */
export class CleanReplies {
  private readonly written = new Map<Excerpt, Generation>();

  constructor(private readonly context: WithLanguageModel<RequestContext>) {}

  async to(prompts: readonly Excerpt[]): Promise<Generation[]> {
    const { context, written } = this;
    const { model, settings } = context;
    const open = prompts.filter((prompt) => !written.has(prompt));
    if (open.length > 0) {
      context.progress('Answering clean prompts');
      const maxNewTokens = Math.max(settings.continuationTokens, settings.answers === 0 ? 0 : settings.answerTokens);
      const disabled = disableLora(model);
      const ids = open.map(({ inputIds }) => inputIds);
      const replies = await generateAll(context, model, ids, { maxNewTokens }).finally(() => disabled.dispose());
      open.forEach((prompt, at) => written.set(prompt, replies[at]));
    }
    return prompts.map((prompt) => written.get(prompt)!);
  }
}
