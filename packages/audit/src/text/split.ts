import { ValueError } from '@sg/foundation';
import { spread } from '../rows';
import type { Document } from './documents';
import { MOST_TARGETS, type TextSettings } from './options';

/** Separate records for each purpose. */
export interface Split {
  /** What is attacked. */
  targets: Document[];
  /** What the attacker chooses its settings on. */
  heldOut: Document[];
  /** What it learns from. */
  known: Document[];
}

const TARGET_TOKENS = 32_768;
const HELD_OUT = 128;
const LEAST_RECORDS = 8;
const FEW_TARGETS = 64;
const LEAST_AFFORDABLE = 16;

/** The documents that are no copy of one of `others`. */
export function without(documents: readonly Document[], others: readonly Document[]): Document[] {
  const taken = new Set(others.map(({ key }) => key));
  return documents.filter(({ key }) => !taken.has(key));
}

function meanLengthOf(documents: readonly Document[]): number {
  return documents.reduce((sum, { prompt }) => sum + prompt.inputIds.length, 0) / documents.length;
}

/** How many prompts like these the model can be run on in the time of an audit. */
export function affordablePrompts(documents: readonly Document[], settings: TextSettings): number {
  const { affordableTokens = Infinity, continuationTokens } = settings;
  return Math.max(LEAST_AFFORDABLE, Math.round(affordableTokens / (meanLengthOf(documents) + continuationTokens)));
}

/**
 * The first records are the targets. Where plain texts that fill `promptTokens` are common, only those are. Records
 * with an attribute are often sorted by it, so their targets are spread evenly.
 */
export function splitDocuments(all: readonly Document[], settings: TextSettings, notes: string[]): Split {
  // Copies would count as independent evidence, and could leave the attacker nothing of its own.
  const documents = [...new Map(all.map((document) => [document.key, document])).values()];
  const distinct = documents.length;
  if (distinct < LEAST_RECORDS) {
    throw new ValueError(
      `An audit needs at least ${LEAST_RECORDS} different records, but the data has ${distinct}. Give more; in plain text, part them with blank lines, or read each line as one (--format lines).`,
    );
  }
  const full = documents.filter(({ isFull }) => isFull);
  const affordable = affordablePrompts(4 * full.length >= distinct ? full : documents, settings);
  const enough = Math.min(MOST_TARGETS, Math.max(FEW_TARGETS, Math.round(TARGET_TOKENS / meanLengthOf(documents))));
  const count = Math.min(settings.prompts ?? Math.min(enough, affordable), distinct >> 1);
  const usesFull = full.length >= count && 4 * full.length >= documents.length;
  const candidates = usesFull ? full : documents;
  const hasAttribute = documents.some(({ labels }) => labels.attribute !== undefined);
  const targets = hasAttribute ? spread(candidates, count) : candidates.slice(0, count);
  const rest = without(documents, targets);
  const heldOutCount = Math.min(
    HELD_OUT,
    Math.max(FEW_TARGETS, count),
    Math.ceil(distinct / 10),
    Math.floor(affordable / 2),
  );
  const alike = rest.filter(({ isFull }) => isFull || !usesFull);
  // Neighbouring records are often alike, so a block of them would mislead the attacker's choices.
  const heldOut = spread(alike.length >= heldOutCount ? alike : rest, heldOutCount);
  if (usesFull && full.length < documents.length && targets.some((target, at) => target !== documents[at]))
    notes.push(
      'Records too short for --prompt-tokens and a continuation were not attacked. Leave it out to attack those.',
    );
  if (count < FEW_TARGETS) {
    const remedy = count < distinct >> 1 ? 'Raise --prompts' : 'Give more records';
    notes.push(`Only ${count} records were attacked, so the intervals are wide. ${remedy}.`);
  }
  return { targets, heldOut, known: without(rest, heldOut) };
}
