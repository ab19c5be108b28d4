import { basename, resolve } from 'node:path';
import { SgError } from '@sg/foundation';
import type { HubOptions, ResolveModelOptions } from '@sg/hf-transformers';
import { showDownloads } from './download-progress';
import type { Terminal } from './terminal';

/** Runs a loader with the options that show its downloads. A local folder shows nothing. */
export async function withDownloads<Result>(
  terminal: Terminal,
  load: (options: HubOptions) => Promise<Result>,
  signal = terminal.signal,
): Promise<Result> {
  const { close, ...listeners } = showDownloads(terminal);
  try {
    return await load({ ...listeners, signal });
  } catch (error) {
    if (!signal?.aborted) throw error;
    throw new SgError('The download was stopped. The next run goes on where it stopped.', { cause: error });
  } finally {
    close();
  }
}

/** The local folder of `--model`. Unless the options say otherwise, weights are fetched only for a causal language model. */
export async function modelFolder(
  terminal: Terminal,
  source: string,
  options: ResolveModelOptions = {},
): Promise<string> {
  const { causalLMFromConfig, resolveModelFolder } = await import('@sg/hf-transformers');
  const resolveWith = (hub: HubOptions): Promise<string> =>
    resolveModelFolder(source, { checkConfig: causalLMFromConfig, ...hub, ...options });
  return source.startsWith('hf:') ? withDownloads(terminal, resolveWith, options.signal) : resolveWith({});
}

/** What to call a model: its id on the Hub, as vLLM does, or else the name of its folder or file. */
export function modelName(source: string): string {
  return source.startsWith('hf:') ? source.replace(/^hf:(\/\/)?|@.*$/g, '') : basename(resolve(source));
}

/** The local path of an image classifier's `--model`. A Hub id is downloaded first. */
export async function classifierFile(terminal: Terminal, source: string, signal?: AbortSignal): Promise<string> {
  if (!source.startsWith('hf:')) return source;
  const { resolveImageModel } = await import('@sg/hf-transformers');
  return withDownloads(terminal, (hub) => resolveImageModel(source, hub), signal);
}
