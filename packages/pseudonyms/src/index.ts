export { KINDS, type Detector, type Kind, type Span } from './detect/detector';
export { findSpans, type DetectionOptions } from './detect/find-spans';
