import { join } from 'node:path';
import { SgError } from '@sg/foundation';
import { disableRuntimeTelemetry, fileSource, readTextFile } from '@sg/foundation/node';
import type { ExportSource, OnnxRuntime } from './export-source';
import { EXPORT_FILES } from './manifest';

/** How to run a graph from a folder. */
export interface FromFolderOptions {
  /** The module `onnxruntime-node`. By default it is imported when the graph is loaded. */
  runtime?: OnnxRuntime;
  /** The number of CPU threads. The default is the variable `SG_THREADS`, or else ONNX Runtime's choice. */
  threads?: number;
}

async function importRuntime(): Promise<OnnxRuntime> {
  try {
    // It is CommonJS, and loaders differ in whether that makes it a default export.
    const loaded = await import('onnxruntime-node');
    return loaded.default ?? loaded;
  } catch (cause) {
    const reason = (cause as Error).message.split('\n')[0];
    throw new SgError(`onnxruntime-node did not load (${reason}). Install it beside @sg/client, or pass a runtime.`, {
      cause,
    });
  }
}

/** An exported transform in a folder on this machine. */
export function fromFolder(folder: string, options: FromFolderOptions = {}): ExportSource {
  const locate = (name: string): string => join(folder, name);
  return {
    locate,
    readText: async (name) => readTextFile(locate(name)),
    open: async (isSplit) => {
      if (isSplit) fileSource(locate(EXPORT_FILES.externalData));
      disableRuntimeTelemetry();
      const runtime = options.runtime ?? (await importRuntime());
      const session = await runtime.InferenceSession.create(fileSource(locate(EXPORT_FILES.model)).name, {
        intraOpNumThreads: options.threads ?? (Number(process.env.SG_THREADS) || 0),
        logSeverityLevel: 4,
        // Between runs, the threads must leave the cores to the application.
        extra: { session: { force_spinning_stop: '1' } },
      });
      return { runtime, session };
    },
  };
}
