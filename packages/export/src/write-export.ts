import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { traceToOnnx, type OnnxModel } from '@sg/backend-onnx';
import { EXPORT_FILES, type ExportManifest } from '@sg/client';
import { evalMode } from '@sg/core-tensor';
import { FileError } from '@sg/foundation';
import { checkWritable, writeFileAtomic, writeFolderAtomic } from '@sg/foundation/node';
import { checkGraph } from './check-graph';
import type { ExportMetadata, GraphPlan } from './graph-plan';

/** How to export a transform. */
export interface ExportOptions {
  /** Replaces an export that is already in the folder. Without it, that is an error. */
  overwrite?: boolean;
  /** Entries to add to the graph's metadata, or to replace in it. */
  metadata?: ExportMetadata;
  /** The weights go to `model.onnx.data` when they take more bytes than this. The default is 256 MiB. */
  externalDataAbove?: number;
}

export const EXPORT_OPTIONS = ['overwrite', 'metadata', 'externalDataAbove'] as const;

/** What an export wrote. */
export interface ExportResult {
  /** The content of `export.json`. */
  manifest: ExportManifest;
  /** The names of the files. */
  files: string[];
  /** The largest difference between the written graph and the eager transform on the inputs of its check; 0 without a graph. */
  maxDifference: number;
}

/** Whoever holds a transform can train an inverter for it, so only the user may read its files. */
export const PRIVATE = { mode: 0o600 };

function inEvalMode(plan: GraphPlan): GraphPlan {
  const fn: GraphPlan['fn'] = (inputs) => {
    const evaluating = evalMode(plan.module);
    try {
      return plan.fn(inputs);
    } finally {
      evaluating.dispose();
    }
  };
  return { ...plan, fn };
}

function toOnnx({ fn, inputs, metadata }: GraphPlan, options: ExportOptions): OnnxModel {
  const entries = Object.entries({ ...metadata, ...options.metadata }).map(([key, value]) => [key, String(value)]);
  return traceToOnnx(fn, inputs, {
    metadata: Object.fromEntries(entries),
    externalDataAbove: options.externalDataAbove,
    externalDataName: EXPORT_FILES.externalData,
  });
}

/** Traces, writes and checks a graph in a draft folder, which takes the place of `folder` only if all is well. */
export async function writeExport(folder: string, given: GraphPlan, options: ExportOptions): Promise<ExportResult> {
  if (!options.overwrite && existsSync(join(folder, EXPORT_FILES.model))) {
    throw new FileError(
      folder,
      `already holds a ${EXPORT_FILES.model}. Choose another folder, or ask to overwrite it (--overwrite).`,
    );
  }
  checkWritable(folder, 'folder');
  const plan = inEvalMode(given);
  const { model, externalData } = toOnnx(plan, options);
  const manifest: ExportManifest = { formatVersion: 1, ...plan.manifest, externalData: externalData !== undefined };
  const contents = {
    ...plan.files,
    [EXPORT_FILES.manifest]: `${JSON.stringify(manifest, null, 2)}\n`,
    [EXPORT_FILES.model]: model,
    ...(externalData && { [externalData.name]: externalData.chunks }),
  };
  let maxDifference = NaN;
  const fill = async (draft: string): Promise<void> => {
    for (const [name, content] of Object.entries(contents)) writeFileAtomic(join(draft, name), content, PRIVATE);
    maxDifference = await checkGraph(draft, manifest.externalData, plan);
  };
  await writeFolderAtomic(folder, fill, options);
  if (options.overwrite && !externalData) rmSync(join(folder, EXPORT_FILES.externalData), { force: true });
  return { manifest, files: Object.keys(contents).sort(), maxDifference };
}
