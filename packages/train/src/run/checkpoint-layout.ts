import { openCheckpoint } from '../loop/checkpoint';
import type { RunConfig } from './config';

/** How a run is described in its checkpoint. */
export interface CheckpointLayout {
  /** The config of the run that is resumed. It is empty for a new run. */
  earlierConfig: RunConfig;
  /** What the names of the noise layer's tensors start with. */
  layerName: string;
  /** The version that wrote this layout, if it is not today's. */
  version?: '0.1';
  /** The checkpoint's `settings`. */
  describe(config: RunConfig, identity: object): Record<string, unknown>;
}

const NEW_RUN: CheckpointLayout = {
  earlierConfig: {},
  layerName: 'layer',
  describe: (config, identity) => ({ config, ...identity }),
};

/** Image runs of version 0.1 put all settings on one level. Without a seed, they shuffled by the seed 0. */
function flatLayout(settings: Record<string, unknown>): CheckpointLayout {
  const { model: _model, data: _data, processes: _processes, ...config } = settings;
  return {
    earlierConfig: { seed: 0, ...config },
    layerName: 'noiseLayer',
    version: '0.1',
    describe: ({ seed, ...rest }, identity) => ({
      ...rest,
      ...identity,
      seed: seed === 0 && settings.seed === undefined ? undefined : seed,
    }),
  };
}

/** The layout of the checkpoint at `resumedPath`, which a resumed run keeps, or else that of a new run. */
export function checkpointLayout(resumedPath?: string): CheckpointLayout {
  if (resumedPath === undefined) return NEW_RUN;
  const { settings } = openCheckpoint(resumedPath).state;
  return settings.config ? { ...NEW_RUN, earlierConfig: settings.config } : flatLayout(settings);
}
