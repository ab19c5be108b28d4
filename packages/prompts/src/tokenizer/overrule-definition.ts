import type { Step } from './step';
import type { VocabularySettings } from './vocabulary-files';

/** The parts of a `tokenizer.json` that the files beside it can change. */
interface Definition {
  added_tokens: { id: number; content: string }[];
  model: { vocab: object };
  normalizer: Step | null;
  pre_tokenizer: Step | null;
}

/** Adds the tokens that only the other files list. As in Python, each takes its id in the vocabulary or the next free one. */
function addListedTokens({ added_tokens: added, model }: Definition, listed: VocabularySettings['added']): boolean {
  const known = new Set(added.map(({ content }) => content));
  const missing = listed.filter(({ id, content }) => id !== undefined && content && !known.has(content));
  if (missing.length === 0) return false;
  const { vocab } = model;
  const ids = new Map<string, number>(
    Array.isArray(vocab) ? vocab.map(([piece], id) => [piece, id]) : Object.entries(vocab),
  );
  let next = [...ids.values(), ...added.map(({ id }) => id)].reduce((most, id) => Math.max(most, id), -1) + 1;
  for (const token of missing.sort((a, b) => a.id! - b.id!)) {
    const defaults = { single_word: false, lstrip: false, rstrip: false, normalized: !token.special, special: false };
    added.push({ ...defaults, ...token, id: ids.get(token.content) ?? next++ });
  }
  return true;
}

function setFields(step: Step | null, type: string, fields: Step): boolean {
  if (step?.type !== type || Object.entries(fields).every(([name, value]) => step[name] === value)) return false;
  Object.assign(step, fields);
  return true;
}

/**
 * Changes a `tokenizer.json`'s content where Python lets the files beside it win.
 *
 * @returns Whether anything changed.
 */
export function overruleDefinition(definition: Definition, settings: VocabularySettings): boolean {
  const { kind = '', addPrefixSpace } = settings;
  const hasPrefixSetting = addPrefixSpace !== undefined && /^(gpt2|roberta)/i.test(kind);
  return [
    addListedTokens(definition, settings.added),
    setFields(definition.normalizer, 'BertNormalizer', settings.normalizer),
    hasPrefixSetting && setFields(definition.pre_tokenizer, 'ByteLevel', { add_prefix_space: addPrefixSpace }),
  ].includes(true);
}
