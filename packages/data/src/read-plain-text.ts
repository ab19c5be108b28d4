import { tooLong, type Lines } from './read-lines';
import type { ReadContext, TextRecord } from './text-record';

const END_OF_TEXT = '<|endoftext|>';

/**
 * The records of plain text, without spaces at the ends of lines. They end at a blank line or at `<|endoftext|>`, and
 * in the format `lines` at every line's end.
 */
export async function* readPlainText(lines: Lines, context: ReadContext): AsyncGenerator<TextRecord> {
  let text = '';
  let line = 0;
  let start = 0;
  let records = 0;
  let hasLines = false;
  const take = (): TextRecord => {
    records++;
    hasLines ||= text.includes('\n');
    const record = { text: text.trim(), file: context.file, line: start };
    text = '';
    return record;
  };
  for await (const batch of lines) {
    for (const whole of batch) {
      line++;
      for (const [index, part] of whole.split(END_OF_TEXT).entries()) {
        const isBlank = !part.trim();
        if (text && (index > 0 || isBlank || context.format === 'lines')) yield take();
        if (isBlank) continue;
        if (!text) start = line;
        text += text ? `\n${part.trimEnd()}` : part.trimEnd();
        if (text.length > context.maxRecordLength) throw tooLong(context, start);
      }
    }
  }
  if (text) yield take();
  if (records === 1 && hasLines && !context.format) {
    context.onWarning(
      `${context.file} has no blank line between its lines, so they were joined into one record. If each line is a record, set the format to "lines" (--format lines).`,
    );
  }
}
