import type { Kind, Span } from './detector';

/**
 * Finds whole values by their shape. No pattern checks a checksum or a range of numbers: a mistyped card is still
 * private, and a kind that depended on the digits would tell the host about them.
 *
 * Time is linear because each repeat is bounded, or cannot be followed by a failure.
 */
export interface Pattern {
  kind: Kind;
  /** Global. If a group is named `value`, it ends the match and only it is hidden. */
  regex: RegExp;
  /** Something quick to look for, which a text must hold for `regex` to match. */
  needs?: RegExp;
  accept?(value: string, match: RegExpExecArray): boolean;
}

/** Alternatives for a regular expression, from a list with spaces between them. `_` stands for a space. */
export function anyOf(list: string): string {
  return `(?:${list.trim().split(/\s+/).join('|').replaceAll('_', ' ')})`;
}

/** How many digits a value has. */
export function countDigits(value: string): number {
  return value.replace(/\D/g, '').length;
}

/** The matches of all patterns in a folded text, in the patterns' order. */
export function matchPatterns(text: string, patterns: readonly Pattern[]): Span[] {
  const spans: Span[] = [];
  const holds = new Map<RegExp, boolean>();
  for (const { kind, regex, needs, accept } of patterns) {
    if (needs && !holds.has(needs)) holds.set(needs, needs.test(text));
    if (needs && !holds.get(needs)) continue;
    regex.lastIndex = 0;
    for (let match; (match = regex.exec(text));) {
      const value = match.groups?.value ?? match[0];
      const end = regex.lastIndex;
      if (!accept || accept(value, match)) spans.push({ start: end - value.length, end, kind });
    }
  }
  return spans;
}
