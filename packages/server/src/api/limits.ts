import { ValueError } from '@sg/foundation';

/** A timer holds no more milliseconds than this. */
const MAX_MS = 2 ** 31 - 1;

/** The limits that `given` sets, and the defaults of the others. Each must be a whole number above 0. */
export function resolveLimits<Name extends string>(
  defaults: Record<Name, number>,
  given: Partial<Record<NoInfer<Name>, number>>,
): Record<Name, number> {
  const limits = { ...defaults };
  for (const name of Object.keys(defaults) as Name[]) {
    const value = (limits[name] = given[name] ?? defaults[name]);
    const most = name.endsWith('Ms') ? MAX_MS : Number.MAX_SAFE_INTEGER;
    if (!Number.isInteger(value) || value < 1 || value > most) {
      throw new ValueError(`${name} must be a whole number from 1 to ${most}, but it is ${value}.`);
    }
  }
  return limits;
}
