import type { ReadRecordsOptions, RecordContent } from '@sg/data';
import { FileError, ValueError } from '@sg/foundation';
import type { EncodedPrompt, SelectTransform, StainedGlassTransformForText } from '@sg/hf-transformers';
import type { HiddenPrompt, HideOptions } from '@sg/pseudonyms';

/** A record that is ready for the transform. */
export interface EncodedRecord {
  prompt: EncodedPrompt;
  /** The text that a `select` transform leaves of it. */
  selected?: string;
  /** Where it starts in `--input`. */
  line?: number;
  /** With `--hide`, what was hidden and the way back. */
  hiding?: HiddenPrompt<RecordContent>;
}

/** A record that was left out. The reason never quotes it. */
export interface SkippedRecord {
  line: number;
  reason: string;
}

interface Steps {
  reading: ReadRecordsOptions;
  hide?: HideOptions;
  /** Hears of each bad record. Without it, the first is an error. */
  onBad?: (record: SkippedRecord) => void;
}

/** Reads, hides and tokenizes `--text`, or the records of `--input` in order. */
export async function* encodeRecords(
  transform: StainedGlassTransformForText | SelectTransform,
  { text = '', input, chat }: { text?: string; input?: string; chat?: boolean },
  { reading, hide, onBad }: Steps,
): AsyncGenerator<EncodedRecord> {
  const encode = async (original: RecordContent): Promise<EncodedRecord> => {
    const hiding = hide && (await (await import('@sg/pseudonyms')).hidePrompt(original, hide));
    const record = hiding?.prompt ?? original;
    const prompt = chat && 'text' in record ? { messages: [{ role: 'user', content: record.text }] } : record;
    return {
      prompt: transform.encode(prompt),
      selected: 'select' in transform ? transform.select(prompt) : undefined,
      hiding,
    };
  };
  if (input === undefined) return yield await encode({ text });
  const { readRecords } = await import('@sg/data');
  const onBadRecord = onBad && ((error: FileError, line: number): void => onBad({ line, reason: error.message }));
  for await (const { file, line, ...record } of readRecords(input, { ...reading, onBadRecord })) {
    try {
      yield { ...(await encode(record)), line };
    } catch (cause) {
      if (!(cause instanceof ValueError)) throw cause;
      const problem = `the record at line ${line} cannot be protected. ${cause.message}`;
      if (!onBadRecord) throw new FileError(file, `${problem} To leave out such records, add --skip-bad.`, { cause });
      onBadRecord(new FileError(file, problem, { cause }), line);
    }
  }
}
