export { lookUpTokens, type LookupKind, type LookUpTokensOptions } from './lookups/look-up-tokens';
export type { LookupReading, LookupReadings } from './lookups/lookup';
export type { Metric, Values } from './metric';
export { pacAdvantage } from './pac-advantage';
export { percentageChangedIds } from './percentage-changed-ids';
export {
  QuantileMetric,
  type Interpolation,
  type NanStrategy,
  type QuantileMetricOptions,
  type QuantileState,
} from './quantile-metric';
export { RankMetric, type RankState, type RankSummary } from './rank-metric';
export { reconstructionRanks, type ReconstructionRanksOptions } from './reconstruction-ranks';
export { TableMetric, type Table, type TableState } from './table-metric';
