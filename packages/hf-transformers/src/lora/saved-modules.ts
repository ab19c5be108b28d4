import { Module, setModuleAttr, type Parameter } from '@sg/core-tensor';
import { scope, type Scope } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** The member under which a model holds its {@link SavedModules}. */
const MEMBER = 'adapter_saved';

/** The whole tensors that an adapter has beside its low-rank updates. */
export class SavedModules extends Module<[x: tf.Tensor], tf.Tensor> {
  /** The base model's own tensor for each of `replaced`. */
  originals: Parameter[] = [];
  /** The names of the tensors for which the adapter has copies of its own, such as a classification head's. */
  replaced: string[] = [];
  /** The names of the base model's tensors that the adapter's file overwrote, such as `lm_head.base_layer.weight`. */
  overwritten: string[] = [];

  /** @param modulesToSave - PEFT's `modules_to_save`. */
  constructor(readonly modulesToSave?: readonly string[]) {
    super();
  }

  /** Passes its input on, since a `Sequential` runs every member. */
  forward(x: tf.Tensor): tf.Tensor {
    return tf.clone(x);
  }
}

/** Whether a member is, or lies in, one of `modulesToSave`. As in PEFT, "classifier" takes in "pre_classifier" too. */
export function isInSavedModule(name: string, modulesToSave: readonly string[] = []): boolean {
  return modulesToSave.some((ending) => `${name}.`.includes(`${ending}.`));
}

/** What the adapter of `model` holds beside its updates, if anything. */
export function savedModulesOf(model: Module): SavedModules | undefined {
  return Reflect.get(model, MEMBER) as SavedModules | undefined;
}

/** Gives the adapter its own copy of each of `modulesToSave`, and notes the tensors that its file overwrote. */
export function attachSavedModules(
  model: Module,
  modulesToSave: readonly string[] | undefined,
  trainable: boolean,
  overwritten: string[] = [],
): void {
  const saved = new SavedModules(modulesToSave);
  saved.overwritten = overwritten;
  for (const [name, original] of model.namedTensors({ removeDuplicate: false })) {
    if (!isInSavedModule(name, modulesToSave)) continue;
    const copy = original.clone();
    copy.requiresGrad = trainable && !copy.isBuffer;
    setModuleAttr(model, name, copy);
    saved.replaced.push(name);
    saved.originals.push(original);
  }
  if (saved.replaced.length + overwritten.length > 0) Reflect.set(model, MEMBER, saved.train(model.training));
}

/** Each module in `model` that has {@link SavedModules}, with them. `model` may wrap the adapted model. */
function owners(model: Module): [Module, SavedModules][] {
  return model.namedModules().flatMap(([, owner]): [Module, SavedModules][] => {
    const saved = savedModulesOf(owner);
    return saved ? [[owner, saved]] : [];
  });
}

/** The tensors of `model` that have these names. */
export function tensorsNamed(model: Module, names: readonly string[]): [string, Parameter][] {
  const tensors = new Map(model.namedTensors({ removeDuplicate: false }));
  return names.map((name) => [name, tensors.get(name)!]);
}

/** The adapter's own copies of whole modules. */
export function savedParameters(model: Module): Parameter[] {
  return owners(model).flatMap(([owner, { replaced }]) => tensorsNamed(owner, replaced).map(([, tensor]) => tensor));
}

/** Puts the base model's own modules back, until the result is disposed. */
export function useOriginalModules(model: Module): Scope {
  const copies = owners(model).map(([owner, { replaced, originals }]) => {
    const own = tensorsNamed(owner, replaced);
    replaced.forEach((name, i) => setModuleAttr(owner, name, originals[i]));
    return { owner, own };
  });
  return scope(() =>
    copies.forEach(({ owner, own }) => own.forEach(([name, copy]) => setModuleAttr(owner, name, copy))),
  );
}

/** Makes the adapter's copies the model's own for good. */
export function keepSavedModules(model: Module): void {
  for (const [owner, saved] of owners(model)) {
    saved.dispose();
    Reflect.deleteProperty(owner, MEMBER);
  }
}
