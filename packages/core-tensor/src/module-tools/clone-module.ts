import { AttributeError, checkOptions, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { defaultGenerator, Generator } from '../generator';
import { Module } from '../module/module';
import { Parameter } from '../module/parameter';
import { TensorSlot } from '../module/tensor-slot';
import { findMember } from './find-member';

/** How to copy a module. */
export interface CloneModuleOptions {
  /** `backend` loads the copy into backend memory now. By default it stays in its file or in host memory until used. */
  device?: 'backend' | 'host';
  /** If false, the copy shares the original's parameters (not its buffers), so gradients reach them. Default: true. */
  detach?: boolean;
  /** Dotted names of parameters or buffers to leave out. A tied one stays under its other names. */
  ignoreParameters?: Iterable<string>;
  /** Dotted names of submodules to leave out. A shared one stays under its other names. */
  ignoreModules?: Iterable<string>;
}

type Fields = Record<string, unknown>;

function namesBelow(names: readonly string[], key: string): string[] {
  return names.filter((name) => name.startsWith(`${key}.`)).map((name) => name.slice(key.length + 1));
}

/** Copies in two passes: first what modules own, then everything else, which may refer to what they own. */
class Cloner {
  private readonly copies = new Map<unknown, unknown>();
  /** Copies of modules that had something left out, which other names of the same module must not share. */
  private readonly partial = new Map<unknown, unknown>();
  private readonly pending: (() => void)[] = [];

  constructor(private readonly detach: boolean) {}

  clone(module: Module, ignored: readonly string[]): unknown {
    const copy = this.member(module, ignored);
    for (const fill of this.pending) fill();
    return copy;
  }

  private member(source: Module | Parameter | unknown[], ignored: readonly string[]): unknown {
    if (ignored.length === 0 && this.copies.has(source)) return this.copies.get(source);
    if (source instanceof Parameter) {
      return this.remember(source, this.detach || source.isBuffer ? source.clone() : source);
    }
    const copy: Fields = Array.isArray(source) ? [] : Object.create(Object.getPrototypeOf(source));
    (ignored.length === 0 ? this.copies : this.partial).set(source, copy);
    for (const [key, value] of Object.entries(source)) {
      if (ignored.includes(key)) {
        if (value instanceof Parameter) copy[key] = undefined;
      } else if (value instanceof Module || value instanceof Parameter || Array.isArray(value)) {
        copy[key] = this.member(value, namesBelow(ignored, key));
      } else {
        copy[key] = undefined;
        this.pending.push(() => (copy[key] = this.field(value)));
      }
    }
    return copy;
  }

  private field(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const known = this.copies.get(value) ?? this.partial.get(value);
    if (known) return known;
    if (value instanceof TensorSlot) return this.remember(value, new TensorSlot());
    if (value instanceof tf.Tensor) return this.remember(value, tf.keep(tf.clone(value)));
    if (value instanceof Generator && value !== defaultGenerator()) {
      const copy = this.remember(value, new Generator());
      copy.setState(value.getState());
      return copy;
    }
    if (value instanceof Map) {
      const copy = this.remember(value, new Map());
      for (const [key, entry] of value) copy.set(this.field(key), this.field(entry));
      return copy;
    }
    if (value instanceof Set) {
      const copy = this.remember(value, new Set());
      for (const entry of value) copy.add(this.field(entry));
      return copy;
    }
    if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
    const copy = this.remember(value, (Array.isArray(value) ? [] : {}) as Fields);
    for (const [key, entry] of Object.entries(value)) copy[key] = this.field(entry);
    return copy;
  }

  private remember<Copy>(source: unknown, copy: Copy): Copy {
    this.copies.set(source, copy);
    return copy;
  }
}

function checkedNames(module: Module, names: Iterable<string>, kind: 'parameter' | 'submodule'): string[] {
  return [...names].map((name) => {
    if (findMember(module, name).value instanceof (kind === 'parameter' ? Parameter : Module)) return name;
    throw new AttributeError(`"${name}" is not a ${kind}, so it cannot be ignored as one. Check the name.`);
  });
}

/**
 * An independent copy of a module, with its parameters, buffers, submodules and hooks.
 *
 * Tied parameters stay tied, and file-backed ones stay unread. A reference held in a plain object, a `Map` or a `Set`
 * leads into the copy if it led into the original. A seeded `Generator` continues from the same position, a secure one
 * stays secure, and a `TensorSlot` starts empty. Functions and instances of other classes are shared, so a hook that
 * closes over the original module still sees the original.
 *
 * @throws AttributeError if a name to ignore does not exist.
 */
export function cloneModule<Cloned extends Module>(module: Cloned, options: CloneModuleOptions = {}): Cloned {
  const {
    device,
    detach = true,
    ignoreParameters = [],
    ignoreModules = [],
  } = checkOptions('cloneModule', options, ['device', 'detach', 'ignoreParameters', 'ignoreModules'], {
    surplus: arguments.length - 2,
  });
  if (device !== undefined && device !== 'backend' && device !== 'host') {
    throw new ValueError(`The device "${device}" is unknown. Use "backend" or "host".`);
  }
  const ignored = [
    ...checkedNames(module, ignoreParameters, 'parameter'),
    ...checkedNames(module, ignoreModules, 'submodule'),
  ];
  const copy = new Cloner(detach).clone(module, ignored) as Cloned;
  for (const [, tensor] of copy.namedTensors()) {
    if (device === 'backend') void tensor.value;
    if (device === 'host' && tensor.device === 'file') tensor.load({ data: tensor.read(), shape: tensor.shape });
  }
  return copy;
}
