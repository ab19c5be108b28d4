import { FileError } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import { parseTree, visit, type Node } from 'jsonc-parser';
import { z } from 'zod';
import { isFence } from './code-fence';
import { countLineEnds, FileDecoder } from './file-decoder';
import { isObject, plainName } from './record-fields';
import type { DecodeOptions } from './text-record';

const MAX_BYTES = 2 ** 20;
const MAX_NESTING = 64;
const SYNTAX = { allowTrailingComma: true };

/** How to read a config file. */
export interface ReadConfigOptions<Config> extends DecodeOptions {
  /** Checks the settings. Keys and choices are matched to its own whatever their letter case, hyphens and underscores. */
  schema?: z.ZodType<Config>;
}

/** Notes every key that appears anywhere in a JSON Schema, with the words that it may be set to if it lists any. */
function collectNames(node: unknown, names: Map<string, string[]>): void {
  if (typeof node !== 'object' || node === null) return;
  for (const [key, part] of Object.entries('properties' in node && isObject(node.properties) ? node.properties : {})) {
    const choices = isObject(part) && Array.isArray(part.enum) ? part.enum : [];
    names.set(key, [...(names.get(key) ?? []), ...choices.filter((choice) => typeof choice === 'string')]);
  }
  for (const child of Object.values(node)) collectNames(child, names);
}

/** The one of `names` that `typed` spells, or else `typed`. */
function known(typed: string, names: readonly string[]): string {
  const plain = plainName(typed);
  return names.includes(typed) ? typed : (names.find((name) => plainName(name) === plain) ?? typed);
}

/** The text of a config file, which becomes a value while the line of each key is noted. */
class ConfigText {
  private readonly offsets = new Map<string, number>();

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly names: ReadonlyMap<string, readonly string[]>,
  ) {}

  parse(): unknown {
    let depth = 0;
    const enter = (offset: number): void => {
      if (++depth > MAX_NESTING) this.fail(offset, `nests more than ${MAX_NESTING} levels deep. Check the file.`);
    };
    const leave = (): void => void depth--;
    const onError = (_code: number, offset: number): never =>
      this.fail(offset, 'is not valid JSON. Check its straight double quotes, commas and brackets.');
    const visitor = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError };
    visit(this.text, visitor, SYNTAX);
    const root = parseTree(this.text, [], SYNTAX);
    if (root?.type !== 'object') this.fail(root?.offset ?? 0, 'does not start a JSON object. Put settings in { }.');
    return this.valueOf(root, []);
  }

  /** Throws for the line of the setting at `path`, or of the nearest one above it. */
  failAt(path: readonly PropertyKey[], problem: string): never {
    const offset = this.offsets.get(path.join('.'));
    return offset === undefined && path.length > 0
      ? this.failAt(path.slice(0, -1), problem)
      : this.fail(offset ?? 0, problem);
  }

  private valueOf({ type, value, children = [] }: Node, path: readonly PropertyKey[]): unknown {
    if (type === 'array') return children.map((child, index) => this.valueOf(child, [...path, index]));
    if (type === 'string') return known(value, this.names.get(String(path.at(-1))) ?? []);
    if (type !== 'object') return value;
    const entries = new Map<string, unknown>();
    for (const { offset, children: [name, child] = [] } of children) {
      const key = known(name.value, [...this.names.keys()]);
      if (entries.has(key)) this.fail(offset, `sets "${key}" a second time. Remove one of the two.`);
      this.offsets.set([...path, key].join('.'), offset);
      entries.set(key, this.valueOf(child, [...path, key]));
    }
    return Object.fromEntries(entries);
  }

  private fail(offset: number, problem: string): never {
    throw new FileError(this.file, `line ${countLineEnds(this.text.slice(0, offset)) + 1} ${problem}`);
  }
}

/**
 * The settings in a JSON file of at most 1 MiB. It may have comments and trailing commas, and be in any encoding that
 * `readRecords` reads.
 *
 * @throws FileError with the line, if the file is malformed, sets a key twice, or does not fit the schema.
 */
export function readConfigFile<Config = Record<string, unknown>>(
  path: string,
  options: ReadConfigOptions<Config> = {},
): Config {
  const { schema } = options;
  const source = fileSource(path);
  if (source.size > MAX_BYTES) {
    throw new FileError(path, `has ${source.size} bytes, but a config may have ${MAX_BYTES}. Check the path.`);
  }
  const text = new FileDecoder(path, options).decode(source.read(0, source.size), { last: true });
  const names = new Map<string, string[]>();
  if (schema) collectNames(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), names);
  // No line of JSON looks like a code fence, and blanking one keeps the others' numbers.
  const lines = text.replace(/^\uFEFF+/, '').split('\n');
  const config: ConfigText = new ConfigText(path, lines.map((line) => (isFence(line) ? '' : line)).join('\n'), names);
  const settings = config.parse();
  if (!schema) return settings as Config;
  const { success, data, error } = schema.safeParse(settings);
  if (success) return data;
  const [issue] = error.issues;
  const place = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return config.failAt(place, `has a bad setting "${place.join('.')}": ${issue.message}. Correct or remove it.`);
}
