import { ValueError } from '@sg/foundation';
import { matchPredictions } from './match-predictions';
import { matchStates } from './match-states';
import type { Recipe, RecipeChoice } from './recipe';

/** The first of the given keys that `recipe` takes and `other` does not. */
function ownKey(given: Record<string, unknown>, recipe: Recipe, other: Recipe): string | undefined {
  return Object.keys(given).find(
    (key) => Object.hasOwn(recipe.options.shape, key) && !Object.hasOwn(other.options.shape, key),
  );
}

/**
 * The transform of arXiv 2506.09452, with two objectives. It matches hidden states, unless an option is given that only
 * matching predictions takes. A checkpoint lists all options of its objective, so it resumes with that one.
 */
export const reference: RecipeChoice = {
  options: matchStates.options.extend(matchPredictions.options.shape),
  choose(given) {
    const ofPredictions = ownKey(given, matchPredictions, matchStates);
    const ofStates = ownKey(given, matchStates, matchPredictions);
    if (ofPredictions && ofStates) {
      throw new ValueError(
        `"${ofPredictions}" and "${ofStates}" belong to different objectives of the recipe "reference". Remove one of them. A resumed run keeps its objective.`,
      );
    }
    return ofPredictions ? matchPredictions : matchStates;
  },
};
