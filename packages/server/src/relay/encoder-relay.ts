import { atInput, type Predictions, type PredictionSettings, type Task } from '../api/predictions';
import type { ProtectJob } from '../protect/protector';
import type { ProtectorThread } from '../protector-thread';
import { checkEncoderHost } from './check-host';
import { askHost } from './predict';
import { forTaskOnly, UNNAMED_MODEL, type Relay } from './relay';
import type { Upstream } from './upstream';

/** How many inputs of one request are under way at once. vLLM batches them. */
const AT_ONCE = 4;

/** What `work` gives for each item, in order. The first failure cancels the rest. */
async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  outer: AbortSignal,
  work: (item: Item, index: number, signal: AbortSignal) => Promise<Result>,
): Promise<Result[]> {
  const failed = new AbortController();
  const signal = AbortSignal.any([outer, failed.signal]);
  const results = new Array<Result>(items.length);
  const entries = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of entries) results[index] = await work(item, index, signal);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker)).finally(() => failed.abort());
  return results;
}

/** Transforms the texts for a classifier or an embedding model, and sends vLLM one request for each. It owns `thread`. */
export async function encoderRelay(
  { connection, model }: Upstream,
  thread: ProtectorThread,
  { task, checkUpstream, warn }: { task: Task; checkUpstream: boolean; warn(message: string): void },
): Promise<Relay> {
  const send = async (job: ProtectJob, settings: PredictionSettings, signal: AbortSignal): Promise<Predictions> => {
    const [{ json }] = await thread.protect(job, signal);
    const payload = JSON.parse(Buffer.from(json).toString()) as string;
    return askHost(connection, { ...settings, model }, { payload }, signal);
  };
  if (checkUpstream && thread.manifest.tokenizerFiles.length > 0) {
    await checkEncoderHost(
      (text, signal) => send({ caller: '', user: '', prompts: [text], isPublic: true }, { task }, signal),
      (text, signal) => askHost(connection, { task, model }, [text], signal),
      warn,
    );
  }
  return forTaskOnly(task, {
    async predict(request, { caller, user, signal }) {
      const answers = await mapConcurrently(request.input, signal, (text, index, signal) =>
        atInput(index, () => send({ caller, user, prompts: [text], isWhole: true }, request, signal)),
      );
      return {
        predictions: answers.flatMap(({ predictions }) => predictions),
        tokens: answers.reduce((sum, { tokens }) => sum + tokens, 0),
      };
    },
    models: async () => [{ id: model ?? UNNAMED_MODEL, max_model_len: thread.manifest.maxLength }],
    isHealthy: () => thread.isAlive,
    dispose: () => thread.close(),
  });
}
