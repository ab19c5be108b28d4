import { startProxy as startServer, type ProxyOptions, type RunningServer } from '@sg/server';

/** TensorFlow.js is loaded only for a transform that is not exported yet. */
async function exporter(folder: string, out: string): Promise<void> {
  const [{ exportTransform }, { StainedGlassTransformForText }] = await Promise.all([
    import('@sg/export'),
    import('@sg/hf-transformers'),
  ]);
  const transform = await StainedGlassTransformForText.load(folder);
  await exportTransform(transform, out).finally(() => transform.dispose());
}

/**
 * Starts an OpenAI-compatible server that protects each request before it goes upstream: with pseudonyms, with a
 * transform that sends embeddings, or with both. `transform` is the folder of a text transform, or of its export. The
 * host still sees the reply that it writes, and the prompt's length.
 */
export function startProxy(options: ProxyOptions): Promise<RunningServer> {
  return startServer({ exporter, ...options });
}
