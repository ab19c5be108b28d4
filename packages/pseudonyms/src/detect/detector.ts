/** The kinds of value that can be hidden. */
export const KINDS = [
  'person',
  'place',
  'organization',
  'name',
  'word',
  'email',
  'url',
  'ip',
  'phone',
  'date',
  'address',
  'card',
  'iban',
  'id',
  'key',
  'amount',
  'number',
] as const;

/**
 * What a hidden value is. `name` is a proper name of no known kind, `word` is any other word that is not known to be
 * harmless, and `id` is a national id or another code that holds digits.
 */
export type Kind = (typeof KINDS)[number];

/** A stretch of a text, from `start` up to but not including `end`, counted as JavaScript counts. */
export interface Span {
  start: number;
  end: number;
  kind: Kind;
}

/** Finds values to hide. Spans may overlap and come in any order. If it throws, nothing is sent. */
export interface Detector {
  /** The spans of `text` to hide. */
  detect(text: string): readonly Span[] | Promise<readonly Span[]>;
}
