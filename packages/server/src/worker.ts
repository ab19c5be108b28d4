import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { SgError } from '@sg/foundation';
import { ApiError } from './api/api-error';
import { Protector, type ProtectJob, type ProtectorOptions } from './protect/protector';
import type { WorkerAnswer } from './protector-thread';

function refusal(error: unknown): WorkerAnswer {
  const isOurs = error instanceof SgError && !(error instanceof ApiError);
  const { status, code, message } = isOurs
    ? new ApiError(500, 'transform_failed', error.message)
    : ApiError.from(error);
  return { error: { status, code, message } };
}

/** Answers once when the transform has loaded, and then once for each job. A null job ends the thread. */
async function serve(port: MessagePort, options: ProtectorOptions): Promise<void> {
  let protector: Protector;
  try {
    protector = await Protector.open(options);
  } catch (error) {
    return port.postMessage(refusal(error));
  }
  port.on('message', async (job: ProtectJob | null) => {
    if (!job) return protector.dispose().finally(() => port.close());
    try {
      const value = await protector.protect(job);
      port.postMessage(
        { value },
        value.map(({ json }) => json.buffer),
      );
    } catch (error) {
      port.postMessage(refusal(error));
    }
  });
  port.postMessage({ value: protector.manifest });
}

if (parentPort && workerData?.protector) void serve(parentPort, workerData.protector);
