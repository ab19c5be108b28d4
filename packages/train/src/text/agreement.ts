import type { Predictor } from '@sg/hf-transformers';

const dot = (a: Float32Array, b: Float32Array): number => a.reduce((sum, value, at) => sum + value * b[at], 0);
const argMax = (values: Float32Array): number => values.indexOf(Math.max(...values));

/** What `agreement` measures for a predictor. */
export type AgreementKind = 'label' | 'cosine' | 'correlation';

/** How like the clean answers those to protected texts are. */
export interface Agreement {
  /** The number of texts that were scored. */
  records: number;
  /** What `agreement` is: the share of texts that keep their `label` or labels, the mean `cosine` of vectors, or a regression's `correlation`. */
  agreementKind: AgreementKind;
  /** It is 1 if protection changes nothing. */
  agreement: number;
}

const cosine = (a: Float32Array, b: Float32Array): number => dot(a, b) / (Math.sqrt(dot(a, a) * dot(b, b)) || 1);

function centred(rows: readonly Float32Array[]): Float32Array {
  const values = Float32Array.from(rows.flatMap((row) => [...row]));
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** Compares a predictor's outputs for the same texts, clean and protected. */
export function agreementOf(
  { kind, activation }: Predictor,
  clean: readonly Float32Array[],
  found: readonly Float32Array[],
): Agreement {
  const records = clean.length;
  const meanOf = (score: (a: Float32Array, b: Float32Array) => number | boolean): number =>
    clean.reduce((sum, row, at) => sum + Number(score(row, found[at])), 0) / records;
  if (kind === 'embedder') return { records, agreementKind: 'cosine', agreement: meanOf(cosine) };
  if (activation === 'none')
    return { records, agreementKind: 'correlation', agreement: cosine(centred(clean), centred(found)) };
  const agreement = meanOf((a, b) =>
    activation === 'softmax' ? argMax(a) === argMax(b) : a.every((logit, at) => logit > 0 === b[at] > 0),
  );
  return { records, agreementKind: 'label', agreement };
}
