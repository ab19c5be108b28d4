import type { Module, Parameter } from '@sg/core-tensor';
import { formatShape, ValueError } from '@sg/foundation';
import { Backbone } from '../architectures/backbone';
import type { TextBaseModel } from './base-model-state';

/** A block's own tensors by name, as if it had no LoRA adapter. */
function pretrainedTensors(block: Module | undefined): Map<string, Parameter> {
  const tensors = block?.namedTensors().filter(([name]) => !/\.lora_[AB]\./.test(name));
  return new Map(tensors?.map(([name, tensor]) => [name.replace('.base_layer.', '.'), tensor]));
}

function describe(tensor: Parameter | undefined): string {
  return tensor ? `has shape ${formatShape(tensor.shape)}` : 'is absent';
}

/**
 * Pairs each tensor in the transformer blocks of a noise layer with the one at the same place in the base model.
 *
 * @throws ValueError if the layer has no such blocks, or if any names or shapes differ.
 */
export function matchingBlockTensors(layer: Module, base: TextBaseModel): [own: Parameter, pretrained: Parameter][] {
  const backbones = layer.namedModules().flatMap(([, module]) => (module instanceof Backbone ? [module] : []));
  if (backbones.length === 0) {
    throw new ValueError(
      "The noise layer has no transformer blocks to give the base model's weights. Leave out fromBaseModel.",
    );
  }
  return backbones.flatMap(({ layers }) =>
    layers.flatMap((block, index) => {
      const [owns, pretraineds] = [block, base.layers[index]].map(pretrainedTensors);
      return [...new Set([...owns.keys(), ...pretraineds.keys()])].map((name): [Parameter, Parameter] => {
        const own = owns.get(name);
        const pretrained = pretraineds.get(name);
        if (own && pretrained && describe(own) === describe(pretrained)) return [own, pretrained];
        throw new ValueError(
          `In block ${index}, "${name}" ${describe(own)} in the noise layer but ${describe(pretrained)} in the base model. Make the layer from the base model's config, without experts or other sizes, or leave out fromBaseModel.`,
        );
      });
    }),
  );
}
