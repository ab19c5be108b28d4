export type { RequestRecord } from './api/request-record';
export type { RunningServer, ServerOptions } from './api/server';
export { decodePromptEmbeds } from './host/decode-prompt-embeds';
export { startHost, type HostedModel, type HostOptions } from './host/host';
export {
  startPredictorHost,
  type HostedImageClassifier,
  type HostedPredictor,
  type PredictorHostOptions,
} from './host/predictor-host';
export { startProxy, type ProxyOptions } from './proxy';
export type { UpstreamKind } from './relay/dialects';
