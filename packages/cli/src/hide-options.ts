import type { Detector, HideOptions } from '@sg/pseudonyms';
import { readHideFlags, type HideFlags } from '@sg/server/command';
import { withDownloads } from './model-folder';
import type { Terminal } from './terminal';

export { addHideOptions, givenHideFlag, type HideFlags } from '@sg/server/command';

async function loadDetector(source: string, terminal: Terminal): Promise<Detector> {
  const [{ loadEntityDetector }] = await Promise.all([import('@sg/hf-transformers'), import('@sg/backend-onnx')]);
  return withDownloads(terminal, (options) => loadEntityDetector(source, options));
}

/** Reads the files and loads the model that the flags name. */
export function hideOptions(
  flags: HideFlags,
  terminal: Terminal = { stdout: process.stdout, stderr: process.stderr },
): Promise<HideOptions> {
  return readHideFlags(flags, (source) => loadDetector(source, terminal));
}
