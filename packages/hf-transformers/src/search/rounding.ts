import type { Rows, Table } from './table';

/**
 * One side of an upper bound on scores. For a vector `x` and a row `w`, rounded to `x'` and `w'`, Cauchy and Schwarz give
 * `x.w <= x'.w' + |x - x'| |w| + |x'| |w - w'|`. So with `q` from `roundedProducts`, the score is at most
 * `x.step (q w.weight + x.slack . w.slack)`.
 */
export interface Rounding {
  /** What each row's values are rounded to a multiple of. */
  steps: Float32Array;
  slack: Rows;
}

/** The table's side of the bound. */
export interface TableRounding extends Rounding {
  weights: Float32Array;
}

/** Covers float32's own errors in dividing by a step and in adding up the bound, with room to spare. */
const MARGIN = 2 ** -13;
/** With all numbers of the bound below this, none of its products overflows. */
const LARGEST = 2 ** 50;
const LEAST_STEP = 2 ** -40;

function measure(
  { values, width }: Rows,
  levels: number,
  slackOf: (row: number, sizes: { step: number; length: number; error: number }) => number[],
): Rounding | undefined {
  const steps = new Float32Array(values.length / width);
  const slack = new Float32Array(3 * steps.length);
  for (let row = 0; row < steps.length; row++) {
    const start = row * width;
    const end = (row + 1) * width;
    let peak = 0;
    for (let i = start; i < end; i++) if (Math.abs(values[i]) > peak) peak = Math.abs(values[i]);
    const step = (steps[row] = Math.fround(Math.max(peak / levels, LEAST_STEP)));
    const perStep = 1 / step;
    let square = 0;
    let errorSquare = 0;
    for (let i = start; i < end; i++) {
      const error = values[i] - step * Math.floor(values[i] * perStep + 0.5);
      square += values[i] * values[i];
      errorSquare += error * error;
    }
    const length = Math.sqrt(square);
    const error = Math.sqrt(errorSquare) * (1 + MARGIN) + MARGIN * length;
    slack.set(slackOf(row, { step, length, error }), 3 * row);
  }
  return slack.every((value) => Math.abs(value) < LARGEST) ? { steps, slack: { values: slack, width: 3 } } : undefined;
}

/** The vectors' side of the bound, or undefined if float32 cannot hold it. */
export function roundVectors(vectors: Rows): Rounding | undefined {
  return measure(vectors, 127, (_, { step, length, error }) => [error / step, (length + error) / step, 1 / step]);
}

/** The table's side of the bound, or undefined if float32 cannot hold it. */
export function roundTable(table: Table): TableRounding | undefined {
  const { factors, terms } = table;
  const rounding = measure(table, 64, (row, { length, error }) => [
    factors[row] * length,
    factors[row] * error,
    terms[row] + MARGIN * Math.abs(terms[row]),
  ]);
  return rounding && { ...rounding, weights: rounding.steps.map((step, row) => step * factors[row]) };
}
