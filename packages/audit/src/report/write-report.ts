import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { checkWritable, writeFileAtomic, writeFolderAtomic } from '@sg/foundation/node';
import { imagePage } from '../page/image-page';
import { loadPlotter } from '../page/plotter';
import { textPage } from '../page/text-page';
import type { AnyReport } from './report';

/** How to write results into a folder. */
export interface WriteOptions {
  /** Replaces earlier results. Without it, they are an error. */
  overwrite?: boolean;
}

/** Samples are private data, so only the user may read the files. */
const PRIVATE = 0o600;

/** Refuses a folder in which `name.json` and `name.html` cannot be written, so that a long run can stop before it starts. */
export function checkDestination(folder: string, name: string, { overwrite }: WriteOptions): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new FileError(folder, `is a file, but a ${name} needs a folder. Choose another path.`);
  if (!overwrite && ['json', 'html'].some((ending) => existsSync(join(folder, `${name}.${ending}`))))
    throw new FileError(
      folder,
      `already holds a ${name}. Choose another folder, or ask to overwrite it (--overwrite).`,
    );
  checkWritable(folder, 'folder');
}

/** Writes `name.json` and `name.html`, both or neither. */
export async function writeResults(
  folder: string,
  name: string,
  { data, page }: { data: object; page: string },
  options: WriteOptions,
): Promise<void> {
  checkDestination(folder, name, options);
  const fill = (draft: string): void => {
    writeFileAtomic(join(draft, `${name}.json`), `${JSON.stringify(data, null, 2)}\n`, { mode: PRIVATE });
    writeFileAtomic(join(draft, `${name}.html`), page, { mode: PRIVATE });
  };
  await writeFolderAtomic(folder, fill, options);
}

/** Refuses a folder that {@link writeReport} would refuse. Call it before a long audit. */
export function checkReportDestination(folder: string, options: WriteOptions = {}): void {
  checkDestination(folder, 'report', options);
}

/** A copy that holds none of the audited data, as `samples: false` would have made it. */
export function withoutSamples<Report extends AnyReport>(report: Report): Report {
  const entries = Object.entries(report).filter(([key]) => !['samples', 'answerSamples', 'stayed'].includes(key));
  return Object.fromEntries(entries) as Report;
}

/** Writes `report.json` and `report.html`, a page that needs nothing else, as files that only the user can read. */
export async function writeReport(report: AnyReport, folder: string, options: WriteOptions = {}): Promise<void> {
  const plotter = await loadPlotter();
  const page = report.kind === 'text' ? textPage(plotter, report) : imagePage(plotter, report);
  await writeResults(folder, 'report', { data: report, page }, options);
}
