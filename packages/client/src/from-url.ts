import { decodeText, FileError, ValueError } from '@sg/foundation';
import type { ExportSource, OnnxRuntime } from './export-source';
import { EXPORT_FILES } from './manifest';

async function download(url: string): Promise<Uint8Array> {
  let problem: string;
  try {
    const response = await fetch(url);
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    problem = `status ${response.status}`;
  } catch (error) {
    problem = (error as Error).message;
  }
  throw new FileError(
    url,
    `could not be fetched (${problem}). Check that the folder that "sg export" wrote is served there.`,
  );
}

/**
 * An exported transform that is served over HTTP, for a browser. Whoever can fetch it can train an inverter for it, so
 * keep it from the model's host.
 *
 * @param url - The folder's address, which in a page may be relative.
 * @param runtime - The module `onnxruntime-web`. A `select` transform needs none.
 */
export function fromUrl(url: string | URL, runtime?: OnnxRuntime): ExportSource {
  const locate = (name: string): string => String(url).replace(/\/*(?=[?#]|$)/, `/${name}`);
  return {
    locate,
    readText: async (name) => decodeText(await download(locate(name)), locate(name)),
    open: async (isSplit) => {
      if (!runtime) throw new ValueError('This transform has a graph. Give fromUrl the module onnxruntime-web too.');
      const path = EXPORT_FILES.externalData;
      const externalData = isSplit ? [{ path, data: await download(locate(path)) }] : [];
      const model = await download(locate(EXPORT_FILES.model));
      return { runtime, session: await runtime.InferenceSession.create(model, { externalData }) };
    },
  };
}
