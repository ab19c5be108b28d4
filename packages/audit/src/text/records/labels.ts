import type { Prompt } from '@sg/hf-transformers';

/** A value that the host must not learn. */
export interface Identifier {
  /** Its text, as the record spells it. */
  value: string;
  /** Any name for its kind, such as `person`. The report counts each kind apart. */
  kind: string;
}

/** What you know of a record. None of it is sent. */
export interface RecordLabels {
  /** Its identifiers. If no attacked record has any, the audit plants made-up ones. */
  identifiers?: readonly Identifier[];
  /** Its class in something that the host should not learn, such as a diagnosis. */
  attribute?: string;
  /** The right answers, of which a reply needs one. The default is its completion or closing assistant turn. For a classifier, a label's name or number. */
  expected?: readonly string[];
}

/** A prompt, with or without labels. */
export type LabelledRecord = Prompt | (Exclude<Prompt, string> & RecordLabels);

/** Such records in memory or as a stream, such as those of `readLabelledRecords`. */
export type LabelledRecords = Iterable<LabelledRecord> | AsyncIterable<LabelledRecord>;
