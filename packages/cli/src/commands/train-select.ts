import { join } from 'node:path';
import { SgError } from '@sg/foundation';
import type { Agreement, SelectMeasures, SelectTrainingOptions } from '@sg/train';
import { showDownloads } from '../download-progress';
import { withHeartbeat } from '../heartbeat';
import { interruptibly } from '../interrupt';
import { useDevice } from '../options';
import { percent, printNote, printResult, type Terminal } from '../terminal';
import { SELECT_CAVEAT } from './protect-select';
import type { TrainFlags } from './train-run';

const figure = (kind: Agreement['agreementKind'], value: number): string =>
  kind === 'label' ? percent(value) : value.toFixed(3);

/** How like the clean answers the protected ones are. */
export function describeAgreement({ records, agreementKind, agreement }: Agreement): string {
  const value = figure(agreementKind, agreement);
  return {
    label: `The model keeps its answer for ${value} of ${records} held-out texts.`,
    cosine: `On ${records} held-out texts, a protected vector has a mean cosine of ${value} with the clean one.`,
    correlation: `On ${records} held-out texts, the model's answers have a correlation of ${value} with the clean ones.`,
  }[agreementKind];
}

function describe(measures: SelectMeasures): string[] {
  const { bitsShare, agreementKind, agreement, noHostAgreement } = measures;
  const verdict = noHostAgreement >= agreement ? ' That is no worse, so this task may need no host.' : '';
  return [
    `${describeAgreement(measures)} ${percent(bitsShare)} of their bits pass.`,
    `A linear model of the words, with no host at all, reaches ${figure(agreementKind, noHostAgreement)}.${verdict}`,
  ];
}

/** Runs `sg train text --recipe select`. `settings` are those of the flags and the config file. */
export async function trainSelect(
  terminal: Terminal,
  flags: TrainFlags,
  settings: SelectTrainingOptions,
): Promise<void> {
  const { model, out, overwrite } = flags;
  if (flags.resume) throw new SgError('The recipe "select" keeps no checkpoint. Leave out --resume.');
  const { transform, measures } = await withHeartbeat(terminal, async (watched, nameActivity) => {
    const { connectMpi, trainSelectTransform } = await import('@sg/train');
    const backend = await useDevice(flags);
    const communicator = await connectMpi();
    const downloads = model.startsWith('hf:') && !communicator?.rank ? showDownloads(watched) : undefined;
    const onActivity = (activity: string): void => {
      downloads?.close();
      nameActivity(activity);
    };
    const hub = downloads && { onProgress: downloads.onProgress, onWarning: downloads.onWarning };
    const options = { ...settings, out, overwrite, backend, communicator, hub, onActivity };
    const result = await interruptibly(watched, (signal) =>
      trainSelectTransform(model, { ...options, signal, onNotice: (message) => printNote(watched, message) }),
    ).finally(() => downloads?.close());
    communicator?.close();
    return communicator?.rank ? { transform: undefined, measures: undefined } : result;
  });
  if (!transform) return;
  const words = transform.list.words.length;
  const lines = [
    `Saved a list of ${words} words in ${join(out, 'words.txt')}. Read it, and delete any word that must not leave.`,
    ...(measures ? describe(measures) : ['Nothing was measured, since too little text was held out.']),
    SELECT_CAVEAT,
  ];
  printResult(terminal, flags, { out, recipe: 'select', words, measures }, lines.join('\n'));
}
