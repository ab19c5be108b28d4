import '@sg/backend-onnx';
import { defaultBackend, defaultGenerator, type Backend, type TensorFunction } from '@sg/core-tensor';
import { RandomStream, ValueError, type HostTensor } from '@sg/foundation';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import { Phases } from './phases';
import { inChunks } from './rows';

/** What every audit takes. */
export interface AuditControls {
  /** Makes the audit reproducible. The transform's noise is seeded only while it runs. */
  seed?: number;
  /** Whether the report shows any of your data, such as originals beside what was recovered. The default is true. */
  samples?: boolean;
  /** What runs the attacks. The default is compiled. */
  backend?: Backend;
  /** Stops the audit, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears which step the audit has reached, and about every five seconds how far that has come. No message holds any of the data. */
  onProgress?: (message: string) => void;
}

/** What the parts of one audit share. */
export interface Session {
  backend: Backend;
  random: RandomStream;
  signal?: AbortSignal;
  /** Begins a phase. */
  progress(message: string): void;
  /** Says what share of the phase is done, if that is known. */
  advance(share: number): void;
  /** What a reader must know about this run. */
  notes: string[];
}

/** Runs an audit, and leaves the generators that it seeded as they were. */
export async function inSession<Result>(
  layer: BaseNoiseLayer | undefined,
  controls: AuditControls,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { seed, backend = defaultBackend(), signal, onProgress } = controls;
  const random = new RandomStream({ seed });
  const generators = seed === undefined ? [] : [defaultGenerator(), ...(layer ? [layer.generator] : [])];
  const states = generators.map((generator) => generator.getState());
  const phases = new Phases(onProgress);
  const progress = (message: string): void => {
    signal?.throwIfAborted();
    phases.begin(message);
  };
  try {
    for (const generator of generators) generator.manualSeed(random.integers(1, 2 ** 31)[0]);
    return await work({ backend, random, signal, progress, advance: (share) => phases.advance(share), notes: [] });
  } finally {
    phases.end();
    generators.forEach((generator, index) => generator.setState(states[index]));
  }
}

/** The progress of the `index`th of `count` equal parts of a phase. */
export function partOf({ advance }: Pick<Session, 'advance'>, index: number, count: number): Session['advance'] {
  return (share) => advance((index + share) / count);
}

/** Refuses a setting that is given and is not a whole number from `least`. */
export function checkCounts(least: number, settings: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(settings)) {
    if (value === undefined || (Number.isSafeInteger(value) && value >= least)) continue;
    throw new ValueError(`"${name}" is ${value}. Give a whole number from ${least}, or leave it out.`);
  }
}

/** Compiles `fn`, runs it once, and frees it. */
export async function runOnce<Input extends string, Output extends string>(
  { backend }: Session,
  inputs: Record<Input, HostTensor>,
  fn: TensorFunction<Input, Output>,
): Promise<Record<Output, HostTensor>> {
  const program = backend.compile(fn);
  return program.run(inputs).finally(() => program.dispose());
}

/** Runs `fn` on about `size` rows at a time. Its outputs have a row for each row of its inputs. */
export async function runOnRows<Input extends string, Output extends string>(
  { backend, signal }: Session,
  rows: Record<Input, HostTensor>,
  size: number,
  fn: TensorFunction<Input, Output>,
  advance?: Session['advance'],
): Promise<Record<Output, HostTensor>> {
  const freeAxes = Object.fromEntries(Object.keys(rows).map((name) => [name, ['rows']])) as Record<Input, string[]>;
  const program = backend.compile(fn, { freeAxes, constantWeights: true });
  return inChunks(rows, { size, signal, advance }, (chunk) => program.run(chunk)).finally(() => program.dispose());
}
