import type { DeploymentReport, TextAttack, TextAttacks } from '../report/report';
import type { AuditTask } from '../run-audit';
import type { CustomTextAttack } from './attack-input';
import { accuracy, hasTransform, type Guesses, type RequestContext } from './context';
import { describeIdentifiers } from './identifiers/describe-identifiers';
import { attackMeaning } from './meaning/attack-meaning';
import { runAttacks, type TransformFindings } from './run-attacks';
import { runCustomAttack } from './run-custom-attack';
import { collectSamples } from './samples';
import { scoreAttack } from './score';

type Details = Omit<DeploymentReport, 'formatVersion' | 'kind' | 'attacks' | 'guessing' | 'notes' | 'utility'>;

function describeData(
  { split: { targets }, notes }: RequestContext,
  attackerTokens: number,
): Pick<TextAttacks, 'data' | 'cut'> {
  const longestPrompt = Math.max(...targets.map(({ prompt }) => prompt.inputIds.length));
  const records = targets.filter(({ isCut }) => isCut).length;
  if (records > 0)
    notes.push(
      `${records} of ${targets.length} records were cut to ${longestPrompt} tokens: a plain text lost its end, and a chat its start. Raise --prompt-tokens, if the model's context allows.`,
    );
  return {
    data: {
      prompts: targets.length,
      privateTokens: targets.reduce((sum, { original }) => sum + original.noiseMask.filter(Boolean).length, 0),
      longestPrompt,
      attackerTokens,
    },
    ...(records > 0 && { cut: { records, tokens: longestPrompt } }),
  };
}

/**
 * The audit of text for any model that reads tokens. Only the cost depends on what the model is for, so a classifier or
 * an embedding model needs no more than its own `measureCost`.
 */
export function textTask<Cost>(
  context: RequestContext,
  measureCost: () => Promise<Cost>,
): AuditTask<Guesses, TextAttack, CustomTextAttack, Cost, Details> {
  const { observed, heldOutRows, commonest, length, settings } = context;
  let attackerTokens = context.attacker.text.length;
  let ofTransform: Omit<TransformFindings, 'attackerTokens'> | undefined;
  return {
    score: (label, guesses) => scoreAttack(context, label, guesses),
    scoreHeldOut: (guesses) => accuracy(observed, guesses, heldOutRows),
    measureCost,
    async attack(results) {
      if (hasTransform(context)) ({ attackerTokens, ...ofTransform } = await runAttacks(context, results));
      else results.add({ name: 'Reading the request', attacker: 'model' }, observed.inputIds.data);
    },
    runCustom: (attack) => runCustomAttack(context, attack),
    guess: () => Array.from(observed.inputIds.data, (_, at) => commonest[at % length]),
    describe: async (results, guess) => ({
      ...describeData(context, attackerTokens),
      ...describeIdentifiers(context, results, guess),
      meaning: await attackMeaning(context, results),
      ...(ofTransform ?? { byPairs: [], skippedModelAttacks: false }),
      ...(settings.samples !== false && { samples: collectSamples(context, results) }),
    }),
  };
}
