import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { readTextFile } from '@sg/foundation/node';
import { Tokenizer } from './tokenizer/tokenizer';
import {
  SETTINGS_FILE_NAMES,
  VOCABULARY_FILE_NAMES,
  type TokenizerFiles,
  type VocabularyFiles,
} from './tokenizer/tokenizer-files';

/** Whether a folder has a `tokenizer.json`, a `vocab.txt`, or a `vocab.json` with its `merges.txt`. */
export function hasTokenizer(folder: string): boolean {
  const has = (name: string): boolean => existsSync(join(folder, name));
  return has('tokenizer.json') || has('vocab.txt') || (has('vocab.json') && has('merges.txt'));
}

function explainAbsence(folder: string, has: (name: string) => boolean): FileError {
  if (folder.startsWith('hf:')) {
    return new FileError(
      folder,
      'is a Hub id, but loadTokenizer reads only folders. Use "await fetchTokenizer(id)" from @sg/hf-transformers.',
    );
  }
  if (has('vocab.json') || has('merges.txt')) {
    const missing = has('vocab.json') ? 'merges.txt' : 'vocab.json';
    return new FileError(
      join(folder, missing),
      "does not exist, and vocab.json and merges.txt only work together. Copy it or the model's tokenizer.json there.",
    );
  }
  const isSentencePiece = ['tokenizer.model', 'spiece.model', 'sentencepiece.bpe.model'].some(has);
  return new FileError(
    join(folder, 'tokenizer.json'),
    `does not exist${isSentencePiece ? ", and SentencePiece's own file cannot be read" : ''}. Copy the model's tokenizer.json there, or give token ids instead of text.`,
  );
}

function readFolder(folder: string): TokenizerFiles | VocabularyFiles {
  const has = (name: string): boolean => existsSync(join(folder, name));
  if (!hasTokenizer(folder)) throw explainAbsence(folder, has);
  const names = [...(has('tokenizer.json') ? ['tokenizer.json'] : VOCABULARY_FILE_NAMES), ...SETTINGS_FILE_NAMES];
  return Object.fromEntries(names.filter(has).map((name) => [name, readTextFile(join(folder, name))]));
}

/**
 * The texts of the tokenizer's files in a model's or a transform's folder. Each may have up to 128 MiB. Where there is
 * only a vocabulary, `tokenizer.json` and its config are built from it.
 */
export function readTokenizerFiles(folder: string): TokenizerFiles {
  const files = readFolder(folder);
  return 'tokenizer.json' in files ? files : new Tokenizer(files, { folder }).files;
}

/** The tokenizer in a model's or a transform's folder. */
export function loadTokenizer(folder: string): Tokenizer {
  return new Tokenizer(readFolder(folder), { folder });
}
