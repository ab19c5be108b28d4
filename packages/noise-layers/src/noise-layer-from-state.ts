import { checkOptions, ValueError } from '@sg/foundation';
import { BaseNoiseLayer } from './base-noise-layer';
import { CloakNoiseLayer } from './image/cloak-noise-layer';
import {
  CloakNoiseLayer1,
  CloakNoiseLayer2,
  CloakNoiseLayer2NoClip,
  CloakNoiseLayerOneShot,
} from './image/cloak-variants';
import { PatchCloakNoiseLayerFrequencySpace } from './image/patch-cloak-frequency-space';
import { PatchCloakNoiseLayer } from './image/patch-cloak-noise-layer';
import {
  PatchCloakNoiseLayer1,
  PatchCloakNoiseLayer2,
  PatchCloakNoiseLayer2NoClip,
} from './image/patch-cloak-variants';
import { parseState, type NoiseLayerStateOptions, type StoredNoiseLayerState } from './noise-layer-state';
import { BudgetCloak } from './text/budget-cloak';
import { DiffusionCloak } from './text/diffusion-cloak';
import { TransformerCloak } from './text/transformer-cloak';
import type { TransformerType } from './text/transformer-parameter-model';

/** A class whose layers can be saved and loaded again. Its constructor sets `this.options` to the JSON that it takes. */
export interface NoiseLayerClass {
  /** What a saved state calls the class. It must be the class's own, and unlike that of any other. */
  readonly typeName: string;
  /** Makes a layer from the saved options. */
  new (options: never): BaseNoiseLayer;
}

/** How to rebuild a layer. */
export interface NoiseLayerFromStateOptions extends NoiseLayerStateOptions {
  /** The transformer class that a text layer was made with. It goes to any layer whose options have a `config`. */
  transformerType?: TransformerType;
  /** Your own classes, beside this package's. A state only names its class, so that loading runs no code but yours. */
  layerClasses?: readonly NoiseLayerClass[];
}

const TEXT_LAYERS: NoiseLayerClass[] = [TransformerCloak, DiffusionCloak, BudgetCloak];

const LAYERS: NoiseLayerClass[] = [
  ...TEXT_LAYERS,
  CloakNoiseLayer,
  CloakNoiseLayer1,
  CloakNoiseLayer2,
  CloakNoiseLayer2NoClip,
  CloakNoiseLayerOneShot,
  PatchCloakNoiseLayer,
  PatchCloakNoiseLayer1,
  PatchCloakNoiseLayer2,
  PatchCloakNoiseLayer2NoClip,
  PatchCloakNoiseLayerFrequencySpace,
];

function checkLayerClasses(layerClasses: readonly NoiseLayerClass[]): void {
  if (!Array.isArray(layerClasses) || !layerClasses.every((Layer) => Layer?.prototype instanceof BaseNoiseLayer)) {
    throw new ValueError('"layerClasses" must list subclasses of BaseNoiseLayer. Pass the classes, not instances.');
  }
  const all = [...LAYERS, ...layerClasses];
  for (const Layer of layerClasses) {
    const isTaken = all.some((Other) => Other !== Layer && Other.typeName === Layer.typeName);
    if (Object.hasOwn(Layer, 'typeName') && !isTaken) continue;
    throw new ValueError(
      `${Layer.name} shares the typeName "${Layer.typeName}" with another class. Give it a static typeName of its own.`,
    );
  }
}

/**
 * Rebuilds a layer from what its `getState` gave: one of this package's, or of `layerClasses`. The state is checked, and
 * it can name no code to run and no file to read. Pass `dropGenerator` for a layer that will protect real data.
 */
export function noiseLayerFromState(
  state: StoredNoiseLayerState,
  options: NoiseLayerFromStateOptions = {},
): BaseNoiseLayer {
  const {
    transformerType,
    layerClasses = [],
    dropGenerator,
  } = checkOptions('noiseLayerFromState', options, ['transformerType', 'layerClasses', 'dropGenerator'], {
    allowOthers: true,
  });
  checkLayerClasses(layerClasses);
  const { type, options: saved } = parseState(state);
  const classes = [...LAYERS, ...layerClasses];
  const Layer = classes.find(({ typeName }) => typeName === type);
  if (!Layer) {
    const known = classes.map(({ typeName }) => typeName).join(', ');
    throw new ValueError(
      `There is no noise layer "${type.slice(0, 60)}". If the class is your own, load it from a program, and pass it in "layerClasses". Otherwise upgrade @sg/noise-layers, which has ${known}.`,
    );
  }
  const takesTransformer = TEXT_LAYERS.includes(Layer) || (transformerType !== undefined && 'config' in saved);
  const layer = new Layer((takesTransformer ? { ...saved, transformerType } : saved) as never);
  layer.setState(state, { dropGenerator });
  return layer;
}
