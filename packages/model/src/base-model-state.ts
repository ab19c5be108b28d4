import {
  BatchNorm,
  Dropout,
  Embedding,
  freeze,
  LayerNorm,
  Linear,
  ReLU,
  RMSNorm,
  Sequential,
  type Module,
} from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import { isPlainObject } from './map-tensors';

type State = Record<string, unknown>;

/** A layer of `@sg/core-tensor`, and how to read its constructor's options back. */
interface KnownLayer {
  Layer: new (options: never) => Module;
  optionsOf: (layer: never) => State;
}

function known<Layer extends Module>(
  Layer: new (options: never) => Layer,
  optionsOf: (layer: Layer) => State,
): KnownLayer {
  return { Layer, optionsOf };
}

const LAYERS = new Map<unknown, KnownLayer>(
  Object.entries({
    Linear: known(Linear, ({ weight, bias }) => ({
      inFeatures: weight.shape[1],
      outFeatures: weight.shape[0],
      bias: Boolean(bias),
    })),
    Embedding: known(Embedding, ({ weight, scale }) => ({
      numEmbeddings: weight.shape[0],
      embeddingDim: weight.shape[1],
      scale,
    })),
    ReLU: known(ReLU, () => ({})),
    Dropout: known(Dropout, ({ p }) => ({ p })),
    LayerNorm: known(LayerNorm, (layer) => ({ width: layer.weight.size, eps: layer['eps'] })),
    RMSNorm: known(RMSNorm, (layer) => ({ width: layer.weight.size, eps: layer['eps'], offset: layer['offset'] })),
    BatchNorm: known(BatchNorm, (layer) => ({
      numFeatures: layer['numFeatures'],
      eps: layer['eps'],
      momentum: layer['momentum'],
      affine: Boolean(layer.weight),
      trackRunningStats: Boolean(layer.runningMean),
    })),
    Sequential: known(Sequential, (layer) => ({
      layers: layer.namedChildren().map(([, child]) => describeModule(child)),
    })),
  }),
);

/** The dotted name of the first value in `value` that JSON would lose or change. */
function findNonJson(value: unknown, path = 'state', depth = 0): string | undefined {
  if (value === null || ['string', 'boolean', 'undefined'].includes(typeof value) || Number.isFinite(value))
    return undefined;
  if (depth > 64 || !(Array.isArray(value) || isPlainObject(value))) return path;
  for (const [key, entry] of Object.entries(value)) {
    const found = findNonJson(entry, `${path}.${key}`, depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** A module's settings as JSON: from its own `getState`, or those of a layer of `@sg/core-tensor`, or else its class's name. */
export function describeModule(module: Module): State {
  const { getState } = module as { getState?: () => unknown };
  if (getState) {
    const state = getState.call(module);
    const bad = isPlainObject(state) ? findNonJson(state) : 'state';
    if (!bad) return state as State;
    throw new ValueError(
      `The base model's ${bad} is not JSON. Leave it out of getState: weights are saved separately.`,
    );
  }
  for (const [coreLayer, { Layer, optionsOf }] of LAYERS) {
    if (module.constructor !== Layer) continue;
    const isFrozen = module instanceof BatchNorm && !module.affine && !module.trackRunningStats;
    return { coreLayer, options: optionsOf(module as never), ...(isFrozen && { isFrozen }) };
  }
  return { className: module.constructor.name };
}

/** The module that {@link describeModule} described, if it is made of the layers of `@sg/core-tensor` alone. */
export function buildCoreModule({ coreLayer, options, isFrozen }: State): Module | undefined {
  const Layer = LAYERS.get(coreLayer)?.Layer;
  if (!Layer || !isPlainObject(options)) return undefined;
  if (Layer === Sequential) {
    const layers = [options.layers].flat().map((child) => (isPlainObject(child) ? buildCoreModule(child) : undefined));
    return layers.includes(undefined) ? undefined : new Layer({ layers } as never);
  }
  const module = new Layer(options as never);
  if (isFrozen) freeze(module);
  return module;
}
