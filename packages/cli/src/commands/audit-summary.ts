import { join } from 'node:path';
import type { AnyReport, DeploymentReport, Summary, Verdict } from '@sg/audit';
import { percent } from '../terminal';

function describeIdentifiers({ identifiers, likelyStayed }: DeploymentReport): string[] {
  const kinds = identifiers?.byKind.map(({ kind, recovered, count }) => `${kind} ${recovered} of ${count}`);
  return [
    ...(kinds ? [`  By kind: ${kinds.join(', ')}.`] : []),
    ...(likelyStayed === undefined
      ? []
      : [`  Words that look like identifiers and that pseudonyms left in place: ${likelyStayed}.`]),
  ];
}

function describeLookups({ attacks, ranks, lookups }: DeploymentReport): string[] {
  if (!ranks) return [];
  const weak = Object.entries(lookups ?? {}).map(([kind, share]) => `${kind} ${percent(share)}`);
  const repeated = attacks.find(({ name }) => name === 'Asking the model to repeat');
  return [
    ...(repeated ? [`Asked to, the model repeats ${percent(repeated.recovered)} of the tokens.`] : []),
    `Lookups read: ${weak.join(', ')}.`,
    `TTR-100 is ${percent(ranks.l2.ttr[100])} by L2 and ${percent(ranks.cosine.ttr[100])} by cosine. It describes the plain lookup, and is no measure of privacy.`,
  ];
}

/** What `sg audit` prints. It holds none of the audited data. */
export function describeReport(report: AnyReport, summary: Summary, verdicts: readonly Verdict[], out: string): string {
  const isText = report.kind === 'text';
  return [
    summary.headline,
    ...(isText ? describeIdentifiers(report) : []),
    ...verdicts.flatMap(({ who, finding, details, attack }) => [
      `${who}: ${finding.toUpperCase()} (${attack})`,
      ...details.map((sentence) => `  ${sentence}`),
    ]),
    ...summary.cost,
    ...summary.warnings.map((warning) => `Warning: ${warning}`),
    ...(isText ? describeLookups(report) : []),
    ...report.notes.map((note) => `Note: ${note}`),
    ...summary.advice.map((advice) => `Next: ${advice}`),
    `Wrote ${join(out, 'report.html')} and report.json.`,
    ...(report.samples ? ['Both show some of your data. For a report to pass on, add --no-samples.'] : []),
  ].join('\n');
}
