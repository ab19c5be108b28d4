/** What `sg predict --json` prints. `scores` are in the order of `labels`; `line` and `name` say which input it was. */
export interface Predictions {
  labels?: readonly string[];
  results: (({ label: string; scores: number[] } | { embedding: number[] }) & { line?: number; name?: string })[];
}

const SHOWN_VALUES = 4;

/** Scores with the label of the highest. */
export function labelled(scores: number[], labels: readonly string[]): { label: string; scores: number[] } {
  return { label: labels[scores.reduce((most, score, at) => (score > scores[most] ? at : most), 0)], scores };
}

/** A line for each result. */
export function describePredictions({ results }: Predictions): string {
  const lines = results.map((result, at) => {
    const { line, name = line === undefined ? results.length > 1 && `[${at}]` : `line ${line}` } = result;
    const answer =
      'label' in result
        ? `${result.label} (${result.scores.reduce((a, b) => Math.max(a, b)).toFixed(4)})`
        : `${result.embedding
            .slice(0, SHOWN_VALUES)
            .map((value) => value.toFixed(4))
            .join(' ')} ... (--json prints all ${result.embedding.length})`;
    return name ? `${name}: ${answer}` : answer;
  });
  return lines.join('\n');
}
