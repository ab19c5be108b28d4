import { AttributeError, checkOptions, ValueError } from '@sg/foundation';
import type { Module } from '../module/module';

/** Which names a {@link ParameterMapBuilder} pairs. A string matches a whole name, with `*` and `?` as wildcards. */
export interface ParameterMapBuilderOptions {
  /** A name must match one of these. By default, every name is included. */
  includePatterns?: readonly (string | RegExp)[];
  /** A name must match none of these. */
  excludePatterns?: readonly (string | RegExp)[];
  /** Turns a source name into the target's name. By default they are the same. */
  targetKeyModification?: (name: string) => string;
  /** Whether to include parameters. The default is true. */
  includeParameters?: boolean;
  /** Whether to include buffers. The default is true. */
  includeBuffers?: boolean;
  /** Whether a name that the target lacks is an error. The default is true. */
  validateTargetKeys?: boolean;
  /** Lets a pattern match none of the source's names, as when one builder serves several models. The default is false. */
  allowUnmatchedPatterns?: boolean;
}

function toRegExp(pattern: string | RegExp): RegExp {
  if (pattern instanceof RegExp) return pattern;
  const escaped = pattern.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`);
}

function matchesAny(name: string, patterns: readonly (string | RegExp)[]): boolean {
  return patterns.some((pattern) => name.search(toRegExp(pattern)) >= 0);
}

function checkPatternsMatch(option: string, patterns: readonly (string | RegExp)[], names: readonly string[]): void {
  const unmatched = patterns.find((pattern) => !names.some((name) => matchesAny(name, [pattern])));
  if (unmatched === undefined) return;
  const wider = typeof unmatched === 'string' ? `*${unmatched}*` : undefined;
  const remedy =
    wider && names.some((name) => matchesAny(name, [wider]))
      ? `A string must match a whole name, so write "${wider}"`
      : 'See namedTensors() for the names, or set allowUnmatchedPatterns';
  throw new ValueError(`"${unmatched}" in ${option} matches no name in the source module. ${remedy}.`);
}

/** Builds the `sourceToTargetMap` of `tieParametersAndBuffers` from patterns. */
export class ParameterMapBuilder {
  private readonly options: ParameterMapBuilderOptions;

  constructor(options: ParameterMapBuilderOptions = {}) {
    options = checkOptions(
      'ParameterMapBuilder',
      options,
      [
        'includePatterns',
        'excludePatterns',
        'targetKeyModification',
        'includeParameters',
        'includeBuffers',
        'validateTargetKeys',
        'allowUnmatchedPatterns',
      ],
      { allowOthers: new.target !== ParameterMapBuilder },
    );
    this.options = { ...options };
  }

  /**
   * The target's name for each selected name of the source.
   *
   * @throws AttributeError if the target lacks one, unless `validateTargetKeys` is false.
   * @throws ValueError if a pattern matches no name, unless `allowUnmatchedPatterns` is set.
   */
  call(sourceModule: Module, targetModule: Module): Record<string, string> {
    const { includePatterns = ['*'], excludePatterns = [], targetKeyModification } = this.options;
    const { includeParameters = true, includeBuffers = true, validateTargetKeys = true } = this.options;
    const targets = new Map(targetModule.namedTensors({ removeDuplicate: false }));
    const sources = sourceModule.namedTensors({ removeDuplicate: false });
    if (!this.options.allowUnmatchedPatterns) {
      const names = sources.map(([name]) => name);
      checkPatternsMatch('includePatterns', this.options.includePatterns ?? [], names);
      checkPatternsMatch('excludePatterns', excludePatterns, names);
    }
    const pairs = sources
      .filter(([, tensor]) => (tensor.isBuffer ? includeBuffers : includeParameters))
      .filter(([name]) => matchesAny(name, includePatterns) && !matchesAny(name, excludePatterns))
      .map(([name]) => [name, targetKeyModification?.(name) ?? name]);
    const unmatched = validateTargetKeys && pairs.find(([, target]) => !targets.has(target));
    if (unmatched) {
      throw new AttributeError(
        `The target module has no "${unmatched[1]}" for the source's "${unmatched[0]}". ` +
          'Exclude it, or correct targetKeyModification.',
      );
    }
    return Object.fromEntries(pairs);
  }
}
