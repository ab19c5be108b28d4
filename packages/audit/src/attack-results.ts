import { strongestFirst, strongestOfEach, type AttackLabel } from './report/attackers';
import type { AttackResult } from './report/report';
import { best } from './statistics';

/** How to judge a reading: what an attack made of everything that the host received. */
export interface Scorer<Reading, Attack extends AttackResult> {
  /** What the report says of it, measured on the targets. */
  score(label: AttackLabel, reading: Reading): Attack;
  /** How good it is on the attacker's held-out inputs. An attacker may choose by this, and never by `score`. */
  scoreHeldOut(reading: Reading): number;
}

/** The attacks that have run in one audit, each with its reading. */
export class AttackResults<Reading, Attack extends AttackResult> {
  private readonly entries = new Map<string, { attack: Attack; reading: Reading }>();

  constructor(private readonly scorer: Scorer<Reading, Attack>) {}

  /** An attack that is run again replaces its earlier result. */
  add(label: AttackLabel, reading: Reading): Attack {
    const attack = this.scorer.score(label, reading);
    this.entries.set(attack.name, { attack, reading });
    return attack;
  }

  /** The reading that does best on held-out inputs. */
  choose(...readings: Reading[]): Reading {
    return best(readings, (reading) => this.scorer.scoreHeldOut(reading));
  }

  /** The same among the readings of the attacks so far that `accepts` selects. */
  chooseAmong(accepts: (attack: Attack) => boolean): Reading {
    return this.choose(
      ...this.all()
        .filter(accepts)
        .map((attack) => this.readingOf(attack)),
    );
  }

  readingOf({ name }: Attack): Reading {
    return this.entries.get(name)!.reading;
  }

  /** Every attack, the strongest first. */
  all(): Attack[] {
    return strongestFirst([...this.entries.values()].map(({ attack }) => attack));
  }

  /** Each attacker's strongest attack, and the user's own. */
  forSamples(): Attack[] {
    const all = this.all();
    const strongest = strongestOfEach(all);
    return all.filter((attack) => attack.isCustom || strongest.includes(attack));
  }
}
