import type { Kind } from './detect/detector';

/** One spelling of a hidden value, and what stands for it. */
export interface MappingEntry {
  /** What the value was taken for where it first stood. */
  readonly kind: Kind;
  /** The real value. */
  readonly value: string;
  /** What the host gets in its place. No two entries have the same one. */
  readonly pseudonym: string;
  /** How JSON text spelt the value, if it used an escape that is not needed, such as `\u00eb`. */
  readonly escaped?: string;
}

/**
 * A stretch of the prompt that restoring would otherwise get wrong: a link that holds a pseudonym, or readable text that
 * looks like another spelling of one.
 */
export interface MappingPhrase {
  /** The stretch as the host gets it. */
  readonly hidden: string;
  /** The stretch as it was. */
  readonly original: string;
}

/** The way back from one conversation's pseudonyms. It is plain JSON data, and as private as the text itself. */
export interface Mapping {
  /** The values, in order of first appearance. */
  readonly entries: readonly MappingEntry[];
  /** Stretches that are restored as a whole. */
  readonly phrases: readonly MappingPhrase[];
}
