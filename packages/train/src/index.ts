export { AdamW, type AdamWOptions, type AdamWSettings } from './optimizer/adamw';
export { scheduleFactor, type Schedule } from './optimizer/schedule';

export type { Communicator } from './distributed/communicator';
export { connectMpi, type MpiCommunicator } from './distributed/mpi';

export { compileTrainingStep, type TrainingStep, type TrainingStepOptions } from './loop/compile-training-step';
export type { CheckpointOptions, RunControls, TrainingOptions, TrainingProgress } from './loop/options';
export { ProgressBar, type ProgressBarOptions } from './loop/progress-bar';
export type { Batch, BatchSource, Losses, LossFunction, Phase, TrainingTask } from './loop/task';
export { DivergenceError, train, type TrainingResult } from './loop/train';

export { MemoryError, type MemoryPlan } from './memory/plan-memory';

export type { RunConfig } from './run/config';
export type { Objective } from './run/objective';
export type { RunOptions, RunResult } from './run/options';
export type { OwnNoiseLayer } from './run/own-layer';

export { readConfigFile, readRecords } from '@sg/data';
export type {
  DecodeOptions,
  ReadConfigOptions,
  ReadRecordsOptions,
  RecordContent,
  RecordPlace,
  TextRecord,
} from '@sg/data';

export type { ImageInput } from './image/batches';
export { readImageTrainingConfig, type ImageTrainingConfig } from './image/config';
export { measureImageTransform, type ImageMeasures, type MeasureImagesOptions } from './image/measure';
export type { ImageLayerContext, ImageRecipe, ImageRecipeContext } from './image/recipe';
export {
  trainImageTransform,
  type ImageTrainingOptions,
  type ImageTrainingResult,
} from './image/train-image-transform';

export type { TextInput } from './text/batch';
export { readTextTrainingConfig, type TextTrainingConfig } from './text/config';
export { evaluateTextProtocol, type TextMeasures, type TextProtocolOptions } from './text/protocol';
export type {
  EmbeddingPair,
  TextLayerContext,
  TextObjective,
  TextRecipe,
  TextRecipeContext,
} from './text/recipes/recipe';
export type { ResolvedTextSettings, TextTrainingSettings } from './text/settings';
export { trainTextTransform, type TextTrainingOptions, type TextTrainingResult } from './text/train-text-transform';
export type { TemplateFrame, TextWindow } from './text/windows';

export type { Agreement, AgreementKind } from './text/agreement';
export type { CorpusOptions } from './text/corpus';
export type { LookupMeasures } from './text/measure-lookups';
export {
  evaluatePredictorTransform,
  type PredictorMeasures,
  type PredictorProtocolOptions,
} from './text/predictor-protocol';

export { fitBagOfWords, type BagExample, type BagOfWords } from './bag-of-words';
export type { SelectConfig } from './select/config';
export {
  trainSelectTransform,
  type SelectMeasures,
  type SelectTrainingOptions,
  type SelectTrainingResult,
} from './select/train-select-transform';
