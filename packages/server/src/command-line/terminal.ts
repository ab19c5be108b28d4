/** Somewhere to write text, such as `process.stdout`. */
export interface TextSink {
  /** Writes `text` as it is. */
  write(text: string): unknown;
  /** Whether a person is watching, so that a line may be redrawn. */
  isTTY?: boolean;
  /** The width in characters, if known. */
  columns?: number;
}

/** What a command talks to. */
export interface Terminal {
  /** Takes results. */
  stdout: TextSink;
  /** Takes progress, warnings and errors. */
  stderr: TextSink;
  /** Asks a long command to stop cleanly, as Ctrl-C does. */
  signal?: AbortSignal;
}

/** Text with control characters made visible, so that users' text and models' text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Prints a command's result: `data` as one JSON document with `--json`, and otherwise `text`. */
export function printResult({ stdout }: Terminal, { json }: { json?: boolean }, data: object, text: string): void {
  stdout.write(`${json ? JSON.stringify(data, null, 2) : printable(text)}\n`);
}

/** Prints a line of progress or a warning. */
export function printNote({ stderr }: Terminal, text: string): void {
  stderr.write(`${printable(text)}\n`);
}
