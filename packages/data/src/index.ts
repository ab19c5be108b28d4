export { readConfigFile, type ReadConfigOptions } from './read-config-file';
export { readRecords } from './read-records';
export { plainName as plainFieldName } from './record-fields';
export type {
  DecodeOptions,
  ReadRecordsOptions,
  RecordContent,
  RecordFormat,
  RecordLayout,
  RecordPlace,
  TextRecord,
} from './text-record';
