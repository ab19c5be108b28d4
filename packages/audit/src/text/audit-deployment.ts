import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkOptions, ValueError } from '@sg/foundation';
import {
  loadCausalLM,
  loadLoraAdapter,
  loadTokenizer,
  resolveModelFolder,
  StainedGlassTransformForText,
  type CausalLM,
  type Tokenizer,
} from '@sg/hf-transformers';
import type { HideOptions } from '@sg/pseudonyms';
import type { DeploymentReport, TextReport } from '../report/report';
import { auditText, measureLanguageCost } from './audit-text';
import type { Records, TextAuditOptions } from './options';
import type { LabelledRecords } from './records/labels';

/** A language model, and what stands between it and your text. With neither protection, the audit gives the baseline. */
export interface Deployment {
  /** The host's model: loaded, a folder, or `hf:owner/name`. With pseudonyms alone, any model can stand in for it. */
  model: CausalLM | string;
  /** A transform or its folder. If a LoRA adapter is in that folder, the model runs with it, as the host's would. */
  transform?: StainedGlassTransformForText | string;
  /** Whether identifiers are first replaced with pseudonyms, and how. Each record gets a seed from the audit's. */
  pseudonyms?: boolean | Omit<HideOptions, 'seed'>;
  /** The default is the transform's, or that in the model's folder. */
  tokenizer?: Tokenizer;
}

async function findTokenizer(model: Deployment['model']): Promise<Tokenizer> {
  if (typeof model === 'string') return loadTokenizer(await resolveModelFolder(model));
  throw new ValueError('Without a transform, a loaded model needs its tokenizer. Pass "tokenizer".');
}

/**
 * Audits what is deployed: pseudonyms, a transform, or both. It counts the identifiers and tokens that the host
 * recovers, attacks the records' meaning, and measures the cost in answers.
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
  const transform =
    typeof given.transform === 'string' ? await StainedGlassTransformForText.load(given.transform) : given.transform;
  let model: CausalLM | undefined;
  try {
    const tokenizer = given.tokenizer ?? (transform ? transform.tokenizer : await findTokenizer(given.model));
    model = typeof given.model === 'string' ? await loadCausalLM(given.model) : given.model;
    if (hasAdapter) {
      transform?.checkModel(model);
      loadLoraAdapter(model, adapter);
    }
    const report = await auditText({ model, transform, tokenizer, pseudonyms }, records, options, measureLanguageCost);
    if (hasAdapter) report.notes.push("The model ran with the transform's LoRA adapter, except for the clean figures.");
    return report;
  } finally {
    if (model !== given.model) model?.dispose();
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
