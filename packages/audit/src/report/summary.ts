import { percent, score, whole } from './format';
import type { AnyReport, DeploymentReport, Provenance, Settings } from './report';
import { verdictsOf } from './verdicts';

/** A report in sentences, as its page and `sg audit` give it. None of them holds any of the audited data. */
export interface Summary {
  /** When the report was made, by which version, and of what. It is empty for an older report. */
  provenance: string[];
  /** The one figure that matters most. */
  headline: string;
  /** That figure, from 0 to 1: identifiers recovered whole or in part, or else tokens, or for images MS-SSIM. */
  recovered: number;
  /** What the protection costs. */
  cost: string[];
  /** Why that cost may mean nothing. */
  warnings: string[];
  /** What to do next. */
  advice: string[];
}

function listSettings(settings: Settings): string {
  const shown = (value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value;
  const items = Object.entries(settings).map(([name, value]) => `${name} ${[value].flat().map(shown).join(' ')}`);
  return items.length > 0 ? ` (${items.join(', ')})` : '';
}

function describeProvenance({ date, version, transform, pseudonyms, settings }: Provenance): string[] {
  const exempt = pseudonyms?.exempt.length ? `, but for ${pseudonyms.exempt.join(', ')}` : '';
  return [
    ...(pseudonyms ? [`Pseudonyms: ${pseudonyms.style}${exempt}${listSettings(pseudonyms.settings)}.`] : []),
    ...(transform ? [`Recipe of the transform: ${transform.recipe}${listSettings(transform.settings)}.`] : []),
    ...(pseudonyms || transform ? [] : ['No protection: this is the baseline.']),
    `Audited on ${date} (UTC) by version ${version}${listSettings(settings)}.`,
  ];
}

function describeHeadline(report: AnyReport): Pick<Summary, 'headline' | 'recovered'> {
  const { recovered, attack } = verdictsOf(report)[0];
  const guessed = report.guessing.recovered;
  if (report.kind === 'image')
    return {
      recovered,
      headline: `The host's images reach an MS-SSIM of ${score(recovered)} (${attack}); guessing gets ${score(guessed)}.`,
    };
  const found = report.identifiers;
  if (!found)
    return {
      recovered,
      headline: `The host recovers ${percent(recovered)} of the private tokens (${attack}); guessing gets ${percent(guessed)}.`,
    };
  const share = found.recovered / found.count;
  return {
    recovered: share,
    headline: `The host recovers ${whole(found.recovered)} of ${whole(found.count)} ${found.source} identifiers (${percent(share)}): ${whole(found.whole)} whole and ${whole(found.recovered - found.whole)} in part. Guessing gets ${whole(found.guessed)}.`,
  };
}

const points = (share: number): string => (100 * share).toFixed(1);

function describeCost(report: AnyReport): Pick<Summary, 'cost' | 'warnings'> {
  const cost: string[] = [];
  const warnings: string[] = [];
  const { answers, task, provenance } = report as DeploymentReport;
  for (const { name, clean, protected: kept, loss, noHost, noInformation } of task?.scores ?? []) {
    const against = task!.reference === 'expected' ? 'your labels' : "the model's answers to the clean text";
    cost.push(
      `${name}: ${percent(kept.value)} protected, ${percent(clean.value)} clean, ${percent(noHost.value)} with no host, ${percent(noInformation.value)} with no information (${task!.count} records, scored against ${against}).`,
      `Lost: ${points(loss.value)} points (95% interval: ${loss.interval.map(points).join(' to ')}).`,
    );
    if (clean.interval[0] <= noInformation.value)
      warnings.push(`${name} with no information is about that with clean text, so its cost means nothing.`);
    else if (noHost.value >= kept.value)
      warnings.push(`${name} is no worse with a small model on the client, so this task may need no host.`);
  }
  if (answers) {
    const { reference, count, clean, noInformation, loss } = answers;
    const against = reference === 'expected' ? 'the expected answers' : 'the clean replies';
    cost.push(
      `Answers: ${percent(answers.protected.value)} protected, ${percent(clean.value)} clean, ${percent(noInformation.value)} with no information (${count} replies, scored against ${against}).`,
      `Score lost: ${points(loss.value)} points (95% interval: ${loss.interval.map(points).join(' to ')}).`,
    );
    if (!answers.isMeaningful)
      warnings.push(
        'A reply with no information scores about as well as one to the clean prompt, so the cost in answers means nothing. Use records whose answers depend on them, or a model that can do the task.',
      );
  }
  if (report.utility) {
    const { clean, protected: kept, noInformation } = report.utility.conditions;
    const { value, interval } = kept.accuracyLoss;
    const scope = provenance?.pseudonyms
      ? ' This is the cost of the transform, on text that already has pseudonyms.'
      : '';
    cost.push(
      `Accuracy: ${percent(kept.accuracy.value)} protected, ${percent(clean.accuracy.value)} clean, ${percent(noInformation.accuracy.value)} with no information.`,
      `Accuracy lost: ${points(value)} points (95% interval: ${interval.map(points).join(' to ')}).${scope}`,
    );
    if (noInformation.accuracyLoss.interval[0] <= 0)
      warnings.push(
        'Input with no information is about as accurate as clean input, so the accuracy lost means nothing.',
      );
  }
  if (report.kind === 'image' && report.noHost) {
    cost.push(`A small model on the client reaches ${percent(report.noHost.value)}, with no host.`);
    if (report.noHost.value >= report.utility.protected)
      warnings.push('Accuracy is no worse with a small model on the client, so this task may need no host.');
  }
  return { cost, warnings };
}

function adviseOnText(report: DeploymentReport, isReadable: boolean): string[] {
  const { identifiers, likelyStayed, provenance, answers, meaning, cut } = report;
  const hasPseudonyms = provenance?.pseudonyms !== undefined;
  const isSelect = report.wordsSent !== undefined;
  const leaks = identifiers && identifiers.recovered > identifiers.guessed;
  const advice = {
    'Replace identifiers with pseudonyms before they leave, and audit that with --hide. A transform alone keeps no secret.':
      !hasPseudonyms && !isSelect && (leaks || isReadable),
    'The host reads every listed word. Delete from words.txt any that must not leave, and add --hide for names that are also words.':
      isSelect,
    'Read the list of what stayed, in a report with samples. Put terms and patterns that must not leave in a file for --always, or add --ner, and audit again.':
      hasPseudonyms && (Boolean(identifiers?.sent) || Boolean(likelyStayed)),
    'Pseudonyms are not anonymity: the rest of each text is readable, and may identify someone. Send only what the host may read.':
      hasPseudonyms && isReadable,
    'These identifiers were made up. Label your own (--spans) to measure those.': identifiers?.source === 'planted',
    'If the host must not learn a topic or class, name its column with --attribute.': meaning && !meaning.attribute,
    'Give the right answers (--answer): a reply can differ from the clean one and still be right.':
      answers?.reference === 'clean',
    'Most replies were cut off. If their answers come late, raise --answer-tokens.':
      answers && 2 * answers.unfinished > answers.count,
    'Audit the records whole: what was cut off may be the most readable part.': cut,
  };
  return Object.entries(advice).flatMap(([sentence, applies]) => (applies ? [sentence] : []));
}

function advise(report: AnyReport): string[] {
  const findings = verdictsOf(report).map(({ finding }) => finding);
  const isReadable = findings.some((finding) => ['Readable', 'Recognisable', 'Partly readable'].includes(finding));
  const forImages = isReadable
    ? 'Do not send private images through this transform. Train one with more noise, and audit again.'
    : 'Look at the samples: an image with a low score may still be recognisable.';
  return [
    ...(report.kind === 'text' ? adviseOnText(report, isReadable) : [forImages]),
    ...(findings.includes('Inconclusive')
      ? ['Settle an inconclusive verdict with more data, more --steps, and every attack.']
      : []),
    'Audit again when the model, the protection or the data changes. In a pipeline, --fail-above sets the exit code.',
  ];
}

/** The headline of a report, the cost beside it, and what to do next. */
export function summaryOf(report: AnyReport): Summary {
  return {
    provenance: report.provenance ? describeProvenance(report.provenance) : [],
    ...describeHeadline(report),
    ...describeCost(report),
    advice: advise(report),
  };
}
