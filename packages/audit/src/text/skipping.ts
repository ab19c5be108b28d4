import type { AttackResults } from '../attack-results';
import { percent } from '../report/format';
import type { TextAttack } from '../report/report';
import { privatePlaces, type Guesses, type TextContext } from './context';
import type { TextAuditOptions } from './options';

/** From this share, a costlier attack could add next to nothing. */
const NEARLY_ALL = { quick: 0.95, full: 0.99 };

/** Decides which costly attacks to run, and notes those that did not. */
export class Skipping {
  /** The attacks that were not needed, each with the note on the one that had read nearly all. */
  private readonly skipped = new Map<string, string>();
  /** The private places that guessing gets wrong. Reading the others, such as a form's fixed words, shows nothing. */
  private readonly unguessable: number[];

  constructor(
    private readonly context: TextContext,
    private readonly results: AttackResults<Guesses, TextAttack>,
  ) {
    const { observed, commonest, length } = context;
    this.unguessable = privatePlaces(observed).filter((at) => observed.inputIds.data[at] !== commonest[at % length]);
  }

  /** Whether to run a costly attack: one of `options` asks for it, or no cheaper one within reach has read nearly all. */
  isNeeded(name: string, attacker: 'model' | 'transform', ...options: (keyof TextAuditOptions)[]): boolean {
    const { given, exhaustive } = this.context.settings;
    const isAskedFor = (option: keyof TextAuditOptions): boolean =>
      Boolean(given[option]) && !(option === 'repeats' && given.repeats === 1);
    if (exhaustive ?? options.some(isAskedFor)) return true;
    const reader = this.results
      .all()
      .find((attack) => (attacker === 'transform' || attack.attacker === 'model') && this.isNearlyAll(attack));
    if (reader)
      this.skipped.set(
        name,
        `"${reader.name}" read ${percent(this.shareRead(reader))} of the sent tokens that cannot be guessed`,
      );
    return !reader;
  }

  /** Whether an attack so far leaves nothing for more effort to find. */
  hasReadNearlyAll(): boolean {
    return !this.context.settings.exhaustive && this.results.all().some((attack) => this.isNearlyAll(attack));
  }

  /** Notes the attacks that the settings left out, and those that were skipped. */
  note(): void {
    const { settings, notes } = this.context;
    const left = Object.entries({
      'beam search': settings.beamWidth === 0,
      'beam search without pairs': settings.quick && settings.beamWidth > 0,
      'hidden states': settings.hiddenLayers === 0,
      'few example pairs': settings.pairCounts.length === 0,
      'repeated requests': settings.repeats === 1,
    }).flatMap(([name, isLeftOut]) => (isLeftOut ? [name] : []));
    if (left.length > 0) notes.push(`These attacks were left out, and may recover more: ${left.join('; ')}.`);
    for (const reason of new Set(this.skipped.values())) {
      const names = [...this.skipped].flatMap(([name, other]) => (other === reason ? [name] : []));
      notes.push(
        `${reason}, so these costlier attacks were skipped: ${names.join('; ')}. Add --exhaustive to run them.`,
      );
    }
  }

  private isNearlyAll(attack: TextAttack): boolean {
    const shares = [this.shareRead(attack), attack.names?.tokens.value ?? 1, attack.numbers?.tokens.value ?? 1];
    return Math.min(...shares) >= NEARLY_ALL[this.context.settings.quick ? 'quick' : 'full'];
  }

  private shareRead(attack: TextAttack): number {
    const guesses = this.results.readingOf(attack);
    const hits = this.unguessable.filter((at) => guesses[at] === this.context.observed.inputIds.data[at]);
    return hits.length / Math.max(1, this.unguessable.length);
  }
}
