import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { FileError, ValueError } from '@sg/foundation';
import { readJsonFile } from '@sg/foundation/node';
import {
  readRecords,
  trainTextTransform,
  type ReadRecordsOptions,
  type TextTrainingConfig,
  type TrainingProgress,
} from '@sg/train';
import { loadPlotter } from '../page/plotter';
import { sweepPage } from '../page/sweep-page';
import { checkDestination, writeReport, writeResults } from '../report/write-report';
import type { AuditControls } from '../session';
import { auditSavedTextTransform } from '../text/audit-deployment';
import { checkTextOptions, type TextAuditOptions } from '../text/options';
import { toPoint, type Sweep } from './sweep';

/** What to sweep. `seed` is that of every training and audit. */
export interface SweepOptions extends AuditControls {
  /** The training setting to vary, such as `bits` for the `budget` recipe or `targetNnFr` for `reference`. */
  setting: string;
  /** Its values. One transform is trained for each. */
  values: readonly number[];
  /** The other training settings, with the recipe. */
  training?: TextTrainingConfig;
  /** Files of text to train on. Without them, the text is sampled from the model. */
  data?: readonly string[];
  /** Files of other text to audit on. */
  auditData: readonly string[];
  /** How to read the files. */
  reading?: ReadRecordsOptions;
  /** How hard to attack. Here `quick` is true by default, and `answers` is 0. */
  audit?: Omit<TextAuditOptions, keyof AuditControls | 'attackerRecords'>;
  /** The folder for `sweep.json`, `sweep.html`, and a subfolder with each transform and its report. */
  out: string;
  /** Keeps the work that is already in `out`, to finish a sweep or to add values. */
  resume?: boolean;
  /** Replaces an earlier sweep in `out`. */
  overwrite?: boolean;
  /** Hears of each step of a training. */
  onTraining?: (progress: TrainingProgress) => void;
}

function checkPlan({ setting, values, data = [], auditData, resume, overwrite }: SweepOptions): void {
  if (!/^[a-z]\w*$/i.test(setting))
    throw new ValueError(`${JSON.stringify(setting)} is not the name of a setting. Give one such as "bits".`);
  if (values.length === 0 || !values.every(Number.isFinite))
    throw new ValueError(`The values for "${setting}" are not a list of numbers. Give at least one.`);
  if (resume && overwrite) throw new ValueError('A sweep cannot be both resumed and overwritten. Choose one.');
  const shared = auditData.find((file) => data.some((other) => resolve(other) === resolve(file)));
  if (shared) throw new FileError(shared, 'is given both to train and to audit on. Audit on other text.');
}

/** The sweep so far: the one in `out` if it is resumed, and otherwise an empty one. */
function openSweep(model: string, options: SweepOptions): Sweep {
  const { setting, training, data, auditData, audit, seed, out, resume, overwrite } = options;
  const paths = (files: readonly string[] = []): string[] => files.map((file) => resolve(file));
  const settings = { model: resolve(model), data: paths(data), auditData: paths(auditData), training, audit, seed };
  const fixed = JSON.parse(JSON.stringify(settings)) as Sweep['fixed'];
  checkDestination(out, 'sweep', { overwrite: overwrite || resume });
  if (!resume)
    return { formatVersion: 1, setting, fixed, attacksWholeRecords: true, trained: [], points: [], notes: [] };
  const path = join(out, 'sweep.json');
  if (!existsSync(path)) throw new FileError(out, 'holds no sweep to resume. Check the path, or leave out --resume.');
  const earlier = readJsonFile(path) as Sweep | null;
  if (earlier?.formatVersion === 1 && earlier.setting === setting && isDeepStrictEqual(earlier.fixed, fixed)) {
    // Points of cut and of whole records would not make one curve, so the earlier transforms are audited again.
    const isComparable = earlier.attacksWholeRecords || audit?.promptTokens !== undefined;
    return isComparable ? earlier : { ...earlier, attacksWholeRecords: true, points: [], notes: [] };
  }
  throw new FileError(path, 'is of a sweep with other settings. Give those under its "fixed", or start a new sweep.');
}

async function trainPoint(model: string, value: number, folder: string, options: SweepOptions): Promise<void> {
  const { setting, training, data, reading, seed, backend, signal, onProgress, onTraining, resume, overwrite } =
    options;
  const { transform } = await trainTextTransform(model, {
    ...training,
    ...(seed !== undefined && { seed }),
    [setting]: value,
    data,
    reading,
    out: folder,
    resume: resume && existsSync(join(folder, 'checkpoint.safetensors')),
    overwrite: overwrite || resume,
    backend,
    signal,
    onProgress: onTraining,
    onNotice: (message) => onProgress?.(message),
  });
  transform.dispose();
  signal?.throwIfAborted();
}

/**
 * Trains and audits a text transform for each value of one setting, and draws the curve of utility against recovery.
 * The files are written again after each transform, so a sweep that is stopped loses nothing.
 *
 * @param model - The folder of a causal language model.
 */
export async function sweepTextTransforms(model: string, options: SweepOptions): Promise<Sweep> {
  const { setting, values, auditData, reading, out, seed, samples, backend, signal, onProgress } = options;
  checkPlan(options);
  const audit = {
    answers: 0,
    ...options.audit,
    quick: options.audit?.quick ?? true,
    seed,
    samples,
    backend,
    signal,
    onProgress,
  };
  const sweep = openSweep(model, options);
  // What the audits would refuse is found now, and not after the first training.
  checkTextOptions(audit);
  for (const file of auditData) {
    const records = readRecords(file, reading);
    await records.next();
    await records.return(undefined);
  }

  const plotter = await loadPlotter();
  const save = (): Promise<void> =>
    writeResults(out, 'sweep', { data: sweep, page: sweepPage(plotter, sweep) }, { overwrite: true });
  for (const value of new Set([...values, ...sweep.trained])) {
    if (sweep.points.some((point) => point.value === value)) continue;
    const name = `${setting}-${value}`;
    const folder = join(out, name);
    if (!sweep.trained.includes(value)) {
      onProgress?.(`Training with ${setting} = ${value}`);
      // Saved at the first step: a training that is refused changes nothing, and one that is cut off can be resumed.
      let saving: Promise<void> | undefined;
      const onTraining = (progress: TrainingProgress): void => {
        (saving ??= save()).catch(() => {});
        options.onTraining?.(progress);
      };
      await trainPoint(model, value, folder, { ...options, onTraining }).finally(() => saving);
      sweep.trained.push(value);
      await save();
    }
    const report = await auditSavedTextTransform(folder, model, readRecords(auditData, reading), audit);
    await writeReport(report, folder, { overwrite: true });
    sweep.points = [...sweep.points, toPoint(value, name, report)].sort((a, b) => a.value - b.value);
    sweep.notes = [...new Set([...sweep.notes, ...report.notes])];
    await save();
  }
  return sweep;
}
