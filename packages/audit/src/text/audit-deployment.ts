import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkOptions, ValueError } from '@sg/foundation';
import {
  checkTextModel,
  loadCausalLM,
  loadLoraAdapter,
  loadPredictor,
  loadTextTransform,
  loadTokenizer,
  Predictor,
  resolveModelFolder,
  SelectTransform,
  textModelKind,
  type CausalLM,
  type StainedGlassTransformForText,
  type Tokenizer,
} from '@sg/hf-transformers';
import type { HideOptions } from '@sg/pseudonyms';
import type { DeploymentReport, TextReport } from '../report/report';
import { auditText, measureLanguageCost } from './audit-text';
import type { RequestContext } from './context';
import { measurePredictorCost } from './predictor/measure-cost';
import type { LoadedDeployment } from './prepare';
import type { Records, TextAuditOptions } from './options';
import type { LabelledRecords } from './records/labels';

/** A model of text, and what stands between it and your text. With neither protection, the audit gives the baseline. */
export interface Deployment {
  /** The host's model: loaded, a folder, or `hf:owner/name`. With pseudonyms alone, any language model can stand in for another. */
  model: CausalLM | Predictor | string;
  /** A transform or its folder. If a LoRA adapter is in that folder, the model runs with it, as the host's would. */
  transform?: StainedGlassTransformForText | SelectTransform | string;
  /** Whether identifiers are first replaced with pseudonyms, and how. Each record gets a seed from the audit's. */
  pseudonyms?: boolean | Omit<HideOptions, 'seed'>;
  /** The default is the transform's, or that in the model's folder. */
  tokenizer?: Tokenizer;
}

async function openModel(source: Deployment['model']): Promise<CausalLM | Predictor> {
  if (typeof source !== 'string') return source;
  const folder = await resolveModelFolder(source, { checkConfig: checkTextModel });
  return textModelKind(folder) === 'language-model' ? loadCausalLM(folder) : loadPredictor(folder);
}

async function findTokenizer(source: Deployment['model']): Promise<Tokenizer | undefined> {
  if (typeof source === 'string') return loadTokenizer(await resolveModelFolder(source));
  if (source instanceof Predictor) return source.tokenizer;
  throw new ValueError('Without a transform, a loaded model needs its tokenizer. Pass "tokenizer".');
}

function auditPredictor(
  predictor: Predictor,
  parts: Omit<LoadedDeployment, 'model'>,
  records: LabelledRecords,
  options: TextAuditOptions,
): Promise<DeploymentReport> {
  const deployment = { ...parts, model: predictor.model, wholeLength: predictor.maxLength };
  const measureCost = (context: RequestContext): Promise<object> => measurePredictorCost(context, predictor);
  return auditText(deployment, records, options, measureCost).finally(() => predictor.dispose());
}

/**
 * Audits what is deployed: pseudonyms, a transform, or both. It counts the identifiers and tokens that the host
 * recovers, attacks the records' meaning, and measures the cost in answers or in the task.
 *
 * @param records - At least 8, like those that will be protected. The first are attacked; attackers learn from the rest.
 */
export async function auditDeployment(
  deployment: Deployment,
  records: LabelledRecords,
  options: TextAuditOptions = {},
): Promise<DeploymentReport> {
  const given = checkOptions('auditDeployment', deployment, ['model', 'transform', 'pseudonyms', 'tokenizer']);
  const pseudonyms = given.pseudonyms === true ? {} : given.pseudonyms || undefined;
  const adapter = typeof given.transform === 'string' ? join(given.transform, 'adapter') : undefined;
  const hasAdapter = adapter !== undefined && existsSync(adapter);
  if (hasAdapter && typeof given.model !== 'string')
    throw new ValueError("The transform's LoRA adapter would change your loaded model. Pass the model's folder.");
  const transform = typeof given.transform === 'string' ? await loadTextTransform(given.transform) : given.transform;
  let model: CausalLM | Predictor | undefined;
  try {
    const tokenizer = given.tokenizer ?? (transform ? transform.tokenizer : await findTokenizer(given.model));
    model = await openModel(given.model);
    transform?.checkModel(model instanceof Predictor ? model.model : model);
    const parts = {
      tokenizer,
      pseudonyms,
      ...(transform instanceof SelectTransform ? { select: transform } : { transform }),
    };
    if (model instanceof Predictor) return await auditPredictor(model, parts, records, options);
    if ('select' in parts)
      throw new ValueError('The recipe "select" is for a classifier or an embedding model. Give that.');
    if (hasAdapter) loadLoraAdapter(model, adapter);
    const report = await auditText({ ...parts, model }, records, options, measureLanguageCost);
    if (hasAdapter) report.notes.push("The model ran with the transform's LoRA adapter, except for the clean figures.");
    return report;
  } finally {
    if (model !== given.model) (model instanceof Predictor ? model.model : model)?.dispose();
    if (transform !== given.transform) transform?.dispose();
  }
}

/**
 * {@link auditTextTransform} for a transform's folder and a model's. If a LoRA adapter was trained with the transform,
 * the model runs with it, as the host's would.
 */
export async function auditSavedTextTransform(
  transformFolder: string,
  modelFolder: string,
  records: Records,
  options: TextAuditOptions = {},
): Promise<TextReport> {
  return (await auditDeployment({ model: modelFolder, transform: transformFolder }, records, options)) as TextReport;
}
