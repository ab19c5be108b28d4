import { plainFieldName, readRecords, type ReadRecordsOptions, type RecordContent, type TextRecord } from '@sg/data';
import { FileError, parseJson, ValueError } from '@sg/foundation';
import type { RecordLabels } from './labels';
import { readSpans } from './read-spans';

/** How to read records, and which of their columns or fields hold labels. Names match in any letter case. */
export interface ReadLabelledOptions extends ReadRecordsOptions {
  /** The list of a record's identifiers. The default is `spans`, if there is such a field. */
  spansField?: string;
  /** The attribute for the host to guess. */
  attributeField?: string;
  /** The expected answer, or a list of them. */
  answerField?: string;
  /** Whether the answers are a classifier's labels. They are then read from `label` by default, if there is such a field. */
  hasClasses?: boolean;
}

type Fields = readonly (readonly [name: string, value: unknown])[];

const isBlank = (value: unknown): boolean => (value ?? null) === null || (typeof value === 'string' && !value.trim());
const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

/** A CSV cell holds a list as JSON. */
function asList(value: unknown): unknown[] | undefined {
  try {
    const list = typeof value === 'string' ? parseJson(value, '') : value;
    return Array.isArray(list) ? list : undefined;
  } catch {
    return undefined;
  }
}

function readIdentifiers(value: unknown, record: RecordContent, onDoubt: () => void): RecordLabels {
  const list = asList(value);
  if (!list) throw new ValueError('are not a JSON list. Check their straight double quotes, commas and brackets.');
  return { identifiers: readSpans(list, record, onDoubt) };
}

function readAttribute(value: unknown): RecordLabels {
  if (!isScalar(value)) throw new ValueError('are not one word or number. Give each record one class.');
  return { attribute: String(value).normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase() };
}

function readExpected(value: unknown): RecordLabels {
  const list = asList(value);
  const answers = list?.every((each) => typeof each === 'string') ? list : [value].flat();
  if (!answers.every(isScalar)) throw new ValueError('are not text or a list of texts. Put them in quotes.');
  return { expected: answers.map((answer) => String(answer).trim()) };
}

/**
 * Streams records as `readRecords` does, each with its labels. A blank cell is no label.
 *
 * @throws FileError for a label that cannot be read, and for a named field that no record of a file has.
 */
export async function* readLabelledRecords(
  paths: string | readonly string[],
  { spansField, attributeField, answerField, hasClasses, ...reading }: ReadLabelledOptions = {},
): AsyncGenerator<TextRecord & RecordLabels> {
  const columns = [
    { name: spansField ?? 'spans', isOptional: spansField === undefined, what: 'spans', read: readIdentifiers },
    { name: attributeField, what: 'attributes', read: readAttribute },
    {
      name: answerField ?? (hasClasses ? 'label' : undefined),
      isOptional: answerField === undefined,
      what: 'answers',
      read: readExpected,
    },
  ].flatMap(({ name, ...rest }) => (name === undefined ? [] : [{ name, key: plainFieldName(name), ...rest }]));
  for (const file of [paths].flat()) {
    const unseen = new Set(columns.filter(({ isOptional }) => !isOptional));
    let fields: Fields = [];
    let hasWarned = false;
    const doubt = (line: number): void => {
      const { onWarning = process.emitWarning } = reading;
      if (!hasWarned)
        onWarning(
          `${file}: a span at line ${line} does not start and end with a word. Check that the offsets are for this text.`,
        );
      hasWarned = true;
    };
    for await (const record of readRecords(file, { ...reading, onFields: (row) => void (fields = row) })) {
      const labels: RecordLabels = {};
      for (const column of columns) {
        const values = fields.filter(([name]) => plainFieldName(name) === column.key).map(([, value]) => value);
        if (values.length > 1)
          throw new FileError(file, `line ${record.line} has two fields named "${column.name}". Remove or rename one.`);
        if (isBlank(values[0])) continue;
        unseen.delete(column);
        try {
          Object.assign(
            labels,
            column.read(values[0], record, () => doubt(record.line)),
          );
        } catch (cause) {
          if (!(cause instanceof ValueError)) throw cause;
          throw new FileError(file, `the ${column.what} at line ${record.line} ${cause.message}`, { cause });
        }
      }
      yield { ...record, ...labels };
    }
    for (const { name, what } of unseen)
      throw new FileError(file, `has no ${what} in a column or field named "${name}". Check the name.`);
  }
}
