import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError, ValueError } from '@sg/foundation';
import { checkWritable } from '@sg/foundation/node';
import { checkTransformDestination } from '@sg/model/node';
import { checkCheckpointPath } from '../loop/checkpoint';
import type { CheckpointOptions } from '../loop/options';
import type { RunOptions } from './options';

type Destination = Pick<RunOptions, 'out' | 'resume' | 'overwrite'>;

/** Refuses a folder that a run could not save into, or would harm. Gives the place of the checkpoint, if there is one. */
export function checkDestination({ out, resume, overwrite }: Destination): CheckpointOptions | undefined {
  if (out === undefined) {
    if (resume) throw new ValueError('"resume" needs "out", the folder of the run to continue.');
    return undefined;
  }
  if (!out.trim()) throw new ValueError('"out" is empty. Name a folder for the transform.');
  checkTransformDestination(out, { overwrite });
  checkWritable(out, 'folder');
  const checkpoint = { path: join(out, 'checkpoint.safetensors'), resume, overwrite };
  checkCheckpointPath(checkpoint);
  return checkpoint;
}

/** Refuses names that are taken in the folder, unless they may be replaced. */
export function checkOutputs({ out, overwrite }: Destination, names: readonly string[]): void {
  if (out === undefined || overwrite) return;
  const taken = names.map((name) => join(out, name)).find(existsSync);
  if (taken) throw new FileError(taken, 'already exists. Choose another folder, or ask to overwrite it (--overwrite).');
}
