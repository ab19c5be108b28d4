export {
  decodePromptEmbeds,
  type ProxyOptions,
  type RequestRecord,
  type RunningServer,
  type ServerOptions,
  type UpstreamKind,
} from '@sg/server';
export { startHost, type HostOptions, type PredictorHostOptions } from './start-host';
export { startProxy } from './start-proxy';
