import { KINDS, type Detector, type HideOptions, type Kind, type PseudonymStyle } from '@sg/pseudonyms';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { wholeNumber } from './options';
import { readTerms } from './read-terms';

/** The flags that say what to hide, and how. */
export interface HideFlags {
  ner?: string;
  style?: PseudonymStyle;
  keep?: string;
  always?: string;
  exempt?: Kind[];
  seed?: number;
}

function parseKinds(text: string, earlier: Kind[] = []): Kind[] {
  const names = text
    .toLowerCase()
    .replace('organisation', 'organization')
    .split(/[\s,]+/)
    .filter(Boolean);
  const kinds = names.map((name) => KINDS.find((kind) => [kind, `${kind}s`, `${kind}es`].includes(name)));
  if (kinds.length === 0 || kinds.includes(undefined))
    throw new InvalidArgumentError(`The kinds are ${KINDS.join(', ')}.`);
  return [...earlier, ...(kinds as Kind[])];
}

/** Adds the flags of `sg hide` that other commands share. */
export function addHideOptions(command: Command): Command {
  return command
    .option('--ner <model>', 'also hide what a token classifier finds: a folder, or hf:owner/name')
    .addOption(
      new Option('--style <style>', 'names that look real, or labels such as <PERSON_1> (default: natural)').choices([
        'natural',
        'placeholder',
      ]),
    )
    .option('--keep <file>', 'terms that stay readable, one a line; /.../ is a pattern')
    .option('--always <file>', 'terms that are always hidden, one a line; /.../ is a pattern')
    .option('--exempt <kinds>', 'kinds that stay readable, such as amount,date', parseKinds)
    .option('--seed <n>', 'draw the same pseudonyms each time (default: random)', wholeNumber);
}

/** The first of those flags that was given, for a command that must refuse them without `--hide`. */
export function givenHideFlag(flags: HideFlags): string | undefined {
  const name = (['ner', 'style', 'keep', 'always', 'exempt', 'seed'] as const).find((key) => flags[key] !== undefined);
  return name && `--${name}`;
}

/** Reads the files that the flags name, and gets the model of `--ner` from `loadDetector`. */
export async function readHideFlags(
  { ner, style, keep, always, exempt, seed }: HideFlags,
  loadDetector: (source: string) => Promise<Detector>,
): Promise<HideOptions> {
  return {
    style,
    exempt,
    seed,
    keep: keep === undefined ? undefined : readTerms(keep),
    always: always === undefined ? undefined : readTerms(always, { areSecret: true }),
    detectors: ner === undefined ? undefined : [await loadDetector(ner)],
  };
}
