import { ValueError } from '@sg/foundation';
import { KINDS, type Detector, type Kind } from './detector';
import { UserTerms, type Term } from './user-terms';

/** What to hide, and what to leave. */
export interface DetectionOptions {
  /** Detectors to run beside the built-in ones. */
  detectors?: readonly Detector[];
  /** Whether the word list and the patterns run. They do by default. */
  builtIn?: boolean;
  /** Terms, in any case, and patterns that are hidden wherever they stand. They win over `keep` and `exempt`. */
  always?: readonly (string | RegExp | { match: string | RegExp; kind: Kind })[];
  /** Terms, in any case, and patterns that stay readable, except as a part of a whole value such as an e-mail address. */
  keep?: readonly (string | RegExp)[];
  /** Kinds that stay readable. */
  exempt?: readonly Kind[];
}

/** Options that have been checked. */
export interface Detection {
  detectors: readonly Detector[];
  builtIn: boolean;
  always: UserTerms;
  keep: UserTerms;
  exempt: ReadonlySet<Kind>;
}

const OPTIONS = ['detectors', 'builtIn', 'always', 'keep', 'exempt'];

function checkKind(kind: Kind, where: string): Kind {
  if (KINDS.includes(kind)) return kind;
  throw new ValueError(`${where} has the unknown kind ${JSON.stringify(kind)}. Choose from ${KINDS.join(', ')}.`);
}

function checkList<Item>(list: readonly Item[] | undefined, name: string): readonly Item[] {
  if (list === undefined || Array.isArray(list)) return list ?? [];
  throw new ValueError(`The option ${name} must be an array, but its type is ${typeof list}. Put it in brackets.`);
}

function checkMatch(match: unknown, where: string): string | RegExp {
  if (match instanceof RegExp || (typeof match === 'string' && match.trim() !== '')) return match;
  throw new ValueError(`${where} must be a regular expression, or a string that is not blank. Correct or remove it.`);
}

/** Checks the options, and prepares the user's terms. No error quotes a term. */
export function checkOptions(options: DetectionOptions): Detection {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined)
    throw new ValueError(`There is no option "${unknown}". Choose from ${OPTIONS.join(', ')}.`);
  const { builtIn = true } = options;
  if (typeof builtIn !== 'boolean')
    throw new ValueError(`The option builtIn must be true or false, but its type is ${typeof builtIn}.`);
  const detectors = checkList(options.detectors, 'detectors');
  const broken = detectors.findIndex((detector) => typeof detector?.detect !== 'function');
  if (broken >= 0)
    throw new ValueError(`detectors[${broken}] has no detect method. If it is a promise, await it first.`);
  const always = checkList(options.always, 'always').map((term, i): Term => {
    const where = `always[${i}]`;
    if (typeof term !== 'object' || term === null || term instanceof RegExp) return { match: checkMatch(term, where) };
    return { match: checkMatch(term.match, `${where}.match`), kind: checkKind(term.kind, where) };
  });
  const keep = checkList(options.keep, 'keep').map((term, i) => ({ match: checkMatch(term, `keep[${i}]`) }));
  const exempt = new Set(checkList(options.exempt, 'exempt').map((kind) => checkKind(kind, 'The option exempt')));
  return { detectors, builtIn, always: new UserTerms(always), keep: new UserTerms(keep), exempt };
}
