import type { FileError } from '@sg/foundation';
import type { ChatMessage } from '@sg/prompts';

/** What a record holds: plain text, a chat, a prompt with its completion, or token ids. */
export type RecordContent =
  | {
      /** The text, with `\n` line ends if the file's own line ends were part of it. */
      text: string;
    }
  | {
      /** The turns of a chat. */
      messages: ChatMessage[];
      /** The definitions of the tools that the chat may call. */
      tools?: Record<string, unknown>[];
    }
  | {
      /** What the model is given. */
      prompt: string;
      /** What it should answer. */
      completion: string;
    }
  | {
      /** Text that is already tokenized. */
      inputIds: number[];
    };

/** Where a record came from. */
export interface RecordPlace {
  /** The path of the file, as it was given. */
  file: string;
  /** The line on which the record starts, from 1. In Parquet and xlsx it is the row. */
  line: number;
}

/** One record of a text file, with its place. */
export type TextRecord = RecordContent & RecordPlace;

/** The layout of a file. `lines` is text with a record on each line, and `json` is one JSON list. */
export type RecordFormat = 'text' | 'lines' | 'jsonl' | 'json' | 'csv' | 'parquet' | 'xlsx';

/** How a record was written. */
export interface RecordLayout {
  /** The format of its file. */
  format: RecordFormat;
  /** The names of all its columns or fields, those that are ignored too. */
  names: string[];
  /** The separator of CSV cells, if there are several. */
  delimiter?: string;
}

/** How to turn a file's bytes into text. */
export interface DecodeOptions {
  /** The encoding of files that have no byte-order mark, such as `windows-1251`. By default it is detected. */
  encoding?: string;
  /** Hears of each assumption made and each part left out. The default is `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

/** How to read records. Every option settles something that is otherwise detected or has a default. */
export interface ReadRecordsOptions extends DecodeOptions {
  /** The layout of the files. By default the extension decides, and then the first line. */
  format?: RecordFormat;
  /** The column or JSON field that holds the record, in any letter case. */
  field?: string;
  /** The separator of CSV cells: one character, or `tab`. */
  delimiter?: string;
  /** The sheet of a workbook. The default is the only one that has records. */
  sheet?: string;
  /** The line of a CSV file, or the row of a sheet, that names its columns, from 1. */
  headerLine?: number;
  /** Whether a CSV file lacks a header. Its columns are then named `1`, `2` and so on, and `field` chooses one. */
  headerless?: boolean;
  /** The most characters in one record or line. A longer one is an error. The default is 2^24. */
  maxRecordLength?: number;
  /** Hears how each record with fields was written, before it is given, and once of a file of plain text. */
  onLayout?: (layout: RecordLayout) => void;
  /** Hears of a record that cannot be read, which is then left out. Without it that is an error, as a fault of the whole file always is. */
  onBadRecord?: (error: FileError, line: number) => void;
  /** Hears every column or field of a record that has any, by name, before the record is given. */
  onFields?: (fields: readonly (readonly [name: string, value: unknown])[]) => void;
}

/** The options with their defaults filled in, and the file that they are for. */
export type ReadContext = ReadRecordsOptions &
  Required<Pick<ReadRecordsOptions, 'maxRecordLength' | 'onWarning'>> & { file: string };
