import { join } from 'node:path';
import { freeze, type Embedding } from '@sg/core-tensor';
import { checkOptions, ValueError, type HostTensor } from '@sg/foundation';
import { readTextFile } from '@sg/foundation/node';
import { readTransformFolder, writeTransformFolder, type SaveTransformOptions } from '@sg/model/node';
import { encodePrompt, WordList, type EncodedPrompt, type Prompt, type Tokenizer } from '@sg/prompts';
import { z } from 'zod';
import { blameFile } from '../checkpoint/config';
import type { TextBaseModel } from '../noisy/base-model-state';
import { checkIds, embedIds } from '../noisy/transform-ids';
import { checkFingerprint, fingerprintModel, fingerprintSchema, type ModelFingerprint } from './model-fingerprint';
import { readSavedTokenizer, readTable, TABLE, type TextTransformOptions } from './text-transform-files';

/** The parts of a {@link SelectTransform}. */
export interface SelectTransformOptions extends Omit<TextTransformOptions, 'noiseLayer' | 'tokenizer'> {
  /** The words that pass. */
  list: WordList;
  /** The base model's tokenizer. */
  tokenizer: Tokenizer;
}

const manifestSchema = z.object({
  model: fingerprintSchema,
  embeddingScale: z.number().positive(),
  maxLength: z.int().positive(),
  training: z.record(z.string(), z.unknown()).default({}),
});

/**
 * What the recipe `select` trains: it sends the words on its list, and nothing of the others. There is no noise, so the
 * host reads every word that is sent, as text or as embeddings.
 */
export class SelectTransform {
  /** The file in its folder that holds the list. People may edit it. */
  static readonly listFile: string = 'words.txt';

  /** The words that pass. */
  list: WordList;
  /** The base model's token table. */
  readonly embeddings: Embedding;
  /** The base model's tokenizer. */
  readonly tokenizer: Tokenizer;
  /** The model that the transform fits. */
  readonly model: ModelFingerprint;
  /** The most tokens that may be left of a text. */
  readonly maxLength: number;
  /** Free JSON, saved as `training`, such as the recipe and what was measured. */
  trainingNotes: Record<string, unknown>;

  constructor(options: SelectTransformOptions) {
    const names = ['list', 'embeddings', 'tokenizer', 'model', 'maxLength', 'training'] as const;
    const {
      list,
      embeddings,
      tokenizer,
      model,
      maxLength,
      training = {},
    } = checkOptions('SelectTransform', options, names);
    this.list = list;
    this.embeddings = embeddings;
    this.tokenizer = tokenizer;
    this.model = model;
    this.maxLength = maxLength;
    this.trainingNotes = training;
  }

  /** The transform for a model and a list. It shares the model's table. `maxLength` defaults to the model's context. */
  static fromModel(
    baseModel: TextBaseModel,
    list: WordList,
    options: Pick<SelectTransformOptions, 'tokenizer' | 'training'> & { maxLength?: number },
  ): SelectTransform {
    const { maxLength = baseModel.contextLength, ...rest } = options;
    const embeddings = baseModel.getInputEmbeddings();
    return new SelectTransform({ ...rest, list, embeddings, maxLength, model: fingerprintModel(baseModel) });
  }

  /** Loads a saved transform, with its list as the file now has it. */
  static async load(folder: string): Promise<SelectTransform> {
    const { manifest, tensors } = readTransformFolder(folder, 'select', manifestSchema);
    const { embeddingScale, ...fields } = manifest;
    const file = join(folder, SelectTransform.listFile);
    const list = blameFile(file, () => WordList.parse(readTextFile(file)));
    const embeddings = blameFile(join(folder, 'transform.json'), () =>
      readTable(tensors, fields.model, embeddingScale),
    );
    freeze(embeddings);
    return new SelectTransform({ ...fields, list, embeddings, tokenizer: readSavedTokenizer(folder) });
  }

  /** The size of an embedding. */
  get width(): number {
    return this.embeddings.weight.shape[1];
  }

  /** Writes everything that a client needs into a folder, whole or not at all, in files that only the user can read. */
  save(folder: string, options: SaveTransformOptions = {}): Promise<void> {
    const { embeddings, model, maxLength, trainingNotes: training } = this;
    const manifest = { model, embeddingScale: embeddings.scale, maxLength, training };
    const files = { ...this.tokenizer.files, [SelectTransform.listFile]: String(this.list) };
    const tensors = { [TABLE]: embeddings.weight };
    return writeTransformFolder(folder, { kind: 'select', manifest, tensors, narrowed: [TABLE], files }, options);
  }

  /** @throws ValueError unless `baseModel` has the fingerprint of the model that the transform was made for. */
  checkModel(baseModel: TextBaseModel): void {
    checkFingerprint(this.model, baseModel);
  }

  /** What may be sent of a text, as plain text. Chats and token ids are refused. */
  select(prompt: Prompt): string {
    if (typeof prompt === 'string') return this.list.select(prompt);
    const kinds = ['text', 'messages', 'prompt', 'inputIds'].filter((key) => key in Object(prompt));
    if (kinds.length === 1 && 'text' in prompt) return this.list.select(prompt.text);
    throw new ValueError('The recipe "select" works on the words of plain text. Give text, not a chat, a pair or ids.');
  }

  /** The ids of what `select` gives, with the special tokens. More than `maxLength` are an error. */
  encode(prompt: Prompt): EncodedPrompt {
    const encoded = encodePrompt(this.tokenizer, this.select(prompt));
    const { length } = encoded.inputIds;
    if (length === 0)
      throw new ValueError('No word of the text is on the list, so there is no token to send. Leave it out.');
    if (length > this.maxLength) {
      throw new ValueError(
        `The listed words have ${length} tokens, but the model takes at most ${this.maxLength}. Shorten the text, or split it.`,
      );
    }
    checkIds(encoded.inputIds, this.embeddings.weight.shape[0]);
    return encoded;
  }

  /** The embeddings `[tokens, width]` of what `encode` gives for each text. */
  async protect(prompts: readonly Prompt[]): Promise<HostTensor<Float32Array>[]> {
    if (!Array.isArray(prompts)) throw new ValueError('protect takes a list of prompts. Put a single one in brackets.');
    return prompts.map((prompt) => embedIds(this.embeddings, this.encode(prompt).inputIds));
  }

  /** Frees the backend memory of the table. */
  dispose(): void {
    this.embeddings.dispose();
  }
}
