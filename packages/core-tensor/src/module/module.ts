import {
  AttributeError,
  checkOptions,
  formatShape,
  scope,
  ValueError,
  type HostTensor,
  type Scope,
} from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { Parameter, type TensorSource } from './parameter';

/** A module's parameters and buffers by dotted name. */
export type StateDict = Record<string, HostTensor>;

/** Runs before `forward`. It may return other arguments. */
export type ForwardPreHook<Args extends unknown[] = unknown[]> = (module: Module, args: Args) => Args | void;

/** Runs after `forward`. It may return another output. To use a tensor after the call, put it in a `TensorSlot`. */
export type ForwardHook<Args extends unknown[] = unknown[], Output = unknown> = (
  module: Module,
  args: Args,
  output: Output,
) => Output | void;

/** What {@link Module.loadStateDict} could not match. */
export interface LoadResult {
  /** Names that the module has and the state lacks. */
  missingKeys: string[];
  /** Names that the state has and the module lacks. */
  unexpectedKeys: string[];
}

function* members(owner: object, prefix = ''): Iterable<[string, Module | Parameter]> {
  for (const [key, value] of Object.entries(owner)) {
    if (value instanceof Module || value instanceof Parameter) yield [prefix + key, value];
    else if (Array.isArray(value)) yield* members(value, `${prefix}${key}.`);
  }
}

function firstNames<Value>(named: Iterable<[string, Value]>): [string, Value][] {
  const seen = new Set<Value>();
  return [...named].filter(([, value]) => !seen.has(value) && seen.add(value));
}

function listed(names: string[]): string {
  const shown = names.slice(0, 5).map((name) => `"${name}"`);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

/**
 * A part of a network. Every field that holds a module, a {@link Parameter} or an array of them is a member, named
 * after the field. To refer to a module without owning it, keep it inside a plain object. Subclasses avoid `#private`
 * fields, which `cloneModule` cannot copy.
 */
export abstract class Module<Args extends unknown[] = unknown[], Output = unknown> {
  /** Whether the module is in training mode. */
  training = true;
  /** The hooks in the order that they run. Change them through the `register` methods. */
  hooks: { before: ForwardPreHook[]; after: ForwardHook[] } = { before: [], after: [] };

  /** The computation. Run it through `call`, which adds the hooks and frees intermediate tensors. */
  abstract forward(...args: Args): Output;

  /** Runs the hooks and `forward`. The caller owns the tensors in the result, and the arguments stay the caller's. */
  call(...args: Args): Output {
    return tf.tidy(() => {
      for (const hook of this.hooks.before) args = (hook(this, args) as Args | undefined) ?? args;
      let output = this.forward(...args);
      for (const hook of this.hooks.after) output = (hook(this, args, output) as Output | undefined) ?? output;
      return output as tf.TensorContainer;
    }) as Output;
  }

  /** Adds a hook before `forward`, until the result is disposed. */
  registerForwardPreHook<HookArgs extends unknown[] = Args>(hook: ForwardPreHook<HookArgs>): Scope {
    const entry: ForwardPreHook = (module, args) => hook(module, args as HookArgs);
    const { hooks } = this;
    hooks.before = [...hooks.before, entry];
    return scope(() => (hooks.before = hooks.before.filter((other) => other !== entry)));
  }

  /** Adds a hook after `forward`, until the result is disposed. */
  registerForwardHook<HookOutput = Output, HookArgs extends unknown[] = Args>(
    hook: ForwardHook<HookArgs, HookOutput>,
    options: { prepend?: boolean } = {},
  ): Scope {
    const { prepend = false } = checkOptions('registerForwardHook', options, ['prepend']);
    const entry: ForwardHook = (module, args, output) => hook(module, args as HookArgs, output as HookOutput);
    const { hooks } = this;
    hooks.after = prepend ? [entry, ...hooks.after] : [...hooks.after, entry];
    return scope(() => (hooks.after = hooks.after.filter((other) => other !== entry)));
  }

  /** The direct submodules. One in an array is named like `layers.0`. */
  namedChildren(): [string, Module][] {
    return [...members(this)].filter((entry): entry is [string, Module] => entry[1] instanceof Module);
  }

  /** This module, named `''`, and every module below it. A shared module appears under its first name. */
  namedModules(): [string, Module][] {
    const below = [...this.walk()].filter((entry): entry is [string, Module] => entry[1] instanceof Module);
    return firstNames<Module>([['', this], ...below]);
  }

  /** Parameters and buffers together. A tied one appears under its first name, unless `removeDuplicate` is false. */
  namedTensors(options: { removeDuplicate?: boolean } = {}): [string, Parameter][] {
    const { removeDuplicate = true } = checkOptions('namedTensors', options, ['removeDuplicate']);
    const all = [...this.walk()].filter((entry): entry is [string, Parameter] => entry[1] instanceof Parameter);
    return removeDuplicate ? firstNames(all) : all;
  }

  /** The parameters, frozen ones included, by dotted name. */
  namedParameters(): [string, Parameter][] {
    checkOptions('namedParameters', null, [], { surplus: arguments.length });
    return this.namedTensors().filter(([, tensor]) => !tensor.isBuffer);
  }

  /** The buffers by dotted name. */
  namedBuffers(): [string, Parameter][] {
    checkOptions('namedBuffers', null, [], { surplus: arguments.length });
    return this.namedTensors().filter(([, tensor]) => tensor.isBuffer);
  }

  /** The parameters, frozen ones included. */
  parameters(): Parameter[] {
    checkOptions('parameters', null, [], { surplus: arguments.length });
    return this.namedParameters().map(([, parameter]) => parameter);
  }

  /** The submodule with a dotted name. The empty name is this module. */
  getSubmodule(name: string): Module {
    if (name === '') return this;
    for (const [path, member] of this.walk()) if (path === name && member instanceof Module) return member;
    const known = this.namedModules().map(([path]) => path);
    throw new AttributeError(`The module has no submodule "${name}". It has ${listed(known.slice(1)) || 'none'}.`);
  }

  /** Sets the training mode here and below. */
  train(mode = true): this {
    if (typeof mode !== 'boolean')
      throw new ValueError('The mode must be true or false. Call train(false), or eval().');
    for (const [, module] of this.namedModules()) module.training = mode;
    return this;
  }

  /** Sets evaluation mode here and below. */
  eval(): this {
    return this.train(false);
  }

  /** The values of all parameters and buffers. A tied one appears once. Do not write to the arrays. */
  stateDict(): StateDict {
    checkOptions('stateDict', null, [], { surplus: arguments.length });
    return Object.fromEntries(
      this.namedTensors().map(([name, tensor]) => [name, { data: tensor.read(), shape: tensor.shape }]),
    );
  }

  /**
   * Loads values by name. Any one name of a tied tensor will do. A wrong shape is an error, and so, unless `strict` is
   * false, is a missing or unknown name. After an error, nothing has changed.
   */
  loadStateDict(state: Readonly<Record<string, TensorSource>>, options: { strict?: boolean } = {}): LoadResult {
    const { strict = true } = checkOptions('loadStateDict', options, ['strict']);
    const adopted = this.namedModules().map(([path, module]) =>
      module.adoptShapes?.((name) => state[path ? `${path}.${name}` : name]),
    );
    const own = new Map(this.namedTensors({ removeDuplicate: false }));
    const matched = [...own].filter(([name]) => Object.hasOwn(state, name));
    const loaded = new Set(matched.map(([, tensor]) => tensor));
    const missingKeys = this.namedTensors().flatMap(([name, tensor]) => (loaded.has(tensor) ? [] : [name]));
    const unexpectedKeys = Object.keys(state).filter((name) => !own.has(name));
    const problems = matched
      .filter(([name, tensor]) => formatShape(state[name].shape) !== formatShape(tensor.shape))
      .map(([name, { shape }]) => `"${name}" has shape ${formatShape(state[name].shape)}, not ${formatShape(shape)}`);
    if (strict && missingKeys.length > 0) problems.push(`it lacks ${listed(missingKeys)}`);
    if (strict && unexpectedKeys.length > 0) problems.push(`it has the unknown ${listed(unexpectedKeys)}`);
    if (problems.length > 0) {
      for (const shapes of adopted) shapes?.dispose();
      throw new ValueError(
        `The state does not fit the module: ${problems.slice(0, 3).join('; ')}. Check that both have the same settings.`,
      );
    }
    for (const [name, tensor] of firstNames(matched)) tensor.load(state[name]);
    return { missingKeys, unexpectedKeys };
  }

  /** Lets a module make tensors whose shapes a state that is about to load decides. Disposing the result undoes it. */
  adoptShapes?(find: (name: string) => TensorSource | undefined): Scope | undefined;

  /** Makes the initial values of every tensor that has none yet, in the order of their names in the module. */
  materialize(): this {
    for (const [, tensor] of this.namedTensors()) if (tensor.device === 'meta') tensor.read();
    return this;
  }

  /** Gives parameters and buffers, here and below, new initial values. */
  resetParameters(): void {
    for (const [, member] of members(this)) {
      if (member instanceof Module) member.resetParameters();
      else member.reset();
    }
  }

  /** Frees the backend memory held here and below. A subclass that keeps other tensors extends this. */
  dispose(): void {
    for (const [, member] of members(this)) {
      if (member instanceof Module) member.dispose();
      else member.offload();
    }
  }

  private *walk(prefix = ''): Iterable<[string, Module | Parameter]> {
    for (const [name, member] of members(this, prefix)) {
      yield [name, member];
      if (member instanceof Module) yield* member.walk(`${name}.`);
    }
  }
}
