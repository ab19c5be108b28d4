import { checkOptions, formatShape, SgError, sizeOf, ValueError, type HostData, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { noGrad } from '../autodiff/tape';
import { dtypeOf, toHost, toTensor, type DType } from '../host-transfer';
import { sharedState } from '../shared-state';

/** Values that are read only when something needs them, such as a tensor in a file. */
export interface LazyTensor {
  /** The size of each axis. */
  readonly shape: readonly number[];
  /** Reads the values. Every call gives the same ones. */
  read(): HostData;
}

/** Anything that a parameter can take its values from. */
export type TensorSource = tf.Tensor | HostTensor | LazyTensor;

/** How to make a {@link Parameter}. */
export interface ParameterOptions {
  /** The size of each axis. */
  shape: readonly number[];
  /** The element type. The default is float32. */
  dtype?: DType;
  /** A constant, or a function that makes `count` values. It runs at first use, so loaded weights never pay for it. */
  init?: number | ((count: number) => HostData);
  /** Whether training changes it. The default is true, except for a buffer. */
  requiresGrad?: boolean;
  /** Marks state that is saved with a module but not learned, such as a running mean. */
  buffer?: boolean;
  /** Whether an optimizer applies weight decay. The default is true from two axes up. */
  weightDecay?: boolean;
}

/** Where values are: on the TensorFlow.js backend, in host memory, still in their file, or not yet made (`meta`). */
export type Device = 'backend' | 'host' | 'file' | 'meta';

/** The part of a `Tracer` that stands in for parameters while a function is recorded. */
interface ParameterTracer {
  read(parameter: Parameter): tf.Tensor;
  assign(parameter: Parameter, value: tf.Tensor): void;
}

const shared = sharedState<{ tracer: ParameterTracer }>();

const ARRAYS = { float32: Float32Array, int32: Int32Array, bool: Uint8Array };

/**
 * A named tensor of a module. Its values stay in their file or in host memory until an eager op reads
 * {@link Parameter.value}, so a large model that only runs compiled never enters the TensorFlow.js heap.
 */
export class Parameter implements LazyTensor {
  readonly shape: readonly number[];
  /** The element type. */
  readonly dtype: DType;
  /** Whether this is saved state that is not learned. */
  readonly isBuffer: boolean;
  /** Whether an optimizer applies weight decay. */
  weightDecay: boolean;

  private readonly init: NonNullable<ParameterOptions['init']>;
  private trainable: boolean;
  private changes = 0;
  private file?: LazyTensor;
  private host?: HostData;
  private lent?: WeakRef<HostData>;
  private variable?: tf.Variable;
  /** The tensor that `variable` held when it was last known to equal `host` or `file`. */
  private mirrored?: object;

  constructor(options: ParameterOptions) {
    const {
      shape,
      dtype = 'float32',
      init = 0,
      buffer = false,
      requiresGrad,
      weightDecay,
    } = checkOptions('Parameter', options, ['shape', 'dtype', 'init', 'requiresGrad', 'buffer', 'weightDecay'], {
      allowOthers: new.target !== Parameter,
    });
    this.shape = [...shape];
    this.dtype = dtype;
    this.init = init;
    this.isBuffer = buffer;
    this.trainable = requiresGrad ?? !buffer;
    this.weightDecay = weightDecay ?? shape.length > 1;
  }

  /** A parameter with the shape and values of `source`. */
  static from(source: TensorSource, options: Omit<ParameterOptions, 'shape' | 'init'> = {}): Parameter {
    options = checkOptions('Parameter.from', options, ['dtype', 'requiresGrad', 'buffer', 'weightDecay']);
    const dtype = 'data' in source && ArrayBuffer.isView(source.data) ? dtypeOf(source.data) : undefined;
    const parameter = new Parameter({ shape: source.shape, dtype, ...options });
    parameter.load(source);
    return parameter;
  }

  /** Whether training changes it. */
  get requiresGrad(): boolean {
    return this.trainable;
  }

  set requiresGrad(trainable: boolean) {
    this.trainable = trainable;
    if (this.variable) this.variable.trainable = trainable;
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.shape);
  }

  /** A number that grows whenever the values change. */
  get version(): number {
    this.adoptVariable();
    return this.changes;
  }

  /** Where the values are now. */
  get device(): Device {
    if (this.variable) return 'backend';
    if (this.host) return 'host';
    return this.file ? 'file' : 'meta';
  }

  /** The values as a tensor for use in ops. The parameter owns it: do not dispose it, and do not keep it. */
  get value(): tf.Tensor {
    if (shared.tracer) return shared.tracer.read(this);
    if (!this.variable || this.variable.isDisposed) {
      const initial = toTensor({ data: this.read(), shape: this.shape });
      this.variable = tf.variable(initial, this.trainable);
      this.mirrored = this.variable.dataId;
      initial.dispose();
    }
    return this.variable;
  }

  /** The values in host memory. Do not write to the array: it may be the parameter's own. */
  read(): HostData {
    this.adoptVariable();
    if (this.host) return this.host;
    if (this.file) return this.checked(this.file.read());
    return (this.host = this.initialValues());
  }

  /** As `read`, but values from a file are shared with every other caller that still holds them, and read only once. */
  readShared(): HostData {
    this.adoptVariable();
    if (!this.file) return this.read();
    const values = this.lent?.deref() ?? this.read();
    this.lent = new WeakRef(values);
    return values;
  }

  /** Replaces the values now. A host array is taken over, a tensor is copied, and a file stays unread. */
  load(source: TensorSource): void {
    if (!tf.util.arraysEqual([...source.shape], [...this.shape])) {
      throw new ValueError(
        `Values of shape ${formatShape(source.shape)} do not fit a parameter of shape ${formatShape(this.shape)}.`,
      );
    }
    if (source instanceof Parameter) this.replace(source.device === 'file' ? source.file : source.read());
    else if (source instanceof tf.Tensor) this.replace(toHost(source).data);
    else this.replace('read' in source ? source : source.data);
  }

  /** Stores `value`, which stays the caller's. Inside a compiled function, this happens at each run. */
  assign(value: tf.Tensor): void {
    if (shared.tracer) shared.tracer.assign(this, value);
    else noGrad(() => (this.value as tf.Variable).assign(value));
  }

  /** Forgets the values, so that the next use makes initial ones. */
  reset(): void {
    this.replace(undefined);
  }

  /** An independent parameter with the same settings and values. */
  clone(): Parameter {
    const { shape, dtype, init, requiresGrad, weightDecay } = this;
    const copy = new Parameter({ shape, dtype, init, requiresGrad, weightDecay, buffer: this.isBuffer });
    copy.load(this);
    return copy;
  }

  /** Frees backend memory. The values are kept in their file or in host memory, and return at the next use. */
  offload(): void {
    this.adoptVariable();
    this.dropVariable();
  }

  private replace(values: HostData | LazyTensor | undefined): void {
    const isHost = ArrayBuffer.isView(values);
    this.host = isHost ? this.checked(values) : undefined;
    this.file = isHost ? undefined : values;
    this.lent = undefined;
    this.dropVariable();
    this.changes++;
  }

  /** Takes over what was assigned to the variable, by us or by a TensorFlow.js optimizer. */
  private adoptVariable(): void {
    if (!this.variable || this.variable.isDisposed || this.variable.dataId === this.mirrored) return;
    this.host = this.variable.dataSync();
    this.file = undefined;
    this.mirrored = this.variable.dataId;
    this.changes++;
  }

  private dropVariable(): void {
    if (this.variable && !this.variable.isDisposed) this.variable.dispose();
    this.variable = undefined;
  }

  private initialValues(): HostData {
    if (typeof this.init === 'function') return this.checked(this.init(this.size));
    const values = new ARRAYS[this.dtype](this.size);
    return this.init === 0 ? values : values.fill(this.init);
  }

  private checked(data: HostData): HostData {
    if (data.length !== this.size) {
      throw new SgError(`A parameter of shape ${formatShape(this.shape)} was given ${data.length} values.`);
    }
    return dtypeOf(data) === this.dtype ? data : new ARRAYS[this.dtype](data);
  }
}
