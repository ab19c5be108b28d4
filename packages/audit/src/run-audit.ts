import { evalMode, type Module } from '@sg/core-tensor';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import { AttackResults, type Scorer } from './attack-results';
import { checkCustomAttacks, type CustomAttack } from './custom-attack';
import type { AttackResult } from './report/report';
import { inSession, type AuditControls, type Session } from './session';

/** What differs between audits: the kind of input, and what the model does with it. */
export interface AuditTask<Reading, Attack extends AttackResult, Custom, Cost, Details> extends Scorer<
  Reading,
  Attack
> {
  /** What the protection costs the model. */
  measureCost(): Promise<Cost>;
  /** Runs the built-in attacks. */
  attack(results: AttackResults<Reading, Attack>): Promise<void>;
  runCustom(attack: Custom): Promise<Reading>;
  /** The best reading that takes no observation. */
  guess(): Reading | Promise<Reading>;
  /** The rest of the report, such as its samples. */
  describe(results: AttackResults<Reading, Attack>, guess: Reading): Promise<Details>;
  dispose?(): Promise<void>;
}

/** What an audit runs. The modules are in evaluation mode while it lasts. */
export interface AuditSubject {
  modules: Module[];
  noiseLayer?: BaseNoiseLayer;
}

/** What every audit finds. */
export interface Findings<Attack> {
  attacks: Attack[];
  guessing: Attack;
  notes: string[];
}

/** The course of every audit: prepare, measure the cost, attack, and compare with guessing. */
export async function runAudit<
  Reading,
  Attack extends AttackResult,
  Custom extends CustomAttack<never, unknown>,
  Cost,
  Details,
>(
  { modules, noiseLayer }: AuditSubject,
  options: AuditControls & { attacks?: readonly Custom[] },
  prepare: (session: Session) => Promise<AuditTask<Reading, Attack, Custom, Cost, Details>>,
): Promise<Findings<Attack> & Cost & Details> {
  checkCustomAttacks(options.attacks);
  const modes = modules.map((module) => evalMode(module));
  const audit = inSession(noiseLayer, options, async (session) => {
    const task = await prepare(session);
    try {
      // The user's code runs first, so that a fault in it costs no wait.
      const custom = new Map<Custom, Reading>();
      for (const attack of options.attacks ?? []) {
        session.progress(`Running "${attack.name}"`);
        custom.set(attack, await task.runCustom(attack));
      }
      const cost = await task.measureCost();
      const results = new AttackResults(task);
      await task.attack(results);
      const taken = new Set(['Guessing', ...results.all().map(({ name }) => name)]);
      for (const [{ name, attacker }, reading] of custom)
        results.add({ name: taken.has(name) ? `${name} (custom)` : name, attacker, isCustom: true }, reading);
      const guess = await task.guess();
      const guessing = task.score({ name: 'Guessing', attacker: 'nothing' }, guess);
      const details = await task.describe(results, guess);
      return { ...cost, attacks: results.all(), guessing, ...details, notes: session.notes };
    } finally {
      await task.dispose?.();
    }
  });
  return audit.finally(() => modes.reverse().forEach((mode) => mode.dispose()));
}
