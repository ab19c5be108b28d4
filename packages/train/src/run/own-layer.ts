import { ValueError } from '@sg/foundation';
import { BaseNoiseLayer } from '@sg/noise-layers';

/**
 * A noise layer of your own, or a function that makes one for the model. To be saved, its class needs a static
 * `typeName` and must set `options`. To load the transform, pass the class in `layerClasses`.
 */
export type OwnNoiseLayer<Context> = BaseNoiseLayer | ((context: Context) => BaseNoiseLayer);

/** The layer that the option `noiseLayer` stands for, if it is given. */
export function makeOwnLayer<Context>(
  given: OwnNoiseLayer<Context> | undefined,
  context: Context,
): BaseNoiseLayer | undefined {
  if (given === undefined) return undefined;
  const isFunction = typeof given === 'function' && !(given.prototype instanceof BaseNoiseLayer);
  const layer = isFunction ? given(context) : given;
  if (layer instanceof BaseNoiseLayer) return layer;
  throw new ValueError('"noiseLayer" must be an instance of a BaseNoiseLayer, or a function that returns one.');
}

/** What a checkpoint calls the user's layer. */
export function ownLayerName(layer: BaseNoiseLayer | undefined): string | undefined {
  return layer && (layer.constructor as typeof BaseNoiseLayer).typeName;
}
