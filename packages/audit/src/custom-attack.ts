import { ValueError } from '@sg/foundation';

/** An attack of your own. The audit scores it as it does the others, and it counts in the verdicts. */
export interface CustomAttack<Input, Output> {
  /** What the report calls it. */
  name: string;
  /** What it needs: only the `model`, or also the `transform`. Only the second may call `input.protect`. */
  attacker: 'model' | 'transform';
  /** Reconstructs the inputs from what the host has. It is never given the originals. */
  run(input: Input): Output | Promise<Output>;
}

/** What every custom attack is given. */
export interface CustomAttackControls {
  /** Aborted when the audit is stopped. */
  signal?: AbortSignal;
  /** Call it with the share of the work that is done, so that progress messages can give the time left. */
  onProgress(share: number): void;
}

/** Refuses attacks that could not be reported, before the audit starts. */
export function checkCustomAttacks(attacks: readonly CustomAttack<never, unknown>[] = []): void {
  if (!Array.isArray(attacks)) throw new ValueError('"attacks" is not a list. Put a single attack in brackets.');
  attacks.forEach((attack, index) => {
    const { name, attacker, run } = attack ?? {};
    if (typeof name !== 'string' || !name.trim() || typeof run !== 'function')
      throw new ValueError(`attacks[${index}] is not an attack. Give an object with "name", "attacker" and "run".`);
    if (attacker !== 'model' && attacker !== 'transform')
      throw new ValueError(
        `The attack "${name}" does not say what it needs. Set "attacker" to "model" or "transform".`,
      );
    if (attacks.findIndex((other) => other.name === name) < index)
      throw new ValueError(`Two attacks are called "${name}". Rename one.`);
  });
}

/** Keeps an attack that is reported as needing only the model from using the transform. */
export function checkMayProtect({ name, attacker }: CustomAttack<never, unknown>): void {
  if (attacker === 'transform') return;
  throw new ValueError(
    `The attack "${name}" called protect(), which takes the transform. Set its "attacker" to "transform".`,
  );
}
