import { AttributeError, checkOptions, formatShape, ValueError } from '@sg/foundation';
import type { Module } from '../module/module';
import type { Parameter } from '../module/parameter';
import { setModuleAttr } from './set-module-attr';
import { wasEmptied } from './to-empty';

function tensorToTie(tensors: ReadonlyMap<string, Parameter>, name: string, side: 'source' | 'target'): Parameter {
  const tensor = tensors.get(name);
  if (!tensor) {
    throw new AttributeError(`The ${side} module has no parameter or buffer "${name}". Check sourceToTargetMap.`);
  }
  if (wasEmptied(tensor)) {
    throw new ValueError(`The ${side}'s "${name}" is on the meta device. Load its values or call materialize() first.`);
  }
  return tensor;
}

/**
 * Makes the target module use the source module's own parameters and buffers, so that a change shows in both.
 * `sourceToTargetMap` pairs their dotted names; by default, every name of the source is paired with itself.
 * After an error, nothing has changed.
 *
 * @throws AttributeError if a name does not exist.
 * @throws ValueError if shapes differ, or if `toEmpty` moved either tensor to the `meta` device.
 */
export function tieParametersAndBuffers(
  sourceModule: Module,
  targetModule: Module,
  options: { sourceToTargetMap?: Readonly<Record<string, string>> } = {},
): void {
  const { sourceToTargetMap } = checkOptions('tieParametersAndBuffers', options, ['sourceToTargetMap']);
  const sources = new Map(sourceModule.namedTensors({ removeDuplicate: false }));
  const targets = new Map(targetModule.namedTensors({ removeDuplicate: false }));
  const names = sourceToTargetMap ? Object.entries(sourceToTargetMap) : [...sources.keys()].map((name) => [name, name]);
  const ties = names.map(([from, to]) => {
    const source = tensorToTie(sources, from, 'source');
    const target = tensorToTie(targets, to, 'target');
    const given = formatShape(source.shape);
    const needed = formatShape(target.shape);
    if (given !== needed) {
      throw new ValueError(
        `The source's "${from}" has shape ${given}, but the target's "${to}" has shape ${needed}. Tie only equal shapes.`,
      );
    }
    return { to, source, target };
  });
  for (const { to, source, target } of ties) {
    setModuleAttr(targetModule, to, source);
    if (target !== source) target.offload();
  }
}
