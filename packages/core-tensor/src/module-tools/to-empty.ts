import { checkOptions, ValueError } from '@sg/foundation';
import type { Module } from '../module/module';
import type { Parameter } from '../module/parameter';

/** Where {@link toEmpty} puts tensors. */
export interface ToEmptyOptions {
  /** Backend memory, host memory (also for null), or `meta`, which drops the values. */
  device: 'backend' | 'host' | 'meta' | null;
  /** Whether to include submodules. The default is true. */
  recurse?: boolean;
}

const emptied = new WeakSet<Parameter>();

/** Whether {@link toEmpty} dropped the values. A new parameter is `meta` too, but only because it starts lazily. */
export function wasEmptied(tensor: Parameter): boolean {
  return tensor.device === 'meta' && emptied.has(tensor);
}

function move(tensor: Parameter, device: ToEmptyOptions['device']): void {
  if (device === 'meta') {
    tensor.reset();
    emptied.add(tensor);
    return;
  }
  if (tensor.device === 'meta') tensor.load({ data: new Float32Array(tensor.size), shape: tensor.shape });
  if (device === 'backend') void tensor.value;
  else if (tensor.device === 'file') tensor.load({ data: tensor.read(), shape: tensor.shape });
  else tensor.offload();
}

/**
 * Gives parameters and buffers storage on a device without making initial values: one that has no values yet gets
 * zeros, and the others keep theirs. The device `meta` drops all values instead.
 *
 * @returns `module` itself.
 */
export function toEmpty<Moved extends Module>(module: Moved, options: ToEmptyOptions): Moved {
  const { recurse = true } = checkOptions('toEmpty', options, ['device', 'recurse']);
  const { device } = options;
  if (![null, 'backend', 'host', 'meta'].includes(device)) {
    throw new ValueError(`The device "${device}" is unknown. Use "backend", "host" or "meta".`);
  }
  const children = recurse ? [] : module.namedChildren().map(([name]) => `${name}.`);
  for (const [name, tensor] of module.namedTensors({ removeDuplicate: false })) {
    if (!children.some((prefix) => name.startsWith(prefix))) move(tensor, device);
  }
  return module;
}
