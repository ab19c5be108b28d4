import { best } from '../../statistics';
import { meanVector } from './features';

/** An input with its class. */
export interface Labelled<Input> {
  input: Input;
  label: string;
}

const SMOOTHING = 0.1;

function groupByLabel<Input>(examples: readonly Labelled<Input>[]): [label: string, inputs: Input[]][] {
  const groups = new Map<string, Input[]>();
  for (const { input, label } of examples) (groups.get(label) ?? groups.set(label, []).get(label)!).push(input);
  return [...groups];
}

/** Multinomial naive Bayes on sets of features. Those that no example has are ignored. */
export function naiveBayes(examples: readonly Labelled<Set<string>>[]): (features: Set<string>) => string {
  const vocabulary = new Set(examples.flatMap(({ input }) => [...input]));
  const classes = groupByLabel(examples).map(([label, inputs]) => {
    const counts = new Map<string, number>();
    for (const input of inputs) for (const feature of input) counts.set(feature, (counts.get(feature) ?? 0) + 1);
    const total = inputs.reduce((sum, { size }) => sum + size, SMOOTHING * vocabulary.size);
    return { label, counts, total, prior: Math.log(inputs.length) };
  });
  return (features) => {
    const known = [...features].filter((feature) => vocabulary.has(feature));
    return best(classes, ({ counts, total, prior }) =>
      known.reduce((sum, feature) => sum + Math.log(((counts.get(feature) ?? 0) + SMOOTHING) / total), prior),
    ).label;
  };
}

/** Linear discriminant analysis with one variance for each feature. */
export function nearestCentroid(examples: readonly Labelled<Float32Array>[]): (vector: Float32Array) => string {
  const classes = groupByLabel(examples).map(([label, inputs]) => ({ label, inputs, centre: meanVector(inputs) }));
  const variances = meanVector(
    classes.flatMap(({ inputs, centre }) => inputs.map((input) => input.map((value, i) => (value - centre[i]) ** 2))),
  );
  const floor = variances.reduce((sum, variance) => sum + variance) / variances.length / 100 || 1e-12;
  return (vector) =>
    best(classes, ({ inputs, centre }) =>
      centre.reduce(
        (sum, mean, i) => sum - (vector[i] - mean) ** 2 / (2 * (variances[i] + floor)),
        Math.log(inputs.length),
      ),
    ).label;
}
