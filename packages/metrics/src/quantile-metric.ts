import { checkOptions, ValueError } from '@sg/foundation';
import { checkState, flatten, type Metric, type Values } from './metric';

/** What a quantile is when it falls between two values. `nearest` takes the lower one at exactly half way. */
export type Interpolation = 'linear' | 'lower' | 'higher' | 'nearest' | 'midpoint';

/** What to do with NaN: throw, drop it with a warning, drop it silently, or put this number in its place. */
export type NanStrategy = 'error' | 'warn' | 'ignore' | number;

/** How to make a {@link QuantileMetric}. */
export interface QuantileMetricOptions {
  /** The quantiles, each from 0 to 1. */
  q: Values | readonly Values[];
  /** The default is `linear`. */
  interpolation?: Interpolation;
  /** The default is `warn`. */
  nanStrategy?: NanStrategy;
}

/** What a {@link QuantileMetric} has seen. */
export interface QuantileState {
  /** The version of this layout. */
  formatVersion: 1;
  /** The observations. JSON has no infinities, so they are spelled out. */
  values: (number | 'Infinity' | '-Infinity')[];
}

const BETWEEN: Record<Interpolation, (a: number, b: number, fraction: number) => number> = {
  linear: (a, b, fraction) => a * (1 - fraction) + b * fraction,
  lower: (a) => a,
  higher: (_a, b) => b,
  nearest: (a, b, fraction) => (fraction <= 0.5 ? a : b),
  midpoint: (a, b) => a / 2 + b / 2,
};

function valuesOf(state: QuantileState): Float64Array {
  const isValue = (value: unknown): boolean => Number.isFinite(value) || value === 'Infinity' || value === '-Infinity';
  checkState(state, 'QuantileMetric', () => Array.isArray(state.values) && state.values.every(isValue));
  return Float64Array.from(state.values, Number);
}

/** Exact quantiles of all the values seen. It keeps each one, in 8 bytes. */
export class QuantileMetric implements Metric<QuantileState, Map<number, number>> {
  private readonly q: number[];
  private readonly interpolation: Interpolation;
  private readonly nanStrategy: NanStrategy;
  private chunks: Float64Array[] = [];

  constructor(options: QuantileMetricOptions) {
    const {
      q,
      interpolation = 'linear',
      nanStrategy = 'warn',
    } = checkOptions('QuantileMetric', options, ['q', 'interpolation', 'nanStrategy'], {
      allowOthers: new.target !== QuantileMetric,
    });
    this.q = ([q].flat() as Values[]).flatMap((part) => Array.from(flatten(part)));
    if (this.q.length === 0 || !this.q.every((share) => share >= 0 && share <= 1)) {
      throw new ValueError(`q must hold quantiles from 0 to 1, but it is [${this.q.join(', ')}].`);
    }
    if (!Object.hasOwn(BETWEEN, interpolation)) {
      throw new ValueError(`The interpolation "${interpolation}" is unknown. Use ${Object.keys(BETWEEN).join(', ')}.`);
    }
    if (typeof nanStrategy === 'number' ? Number.isNaN(nanStrategy) : !/^(error|warn|ignore)$/.test(nanStrategy)) {
      throw new ValueError(`The nanStrategy "${nanStrategy}" is unknown. Use error, warn, ignore or a number.`);
    }
    this.interpolation = interpolation;
    this.nanStrategy = nanStrategy;
  }

  /** Adds observations of any shape. */
  update(values: Values): void {
    const chunk = new Float64Array(flatten(values));
    this.chunks.push(chunk.includes(NaN) ? this.withoutNan(chunk) : chunk);
  }

  /**
   * The value of each quantile, keyed by the quantile.
   *
   * @throws ValueError if there are no observations.
   */
  compute(): Map<number, number> {
    const sorted = this.joined().sort();
    if (sorted.length === 0) throw new ValueError('A quantile needs at least one observation. Call update first.');
    const at = (share: number): number => {
      const index = share * (sorted.length - 1);
      const a = sorted[Math.floor(index)];
      const b = sorted[Math.ceil(index)];
      return a === b ? a : BETWEEN[this.interpolation](a, b, index % 1);
    };
    return new Map(this.q.map((share) => [share, at(share)]));
  }

  reset(): void {
    this.chunks = [];
  }

  getState(): QuantileState {
    const spelled = (value: number): QuantileState['values'][number] =>
      Number.isFinite(value) ? value : value > 0 ? 'Infinity' : '-Infinity';
    return { formatVersion: 1, values: Array.from(this.joined(), spelled) };
  }

  setState(state: QuantileState): void {
    this.chunks = [valuesOf(state)];
  }

  merge(state: QuantileState): void {
    this.chunks.push(valuesOf(state));
  }

  private withoutNan(values: Float64Array): Float64Array {
    const { nanStrategy } = this;
    if (typeof nanStrategy === 'number') return values.map((value) => (Number.isNaN(value) ? nanStrategy : value));
    if (nanStrategy === 'error') {
      throw new ValueError('A QuantileMetric was given NaN. Remove it, or choose another nanStrategy.');
    }
    const kept = values.filter((value) => !Number.isNaN(value));
    if (nanStrategy === 'warn') console.warn(`A QuantileMetric left out ${values.length - kept.length} NaN values.`);
    return kept;
  }

  private joined(): Float64Array {
    if (this.chunks.length !== 1) {
      const all = new Float64Array(this.chunks.reduce((length, chunk) => length + chunk.length, 0));
      let offset = 0;
      for (const chunk of this.chunks) {
        all.set(chunk, offset);
        offset += chunk.length;
      }
      this.chunks = [all];
    }
    return this.chunks[0];
  }
}
