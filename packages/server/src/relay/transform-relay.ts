import type { PayloadDtype } from '@sg/client';
import { ValueError } from '@sg/foundation';
import { withExport, type Exporter } from '../protect/with-export';
import { ProtectorThread } from '../protector-thread';
import { EmbeddingsRelay, type EmbeddingsRelayOptions } from './embeddings-relay';
import { encoderRelay } from './encoder-relay';
import type { Relay } from './relay';
import type { Upstream } from './upstream';

export interface TransformRelayOptions extends EmbeddingsRelayOptions {
  transform: string;
  exporter?: Exporter;
  dtype: PayloadDtype;
  threads?: number;
  cacheBytes: number;
  maxPromptTokens: number;
}

/** Loads a transform that gives embeddings, and opens the relay for its kind of model. */
export async function openTransformRelay(upstream: Upstream, options: TransformRelayOptions): Promise<Relay> {
  const { threads, cacheBytes, maxPromptTokens } = options;
  const wire = upstream.kind === 'vllm' ? options.dtype : 'numbers';
  const thread = await withExport(options.transform, options.exporter, (folder) =>
    ProtectorThread.open({ folder, wire, threads, cacheBytes, maxPromptTokens }),
  );
  try {
    const { task } = thread.manifest;
    if (!task) return await EmbeddingsRelay.open(upstream, thread, options);
    if (upstream.kind === 'vllm') return await encoderRelay(upstream, thread, { ...options, task });
    throw new ValueError(
      'The proxy sends SGLang embeddings only for a language model. Serve this model with vLLM or "sg serve".',
    );
  } catch (error) {
    await thread.close();
    throw error;
  }
}
