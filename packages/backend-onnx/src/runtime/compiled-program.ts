import { dtypeOf, type CompileOptions, type Program, type TensorFunction } from '@sg/core-tensor';
import { formatShape, SgError, sizeOf, ValueError, type HostData, type HostTensor } from '@sg/foundation';
import type { InferenceSession, Tensor } from 'onnxruntime-node';
import type { Port } from '../graph/graph';
import { measureSizes } from '../trace/free-axes';
import { trace, type Trace } from '../trace/trace';
import { loadRuntime } from './devices';
import { directOutputs, type DirectOutput } from './direct-outputs';
import { keepBlockedLayout } from './keep-blocked-layout';
import { openSession, type OnnxBackendOptions } from './session';
import { shareLargeWeights } from './shared-weights';

/** How many sets of input shapes stay compiled. */
const MAX_VARIANTS = 8;

interface Variant {
  trace: Trace;
  /** Where each output of the trace is in the graph that runs. */
  outputs: Map<string, DirectOutput>;
  /** The frozen weights that are fed as inputs. */
  weights: Record<string, HostTensor>;
  /** The memory of each random input, which every run overwrites. */
  noise: Record<string, Float32Array>;
  /** Undefined when the function gives and assigns nothing. */
  session?: InferenceSession;
}

/** A function that is traced for each set of input shapes, and runs on ONNX Runtime. */
export class CompiledProgram implements Program {
  private readonly variants = new Map<string, Variant>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly fn: TensorFunction<string, string>,
    private readonly options: CompileOptions & OnnxBackendOptions,
  ) {}

  run(inputs: Record<string, HostTensor>): Promise<Record<string, HostTensor>> {
    return this.inTurn(() => this.runNow(inputs));
  }

  dispose(): Promise<void> {
    return this.inTurn(async () => {
      for (const key of [...this.variants.keys()]) await this.release(key);
    });
  }

  /** A run reads what the one before it assigned, so runs never overlap. */
  private inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(action);
    this.queue = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  private async runNow(inputs: Record<string, HostTensor>): Promise<Record<string, HostTensor>> {
    const ports = Object.entries(inputs).map(([name, input]) => this.portFor(name, input));
    const sizes = measureSizes(ports, inputs);
    const { trace, outputs, weights, noise, session } = await this.variantFor(ports);
    for (const check of trace.checks) check(sizes);
    const given = { ...inputs, ...weights };
    for (const [parameter, name] of trace.variables) given[name] = { data: parameter.read(), shape: parameter.shape };
    for (const draw of trace.draws) {
      const shape = draw.shape(sizes);
      if (noise[draw.name]?.length !== sizeOf(shape)) noise[draw.name] = new Float32Array(sizeOf(shape));
      draw.fill(noise[draw.name]);
      given[draw.name] = { data: noise[draw.name], shape };
    }
    const { Tensor } = await loadRuntime();
    const feeds: Record<string, Tensor> = {};
    for (const { name, dtype } of trace.graph.inputs)
      feeds[name] = new Tensor(dtype, given[name].data, given[name].shape);
    const results = await session?.run(feeds).catch((cause: Error) => {
      throw new SgError(`The compiled function failed. Check its inputs. ONNX Runtime says: ${cause.message}`, {
        cause,
      });
    });
    const output = (traced: string): HostTensor => {
      const { name, shape } = outputs.get(traced) as DirectOutput;
      const { data, dims } = results?.[name] as Tensor;
      return { data: data as HostData, shape: shape ? [...shape] : dims };
    };
    for (const [parameter, name] of trace.updates) parameter.load(output(name));
    return Object.fromEntries([...trace.results].map(([result, name]) => [result, output(name)]));
  }

  private portFor(name: string, { data, shape }: HostTensor): Port {
    const free = this.options.freeAxes?.[name];
    if (data.length !== sizeOf(shape)) {
      throw new ValueError(`The input "${name}" has ${data.length} values, but its shape is ${formatShape(shape)}.`);
    }
    if (free && free.length > shape.length) {
      throw new ValueError(`The input "${name}" has shape ${formatShape(shape)}, but needs ${free.length} axes.`);
    }
    return { name, dtype: dtypeOf(data), shape: shape.map((extent, axis) => free?.[axis] ?? extent) };
  }

  private async variantFor(inputs: Port[]): Promise<Variant> {
    const key = JSON.stringify(inputs);
    const known = this.variants.get(key);
    if (known && [...known.trace.builtIn].every(([parameter, version]) => parameter.version === version)) return known;
    if (known) await this.release(key);
    if (this.variants.size >= MAX_VARIANTS) await this.release([...this.variants.keys()][0]);
    const { constantWeights = false, device = 'cpu' } = this.options;
    const onCpu = device.toLowerCase() === 'cpu';
    // The runtime's own ops are tuned and tested on the CPU only.
    const traced = trace(this.fn, { inputs, constantWeights, portable: !onCpu });
    const { graph: direct, outputs } = directOutputs(traced.graph);
    const { graph, weights } = onCpu ? shareLargeWeights(keepBlockedLayout(direct)) : { graph: direct, weights: {} };
    const session = graph.outputs.length > 0 ? await openSession(graph, this.options) : undefined;
    const variant = { trace: { ...traced, graph }, outputs, weights, noise: {}, session };
    this.variants.set(key, variant);
    return variant;
  }

  private async release(key: string): Promise<void> {
    await this.variants.get(key)?.session?.release();
    this.variants.delete(key);
  }
}
