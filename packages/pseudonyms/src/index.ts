export { KINDS, type Detector, type Kind, type Span } from './detect/detector';
export { findSpans, type DetectionOptions } from './detect/find-spans';
export type { PseudonymStyle } from './assign/assigner';
export type { HiddenSpan } from './assign/replace';
export type { TextPart } from './assign/source';
export { hide, type HiddenText, type HiddenTexts, type HideOptions } from './hide';
export { hidePrompt, restorePrompt, type HiddenPrompt, type PlainPrompt } from './hide-prompt';
export type { Mapping, MappingEntry, MappingPhrase } from './mapping';
export { restore, StreamRestorer, type RestoreOptions } from './restore/restore';
