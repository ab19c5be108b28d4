import { FileError, parseJson } from '@sg/foundation';
import { z } from 'zod';
import { overruleDefinition } from './overrule-definition';
import type { Step } from './step';
import {
  buildDefinition,
  parseMerges,
  parseVocabularyLines,
  TOKEN_ROLES,
  type VocabularySettings,
} from './vocabulary-files';

/** The texts of a Hugging Face tokenizer's files, by file name. */
export type TokenizerFiles = {
  /** The vocabulary and the rules. */
  'tokenizer.json': string;
  /** Special tokens, and often the chat template. */
  'tokenizer_config.json'?: string;
  /** Special tokens. They win over those of a `tokenizer_config.json` that does not list its added tokens. */
  'special_tokens_map.json'?: string;
  /** The chat template. It wins over one in `tokenizer_config.json`. */
  'chat_template.jinja'?: string;
  /** The chat template for chats with tools, if the model has one apart. */
  'additional_chat_templates/tool_use.jinja'?: string;
  /** Tokens that were added to the vocabulary, with their ids. */
  'added_tokens.json'?: string;
  /** The chat template, as older multimodal models keep it. */
  'chat_template.json'?: string;
  /** The model's config, for the ids of special tokens that no other file names. */
  'config.json'?: string;
};

/** The texts of the files of a tokenizer that has no `tokenizer.json`: `vocab.txt`, or `vocab.json` with `merges.txt`. */
export type VocabularyFiles = Omit<TokenizerFiles, 'tokenizer.json'> & {
  /** A WordPiece vocabulary such as BERT's, with one token on each line. */
  'vocab.txt'?: string;
  /** A byte-level vocabulary such as GPT-2's. */
  'vocab.json'?: string;
  /** The pairs that go with `vocab.json`. */
  'merges.txt'?: string;
};

type AnyFiles = Partial<TokenizerFiles> & VocabularyFiles;

/** The files that count only where there is no `tokenizer.json`. */
export const VOCABULARY_FILE_NAMES = ['vocab.txt', 'vocab.json', 'merges.txt'] as const;

/** The files that go with either kind of vocabulary. */
export const SETTINGS_FILE_NAMES = [
  'tokenizer_config.json',
  'special_tokens_map.json',
  'chat_template.jinja',
  'additional_chat_templates/tool_use.jinja',
  'added_tokens.json',
  'chat_template.json',
  'config.json',
] as const;

const MAX_TOKEN_ID = 2 ** 22;
const id = z.int().min(0).max(MAX_TOKEN_ID);
const step = z.looseObject({}).nullable().default(null);

const definitionSchema = z.looseObject({
  added_tokens: z.array(z.looseObject({ id, content: z.string().min(1) })).default([]),
  model: z.looseObject({
    vocab: z.custom<object>(
      (vocab) =>
        Array.isArray(vocab) ||
        (vocab instanceof Object &&
          Object.values(vocab).every((n) => Number.isInteger(n) && n >= 0 && n <= MAX_TOKEN_ID)),
      `expected tokens with ids from 0 to ${MAX_TOKEN_ID}`,
    ),
  }),
  normalizer: step,
  pre_tokenizer: step,
  post_processor: step,
  decoder: step,
});

const token = z.union([z.string(), z.object({ content: z.string() }).transform(({ content }) => content)]);

const settingsSchema = z.object({
  bos_token: token.nullish(),
  eos_token: token.nullish(),
  pad_token: token.nullish(),
  unk_token: token.nullish(),
  sep_token: token.nullish(),
  cls_token: token.nullish(),
  mask_token: token.nullish(),
  // As a list it names no template variable.
  extra_special_tokens: z.record(z.string(), token).optional().catch(undefined),
  additional_special_tokens: z.array(token).nullish(),
  add_bos_token: z.boolean().nullish(),
  clean_up_tokenization_spaces: z.boolean().nullish(),
  chat_template: z.union([z.string(), z.array(z.object({ name: z.string(), template: z.string() }))]).nullish(),
});

const firstId = z
  .union([id, z.array(id).transform((ids) => ids.at(0))])
  .optional()
  .catch(undefined);
const modelSchema = z.object({ bos_token_id: firstId, eos_token_id: firstId, pad_token_id: firstId });

const flag = z.boolean().optional();
const listedToken = z.union([
  z.string().transform((content) => ({ content })),
  z.object({ content: z.string(), lstrip: flag, rstrip: flag, single_word: flag, normalized: flag, special: flag }),
]);
const namedTokensSchema = z.object(
  Object.fromEntries(TOKEN_ROLES.map((role) => [`${role}_token`, listedToken.nullish()])),
);
const extraTokens = z.union([
  z.array(listedToken),
  z.record(z.string(), listedToken).transform((named) => Object.values(named)),
]);
const listsSchema = z.object({
  additional_special_tokens: extraTokens.nullish(),
  extra_special_tokens: extraTokens.nullish(),
  added_tokens_decoder: z.record(z.string().regex(/^\d+$/), listedToken).nullish(),
  add_prefix_space: flag.nullable(),
});
const kindSchema = z.object({ tokenizer_class: z.string().nullish(), model_type: z.string().nullish() });
const casingSchema = z.object({
  do_lower_case: flag.nullable(),
  strip_accents: flag.nullable(),
  tokenize_chinese_chars: flag.nullable(),
});
const idsSchema = z.record(z.string(), id);

/** What we use of `tokenizer_config.json`, with the other files merged in. */
export type TokenizerSettings = z.output<typeof settingsSchema>;

/** The special tokens that a chat template can name, such as `bos_token`. */
export function templateTokens(settings: TokenizerSettings): Record<string, string | null | undefined> {
  const named = Object.entries({ ...settings.extra_special_tokens, ...settings });
  return Object.fromEntries(
    named.filter((entry): entry is [string, string] => entry[0].endsWith('_token') && typeof entry[1] === 'string'),
  );
}

/** A tokenizer's files, checked. */
export interface ParsedFiles {
  /** The text of a `tokenizer.json` that gives `definition`. */
  source: string;
  definition: z.output<typeof definitionSchema>;
  settings: TokenizerSettings;
  modelIds: z.output<typeof modelSchema>;
}

class FileReader {
  constructor(
    private readonly files: AnyFiles,
    readonly prefix: string,
  ) {}

  text(name: keyof AnyFiles): string | undefined {
    return this.files[name]?.replace(/^\uFEFF/, '');
  }

  json<Value>(name: keyof AnyFiles, schema: z.ZodType<Value>, text = this.text(name) ?? '{}'): Value {
    const result = schema.safeParse(parseJson(text, this.prefix + name));
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    throw new FileError(
      this.prefix + name,
      `has no valid "${path.join('.') || 'content'}" (${message}). Download the file again.`,
    );
  }
}

/** The fields of BERT's normalizer that `tokenizer_config.json` sets. In Python they win over `tokenizer.json`. */
function readCasing(reader: FileReader): Step {
  const { do_lower_case, strip_accents, tokenize_chinese_chars } = reader.json('tokenizer_config.json', casingSchema);
  const fields = { lowercase: do_lower_case, strip_accents, handle_chinese_chars: tokenize_chinese_chars };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => typeof value === 'boolean'));
}

function readVocabularySettings(reader: FileReader): VocabularySettings {
  const config = reader.json('tokenizer_config.json', listsSchema);
  const model = reader.json('config.json', kindSchema);
  // A config that lists its added tokens is complete. Otherwise the two older files count, and win over it.
  const isComplete = Boolean(config.added_tokens_decoder);
  const older = <Value>(name: keyof AnyFiles, schema: z.ZodType<Value>): Value =>
    reader.json(name, schema, isComplete ? '{}' : undefined);
  const special = [config, older('special_tokens_map.json', listsSchema)].flatMap((lists) => [
    ...(lists.additional_special_tokens ?? []),
    ...(lists.extra_special_tokens ?? []),
  ]);
  return {
    kind:
      reader.json('tokenizer_config.json', kindSchema).tokenizer_class ??
      model.tokenizer_class ??
      model.model_type ??
      undefined,
    named: {
      ...reader.json('tokenizer_config.json', namedTokensSchema),
      ...older('special_tokens_map.json', namedTokensSchema),
    },
    added: [
      ...Object.entries(config.added_tokens_decoder ?? {}).map(([key, token]) => ({ ...token, id: Number(key) })),
      ...Object.entries(older('added_tokens.json', idsSchema)).map(([content, id]) => ({ content, id })),
      ...special.map((token) => ({ ...token, special: true })),
    ],
    addPrefixSpace: config.add_prefix_space ?? undefined,
    normalizer: readCasing(reader),
  };
}

function buildFromVocabulary(reader: FileReader): ReturnType<typeof buildDefinition> {
  const { prefix } = reader;
  const settings = readVocabularySettings(reader);
  const pairs = reader.text('merges.txt');
  if (pairs !== undefined && reader.text('vocab.json') !== undefined) {
    const vocab = new Map(Object.entries(reader.json('vocab.json', idsSchema)));
    const merges = parseMerges(pairs, vocab, `${prefix}merges.txt`);
    return buildDefinition({ vocab, merges, file: `${prefix}vocab.json` }, settings);
  }
  const lines = reader.text('vocab.txt');
  if (lines === undefined) {
    throw new FileError(`${prefix}tokenizer.json`, 'is missing. Give it, or vocab.txt, or vocab.json with merges.txt.');
  }
  return buildDefinition({ vocab: parseVocabularyLines(lines), file: `${prefix}vocab.txt` }, settings);
}

function readSettings(reader: FileReader): TokenizerSettings {
  const isComplete = Boolean(reader.json('tokenizer_config.json', listsSchema).added_tokens_decoder);
  const order = ['special_tokens_map.json', 'tokenizer_config.json'] as const;
  const settings: TokenizerSettings = Object.fromEntries(
    (['chat_template.json', ...(isComplete ? order : order.toReversed())] as const)
      .flatMap((name) => Object.entries(reader.json(name, settingsSchema)))
      .filter(([, value]) => value !== null && value !== undefined),
  );
  const usual = reader.text('chat_template.jinja') ?? settings.chat_template;
  const forTools = reader.text('additional_chat_templates/tool_use.jinja');
  if (forTools === undefined) return { ...settings, chat_template: usual };
  const others = typeof usual === 'string' ? [{ name: 'default', template: usual }] : (usual ?? []);
  return { ...settings, chat_template: [{ name: 'tool_use', template: forTools }, ...others] };
}

/** Parses the files. `prefix` goes before their names in errors. */
export function parseTokenizerFiles(files: AnyFiles, prefix: string): ParsedFiles {
  const reader = new FileReader(files, prefix);
  const settings = readSettings(reader);
  let source = reader.text('tokenizer.json');
  if (source === undefined) {
    const built = buildFromVocabulary(reader);
    source = JSON.stringify(built.definition);
    Object.assign(settings, settingsSchema.parse(built.specialTokens));
  }
  const definition = reader.json('tokenizer.json', definitionSchema, source);
  if (overruleDefinition(definition, readVocabularySettings(reader))) source = JSON.stringify(definition);
  return { source, definition, settings, modelIds: reader.json('config.json', modelSchema) };
}
