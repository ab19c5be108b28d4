// The readers of text files, for programs that need no TensorFlow.js.
export { readRecords } from './data/read-records';
export type {
  DecodeOptions,
  ReadRecordsOptions,
  RecordContent,
  RecordLayout,
  RecordPlace,
  TextRecord,
} from './data/text-record';
