import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resolveModelFolder, type ResolveModelOptions } from '@sg/hf-transformers';

/** Why a small file cannot be fetched into an empty cache at the first try, or undefined if it can. */
async function probe(): Promise<string | undefined> {
  const cacheDir = mkdtempSync(join(tmpdir(), 'sg-hub-'));
  const giveUp = new AbortController();
  const isPatient = process.env.CI === 'true';
  try {
    await resolveModelFolder('hf:distilbert/distilgpt2', {
      files: 'config',
      cacheDir,
      signal: AbortSignal.any([giveUp.signal, AbortSignal.timeout(isPatient ? 100_000 : 15_000)]),
      onWarning: () => isPatient || giveUp.abort(new Error('no answer')),
    });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  } finally {
    rmSync(cacheDir, { recursive: true, force: true });
  }
}

const problem = await probe();

/** Whether the Hugging Face Hub answers. Use it in `describe.skipIf(!hasHub)`. */
export const hasHub: boolean = problem === undefined;

if (!hasHub) {
  const message = `The Hugging Face Hub cannot be reached (${problem}).`;
  if (process.env.CI === 'true') throw new Error(message);
  console.warn(`${message} Tests on published models are skipped.`);
}

/** The folder of a published model such as `distilbert/distilgpt2`, in the usual cache. */
export function publishedModel(id: string, files: ResolveModelOptions['files'] = 'model'): Promise<string> {
  return resolveModelFolder(`hf:${id}`, { files });
}
