import type { ExposedPart, TextReport } from '../report/report';
import { exposedPartOf } from '../report/verdicts';
import type { Estimate } from '../statistics';

/** One transform of a sweep. */
export interface SweepPoint {
  /** The value that the setting had. */
  value: number;
  /** Where the transform and its full report are, within the sweep's folder. */
  folder: string;
  /** Next-token accuracy after a clean prompt, a protected one, and one that carries no information. */
  accuracy: Record<'clean' | 'protected' | 'noInformation', Estimate>;
  /** The name of the strongest attack that was run. */
  attack: string;
  /** The share of the private tokens that it recovered. */
  recovered: Estimate;
  /** The part of a prompt that an attack reads although the whole may not be readable, if there is one. */
  exposed?: ExposedPart;
  /** Whether every attacker's training converged. */
  converged: boolean;
  /** The share that guessing gets. */
  guessing: number;
  /** The share that a nearest-token lookup misreads, by distance. */
  nnFr: number;
}

/** A curve of utility against recovery, as `sweep.json` holds it. */
export interface Sweep {
  /** The version of this layout. */
  formatVersion: 1;
  /** The training setting that was varied. */
  setting: string;
  /** All else that decides the results. A sweep is resumed only with the same. */
  fixed: Record<string, unknown>;
  /** Absent from a sweep of an earlier version, whose audits cut plain texts to 32 tokens. */
  attacksWholeRecords?: true;
  /** The values whose transforms are finished. */
  trained: number[];
  /** The transforms that are also audited, by rising value. */
  points: SweepPoint[];
  /** What limits the audits. */
  notes: string[];
}

/** What a sweep keeps of a report. */
export function toPoint(value: number, folder: string, { utility, attacks, guessing, ranks }: TextReport): SweepPoint {
  const { clean, protected: kept, noInformation } = utility.conditions;
  const [{ name, recovered, interval }] = attacks;
  return {
    value,
    folder,
    accuracy: { clean: clean.accuracy, protected: kept.accuracy, noInformation: noInformation.accuracy },
    attack: name,
    recovered: { value: recovered, interval },
    exposed: exposedPartOf(attacks),
    converged: attacks.every(({ training }) => training?.converged ?? true),
    guessing: guessing.recovered,
    nnFr: ranks.l2.nnFr,
  };
}
