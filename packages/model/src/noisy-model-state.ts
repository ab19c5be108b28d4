import type { Module, StateDict } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import type { NoiseLayerFromStateOptions, NoiseLayerState } from '@sg/noise-layers';
import { z } from 'zod';

/** A `NoisyModel` taken apart. All of it but `stateDict` is JSON. */
export interface NoisyModelState {
  /** The version of this layout. */
  formatVersion: 1;
  /** What `serializeBaseModel` gave. */
  baseModel: Record<string, unknown>;
  /** The noise layer's state, without its weights. */
  noiseLayer: NoiseLayerState;
  /** What `serializeInitPassthroughKwargs` gave. */
  options: Record<string, unknown>;
  /** The weights of both parts. Any that are absent get initial values when they are first used. */
  stateDict?: StateDict;
  /** Whether a module is in training mode, by dotted name, for those that differ from their parent. `''` is the model. */
  modes?: Record<string, boolean>;
  /** The names of the parameters that training does not change. */
  frozen?: string[];
}

/** What a state cannot hold, because loading one runs no code that it names. */
export interface DeserializeOptions extends NoiseLayerFromStateOptions {
  /**
   * Builds the base model from what `serializeBaseModel` gave. The layers of `@sg/core-tensor` need none, and nor do the
   * noisy text models. For any other Hugging Face model, pass `baseModelFromState`.
   */
  createBaseModel?: (state: Record<string, unknown>) => Module;
}

const part = z.record(z.string(), z.unknown());
const schema = z.object({
  formatVersion: z.literal(1),
  baseModel: part,
  noiseLayer: part,
  options: part,
  modes: z.record(z.string(), z.boolean()).optional(),
  frozen: z.array(z.string()).optional(),
});

/** Refuses a value that is not a {@link NoisyModelState} of this release. */
export function checkNoisyModelState(state: NoisyModelState): void {
  if (state?.formatVersion > 1) {
    throw new ValueError(
      `The state has format version ${state.formatVersion}, but this release reads 1. Upgrade @sg/model.`,
    );
  }
  const issue = schema.safeParse(state).error?.issues[0];
  if (issue) {
    throw new ValueError(
      `The state is not a noisy model's (${issue.path.join('.')}: ${issue.message}). Pass what getState gave.`,
    );
  }
}

/** The names of the submodules whose mode is not their parent's. The root, `''`, is listed in evaluation mode. */
function modeChanges(module: Module, name = '', inherited = true): [string, boolean][] {
  const below = module
    .namedChildren()
    .flatMap(([key, child]) => modeChanges(child, name ? `${name}.${key}` : key, module.training));
  return module.training === inherited ? below : [[name, module.training], ...below];
}

/** Which parts of a model are in training mode, and which parameters are frozen. */
export function trainingFlagsOf(model: Module): Required<Pick<NoisyModelState, 'modes' | 'frozen'>> {
  return {
    modes: Object.fromEntries(modeChanges(model)),
    frozen: model.namedParameters().flatMap(([name, { requiresGrad }]) => (requiresGrad ? [] : [name])),
  };
}

/** Sets what {@link trainingFlagsOf} gave. A state without them leaves the model as its constructor made it. */
export function restoreTrainingFlags(model: Module, { modes, frozen }: NoisyModelState): void {
  if (modes) {
    model.train();
    for (const [name, module] of model.namedModules()) if (Object.hasOwn(modes, name)) module.train(modes[name]);
  }
  if (frozen) {
    const names = new Set(frozen);
    for (const [name, parameter] of model.namedParameters()) parameter.requiresGrad = !names.has(name);
  }
}

/** Loads weights of which some may be absent, but none may be foreign. */
export function loadKnownWeights(model: Module, weights: StateDict): void {
  // A lazily shaped layer has no weights until it sees those of the state.
  const adopted = model
    .namedModules()
    .map(([path, module]) => module.adoptShapes?.((name) => weights[path ? `${path}.${name}` : name]));
  const known = new Set(model.namedTensors({ removeDuplicate: false }).map(([name]) => name));
  const unknown = Object.keys(weights).find((name) => !known.has(name));
  if (unknown !== undefined) {
    for (const shapes of adopted) shapes?.dispose();
    throw new ValueError(
      `The state has the weight "${unknown}", which its model lacks. Check that both come from one getState call.`,
    );
  }
  model.loadStateDict(weights, { strict: false });
}
