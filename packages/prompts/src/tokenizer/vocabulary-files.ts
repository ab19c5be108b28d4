import { FileError } from '@sg/foundation';
import type { Step } from './step';

/** A token that is matched as a whole, as the files beside a vocabulary list it. */
export interface ListedToken {
  content: string;
  id?: number;
  special?: boolean;
  [flag: string]: unknown;
}

/** What the files beside a vocabulary say about it. */
export interface VocabularySettings {
  /** The `tokenizer_class`, or else the `model_type`. */
  kind?: string;
  /** `unk_token` and the like. Null takes a default away. */
  named: Record<string, ListedToken | null | undefined>;
  added: ListedToken[];
  addPrefixSpace?: boolean;
  /** The fields of BERT's normalizer that the settings give. */
  normalizer: Step;
}

type Family = 'bert' | 'gpt2' | 'roberta' | 'qwen2';

/** The model types and tokenizer classes of each family, in lower case without `Tokenizer` and separators. */
const FAMILIES: Record<Family, string[]> = {
  bert: ['bert', 'distilbert', 'electra', 'mobilebert', 'squeezebert', 'convbert'],
  gpt2: ['gpt2', 'gptneo', 'gptj', 'gptbigcode'],
  roberta: ['roberta', 'bart', 'longformer'],
  qwen2: ['qwen2', 'qwen2moe', 'qwen3', 'qwen3moe'],
};

const END = '<|endoftext|>';
const DEFAULT_TOKENS: Record<Family, Record<string, string>> = {
  bert: { unk: '[UNK]', sep: '[SEP]', pad: '[PAD]', cls: '[CLS]', mask: '[MASK]' },
  gpt2: { bos: END, eos: END, unk: END },
  roberta: { bos: '<s>', eos: '</s>', unk: '<unk>', sep: '</s>', pad: '<pad>', cls: '<s>', mask: '<mask>' },
  qwen2: { eos: END, unk: END, pad: END },
};

/** The roles of special tokens, in the order in which Python gives new ones their ids. */
export const TOKEN_ROLES = ['bos', 'eos', 'unk', 'sep', 'pad', 'cls', 'mask'] as const;

const QWEN2_WORD = String.raw`(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+`;

const linesOf = (text: string): string[] => text.replace(/(?:\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/);

/** The vocabulary in a `vocab.txt`, where a token's id is its line. */
export function parseVocabularyLines(text: string): Map<string, number> {
  const lines = linesOf(text).map((line) => line.replace(/(?<!\p{White_Space})\p{White_Space}+$/u, ''));
  while (lines.at(-1) === '') lines.pop();
  return new Map(lines.map((token, id) => [token, id]));
}

/** The pairs in a `merges.txt`. */
export function parseMerges(text: string, vocab: ReadonlyMap<string, number>, file: string): string[] {
  const merges = linesOf(text).flatMap((line, i) => {
    if (line.trim() === '' || line.startsWith('#version')) return [];
    const pair = line.trimEnd().split(' ');
    if (pair.length === 2 && [...pair, pair.join('')].every((token) => vocab.has(token))) return pair.join(' ');
    throw new FileError(
      file,
      `has no pair of vocab.json's tokens on line ${i + 1}. Check that both files come from the same model.`,
    );
  });
  if (merges.length === 0) throw new FileError(file, 'has no pairs. Download the file again.');
  return merges;
}

/** A vocabulary does not say how text is split, and a wrong guess would give wrong ids with no sign of it. */
function familyOf(kind: string | undefined, hasMerges: boolean, file: string): Family {
  const name = kind?.toLowerCase().replace(/tokenizer(fast)?$|[-_]/g, '') ?? (hasMerges ? '' : 'bert');
  const family = (Object.keys(FAMILIES) as Family[]).find((key) => FAMILIES[key].includes(name));
  if (family && (family === 'bert') !== hasMerges) return family;
  throw new FileError(
    file,
    kind === undefined
      ? "has no file beside it that names its kind of tokenizer. Copy the model's config.json or tokenizer_config.json there."
      : `is for the tokenizer of "${kind}", but only ${hasMerges ? "GPT-2's, RoBERTa's and Qwen2's" : "BERT's"} can be built from it. Copy the model's tokenizer.json there.`,
  );
}

/** Gives each token its id in the vocabulary, or the next free one. */
function numberTokens(tokens: ListedToken[], vocab: ReadonlyMap<string, number>): Map<string, ListedToken> {
  let next = [...vocab.values(), ...tokens.map(({ id }) => id ?? 0)].reduce((most, id) => Math.max(most, id), 0) + 1;
  const numbered = new Map<string, ListedToken>();
  for (const token of tokens) {
    const earlier = numbered.get(token.content);
    const id = earlier?.id ?? vocab.get(token.content) ?? token.id ?? next++;
    numbered.set(token.content, { ...token, ...earlier, id, special: Boolean(token.special || earlier?.special) });
  }
  return numbered;
}

function byteLevelSteps(family: Family, addPrefixSpace: boolean): Step {
  const bytes = { type: 'ByteLevel', add_prefix_space: addPrefixSpace, trim_offsets: true, use_regex: true };
  if (family !== 'qwen2') return { normalizer: null, pre_tokenizer: bytes, decoder: bytes };
  const split = { type: 'Split', pattern: { Regex: QWEN2_WORD }, behavior: 'Isolated', invert: false };
  const pretokenizers = [split, { ...bytes, use_regex: false }];
  return { normalizer: { type: 'NFC' }, pre_tokenizer: { type: 'Sequence', pretokenizers }, decoder: bytes };
}

/**
 * The `tokenizer.json` that Python builds from a vocabulary: WordPiece without merges, and byte-level BPE with them.
 *
 * @returns Its content, and its special tokens by their keys in `tokenizer_config.json`.
 */
export function buildDefinition(
  { vocab, merges, file }: { vocab: ReadonlyMap<string, number>; merges?: string[]; file: string },
  settings: VocabularySettings,
): { definition: Step; specialTokens: Record<string, string> } {
  const { addPrefixSpace = false } = settings;
  const family = familyOf(settings.kind, merges !== undefined, file);
  const roles = TOKEN_ROLES.flatMap((role) => {
    const given = settings.named[`${role}_token`];
    const fallback = DEFAULT_TOKENS[family][role];
    const token = given === undefined && fallback ? { content: fallback } : given;
    return token ? [{ key: `${role}_token`, token: { ...token, special: true } }] : [];
  });
  const specialTokens = Object.fromEntries(roles.map(({ key, token }) => [key, token.content]));
  const [listed, extra] = [true, false].map((hasId) => settings.added.filter((token) => 'id' in token === hasId));
  const added = numberTokens([...listed, ...roles.map(({ token }) => token), ...extra], vocab);
  const required = (role: string): [string, number] => {
    const content = specialTokens[`${role}_token`];
    if (vocab.has(content)) return [content, vocab.get(content)!];
    throw new FileError(file, `lacks the ${role}_token ${content}. Check that it is this model's whole vocabulary.`);
  };
  const frame = (): Step => ({ sep: required('sep'), cls: required('cls') });
  const steps = merges
    ? {
        ...byteLevelSteps(family, addPrefixSpace),
        post_processor:
          family === 'roberta'
            ? { type: 'RobertaProcessing', ...frame(), trim_offsets: true, add_prefix_space: addPrefixSpace }
            : null,
        model: { type: 'BPE', vocab: Object.fromEntries(vocab), merges },
      }
    : {
        normalizer: {
          ...{ type: 'BertNormalizer', clean_text: true, handle_chinese_chars: true, strip_accents: null },
          ...{ lowercase: true, ...settings.normalizer },
        },
        pre_tokenizer: { type: 'BertPreTokenizer' },
        decoder: { type: 'WordPiece', prefix: '##', cleanup: true },
        post_processor: { type: 'BertProcessing', ...frame() },
        model: {
          ...{ type: 'WordPiece', unk_token: required('unk')[0], continuing_subword_prefix: '##' },
          ...{ max_input_chars_per_word: 100, vocab: Object.fromEntries(vocab) },
        },
      };
  const addedTokens = [...added.values()]
    .sort((a, b) => a.id! - b.id!)
    .map((token) => ({ single_word: false, lstrip: false, rstrip: false, normalized: !token.special, ...token }));
  return { definition: { version: '1.0', added_tokens: addedTokens, ...steps }, specialTokens };
}
