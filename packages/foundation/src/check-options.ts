import { ValueError } from './errors';

/** What {@link checkOptions} needs to know about a call. */
export interface OptionRules {
  /** Lets other names pass, as those of a subclass or a wrapped model must, unless one looks like a misspelling. */
  allowOthers?: boolean;
  /** How many arguments came after the options. */
  surplus?: number;
}

function simplified(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}

/** Whether two names differ only in case, in underscores, or by one letter that is changed, added or swapped. */
function looksLike(given: string, known: string): boolean {
  const a = simplified(given);
  const b = simplified(known);
  if (a === b) return true;
  if (b.length < 4) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  const afterA = a.slice(at + 1);
  const afterB = b.slice(at + 1);
  return isSwap || afterA === afterB || afterA === b.slice(at) || a.slice(at) === afterB;
}

/** What `value` is, if it cannot be an options object. The value itself may be private, so it is never shown. */
function wrongKind(value: unknown): string | undefined {
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Symbol.iterator in value!) return 'a list';
  if ('dataId' in value! || ('data' in value! && 'shape' in value)) return 'a tensor';
  return 'forward' in value! && 'hooks' in value ? 'a module' : undefined;
}

/**
 * Refuses options that would be ignored: a value where the options object belongs, as Python's order would put it, or
 * a name that is not among `names`. Null stands for Python's `None`, so the result leaves out every null.
 *
 * @param owner - The function or class, for the message.
 */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options | null | undefined,
  names: readonly (keyof Options & string)[],
  { allowOthers = false, surplus = 0 }: OptionRules = {},
): Options {
  const given = (options ?? {}) as Record<string, unknown>;
  const known: readonly string[] = names;
  const found = wrongKind(given) ?? (surplus > 0 ? 'too many arguments' : undefined);
  if (found) {
    const remedy = known.length > 0 ? `Pass options by name, in one object: { ${known.join(', ')} }` : 'Pass none';
    throw new ValueError(`${owner} was given ${found}, which it would ignore. ${remedy}.`);
  }
  let result = given;
  for (const name of Object.keys(given)) {
    const value = given[name];
    if (known.includes(name)) {
      if (value !== null) continue;
      if (result === given) result = { ...given };
      delete result[name];
    } else if (value !== undefined) {
      const meant = known.find((other) => looksLike(name, other));
      if (allowOthers && !meant) continue;
      const remedy = meant ? `Write "${meant}"` : `Its options are ${known.join(', ')}`;
      throw new ValueError(`${owner} has no option "${name.slice(0, 60)}". ${remedy}.`);
    }
  }
  return result as Options;
}

/** `options` without its null values, for a schema in which null, like Python's `None`, means that none was given. */
export function withoutNulls<Options>(options: Options): Options {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) return options;
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null)) as Options;
}
