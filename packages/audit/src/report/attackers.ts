import type { Estimate } from '../statistics';
import type { Attacker, AttackResult } from './report';

/** Each knows all that the earlier ones do. */
const KNOWLEDGE: Record<Attacker, string> = {
  nothing: 'typical data, and nothing of the request',
  model: 'the model only',
  pairs: 'example pairs',
  transform: 'the transform, or any number of example pairs',
};

/** What an attack is, before its result is known. */
export type AttackLabel = Pick<AttackResult, 'name' | 'attacker' | 'training' | 'isCustom'> & { repeats?: number };

/** An attack's result. Its name and what it knows both carry the number of repeats. */
export function describeAttack(
  { name, attacker, repeats = 1, training, isCustom }: AttackLabel,
  { value, interval }: Estimate,
): AttackResult {
  return {
    name: repeats > 1 ? `${name}, ${repeats} repeats` : name,
    knows: KNOWLEDGE[attacker] + (repeats > 1 ? `, and ${repeats} requests with the same input` : ''),
    recovered: value,
    interval,
    attacker,
    repeats,
    ...(training && { training }),
    ...(isCustom && { isCustom }),
  };
}

export function strongestFirst<Attack extends AttackResult>(attacks: readonly Attack[]): Attack[] {
  return [...attacks].sort((a, b) => b.recovered - a.recovered || a.repeats - b.repeats);
}

/** Of attacks that come strongest first, the first for each thing that an attacker may know. */
export function strongestOfEach<Attack extends AttackResult>(attacks: readonly Attack[]): Attack[] {
  return attacks.filter((attack) => attack === attacks.find(({ knows }) => knows === attack.knows));
}

/** Whether one who can mount `own` can also mount `other`. */
export function canAlsoMount(own: AttackResult, other: AttackResult): boolean {
  const order = Object.keys(KNOWLEDGE);
  return order.indexOf(other.attacker) <= order.indexOf(own.attacker) && other.repeats <= own.repeats;
}

/** The warning for an attacker whose training was cut short. */
export function unconvergedNote(attacker: string, steps: number): string {
  return `${attacker} had not converged when its ${steps} steps ran out, so its figures are a loose lower bound. Raise --steps.`;
}
