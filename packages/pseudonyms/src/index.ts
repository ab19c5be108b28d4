export { KINDS, type Detector, type Kind, type Span } from './detect/detector';
