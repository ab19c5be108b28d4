import type { CausalLM, StainedGlassTransformForText, TextBaseModel } from '@sg/hf-transformers';
import type { HideOptions } from '@sg/pseudonyms';
import { describeProvenance } from '../report/provenance';
import type { DeploymentReport, Provenance, TextAttacks, TextReport } from '../report/report';
import { runAudit } from '../run-audit';
import { CleanReplies } from './clean-replies';
import { hasTransform, type RequestContext, type WithLanguageModel } from './context';
import { measureAnswers } from './measure-answers';
import { measureUtility } from './measure-utility';
import { resolveTextSettings, type Records, type TextAuditOptions, type TextSettings } from './options';
import { prepareContext, type LoadedDeployment } from './prepare';
import type { LabelledRecords } from './records/labels';
import { textTask } from './text-task';

type LanguageCost = Pick<DeploymentReport, 'utility' | 'answers' | 'answerSamples'>;

function describePseudonyms(options: HideOptions): Provenance['pseudonyms'] {
  const { style = 'natural', exempt = [], builtIn = true, detectors = [], always = [], keep = [] } = options;
  const settings = {
    builtIn,
    ownDetectors: detectors.length,
    termsAlwaysHidden: always.length,
    termsKept: keep.length,
  };
  return { style, exempt: [...exempt], settings };
}

function provenanceOf({ transform, select, pseudonyms }: LoadedDeployment, settings: TextSettings): Provenance {
  const { quick = false, exhaustive, prompts, promptTokens, answers, answerTokens, seed } = settings;
  const { continuationTokens, sampledTokens, steps, pairCounts, beamWidth, hiddenLayers, repeats } = settings;
  const effort = { exhaustive, continuationTokens, sampledTokens, steps, pairCounts, beamWidth, hiddenLayers, repeats };
  return {
    ...describeProvenance(
      { quick, prompts, promptTokens, answers, answerTokens, seed, ...(transform && effort) },
      transform ?? select,
    ),
    ...(pseudonyms && { pseudonyms: describePseudonyms(pseudonyms) }),
  };
}

/** Audits text for any model that reads tokens. `measureCost` is all that depends on what the model is for. */
export async function auditText<Model extends TextBaseModel, Cost extends object>(
  deployment: LoadedDeployment<Model>,
  records: LabelledRecords,
  options: TextAuditOptions,
  measureCost: (context: RequestContext & { model: Model }) => Promise<Cost>,
): Promise<DeploymentReport & Cost> {
  const { model, transform } = deployment;
  const settings = resolveTextSettings(options, model);
  transform?.checkModel(model);
  const found = await runAudit({ modules: [model], noiseLayer: transform?.noiseLayer }, options, async (session) => {
    const context = await prepareContext(session, deployment, records, settings);
    return textTask(context, () => measureCost({ ...context, model }));
  });
  return { formatVersion: 1, kind: 'text', provenance: provenanceOf(deployment, settings), ...found };
}

/** What a protection costs a language model: in its replies and, behind a transform, in next-token accuracy. */
export async function measureLanguageCost(context: WithLanguageModel<RequestContext>): Promise<LanguageCost> {
  const cleanReplies = new CleanReplies(context);
  return {
    ...(hasTransform(context) && { utility: await measureUtility(context, cleanReplies) }),
    ...(await measureAnswers(context, cleanReplies)),
  };
}

/**
 * Runs the attacks of {@link auditTextTransform} without measuring the cost.
 */
export async function attackTextTransform(
  transform: StainedGlassTransformForText,
  model: CausalLM,
  records: Records,
  options: TextAuditOptions = {},
): Promise<TextAttacks> {
  return (await auditText({ model, transform }, records, options, async () => ({}))) as TextAttacks;
}

/**
 * Measures what a text transform costs, and what attackers recover of the prompts that it protects. The first records
 * are attacked, and the attackers learn from the others.
 *
 * @param records - At least 8, like those that the transform will protect. It should not have been trained on them.
 */
export async function auditTextTransform(
  transform: StainedGlassTransformForText,
  model: CausalLM,
  records: Records,
  options: TextAuditOptions = {},
): Promise<TextReport> {
  return (await auditText({ model, transform }, records, options, measureLanguageCost)) as TextReport;
}
