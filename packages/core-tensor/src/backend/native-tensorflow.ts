import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** Which backend eager ops run on, and why a faster one does not. */
export interface EagerStatus {
  /** The name of the active TensorFlow.js backend. */
  backend: string;
  /** Each package that was tried and is not used, with the reason. */
  skipped: { name: string; reason: string }[];
}

async function probe(name: string): Promise<void> {
  await import(/* @vite-ignore */ name);
  await tf.ready();
  // A binding that was built for another Node version can load, and fail only at its first op.
  const product = tf.tidy(() => tf.matMul([[1, 2]], [[3], [4]]).dataSync()[0]);
  if (product !== 11) throw new Error(`it computed ${product} in a test whose answer is 11`);
}

/**
 * Moves eager ops to the first of `packages` that loads and computes correctly, and otherwise leaves them where they
 * are. The default is `@tensorflow/tfjs-node-gpu`, then `@tensorflow/tfjs-node`. Compiled programs are not affected.
 */
export async function useNativeTensorFlow(options: { packages?: readonly string[] } = {}): Promise<EagerStatus> {
  const { packages = ['@tensorflow/tfjs-node-gpu', '@tensorflow/tfjs-node'] } = checkOptions(
    'useNativeTensorFlow',
    options,
    ['packages'],
  );
  await tf.ready();
  const fallback = tf.getBackend();
  const skipped: EagerStatus['skipped'] = [];
  for (const name of packages) {
    try {
      await probe(name);
      break;
    } catch (error) {
      const message = (error as Error).message.split('\n')[0];
      const isAbsent = /Cannot find (package|module)/.test(message) && message.includes(`'${name}'`);
      skipped.push({ name, reason: isAbsent ? 'it is not installed' : `it is broken: ${message}` });
      await tf.setBackend(fallback);
    }
  }
  return { backend: tf.getBackend(), skipped };
}
