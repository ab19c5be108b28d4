const holder = globalThis as unknown as Record<symbol, object | undefined>;

/**
 * One state for the process, like the TensorFlow.js engine, even when both the ESM and the CJS build are loaded.
 * Each file declares the `Fields` that it keeps there.
 */
export function sharedState<Fields>(): Partial<Fields> {
  return (holder[Symbol.for('@sg/core-tensor')] ??= {});
}
