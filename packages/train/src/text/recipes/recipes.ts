import { budget } from './budget';
import { custom } from './custom';
import type { Recipe, RecipeChoice } from './recipe';
import { reference } from './reference';

/** The recipes by name. */
export const RECIPES: Record<string, Recipe | RecipeChoice> = { reference, budget, custom };

/** The recipe of a run that names none. */
export const DEFAULT_RECIPE = 'reference';

/** The recipe that learns a list of words. It has no loop of steps, and so a function of its own. */
export const SELECT = 'select';
