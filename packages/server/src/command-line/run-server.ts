import { once, type EventEmitter } from 'node:events';
import { Option, type Command } from 'commander';
import type { RequestRecord } from '../api/request-record';
import type { RunningServer, ServerOptions } from '../api/server';
import { interruptibly } from './interrupt';
import { jsonOption, numberParser, positiveInteger, positiveNumber } from './options';
import { printNote, printResult, type Terminal } from './terminal';

/** The flags that `sg proxy` and `sg serve` share. */
export interface ServerFlags {
  host: string;
  port: number;
  apiKey?: string;
  allowOrigin?: string[];
  maxBodyBytes?: number;
  maxConcurrency?: number;
  timeout?: number;
  quiet?: boolean;
  json?: boolean;
}

const port = numberParser(
  'a port from 0 to 65535',
  (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 16,
);

/** Parses a flag in seconds into milliseconds. */
export const seconds = (text: string): number => Math.ceil(positiveNumber(text) * 1000);

const commaList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(/[\s,]+/).filter(Boolean),
];

/** Lets a variable give each flag: `SG_UPSTREAM_KIND` for `--upstream-kind`. A flag that is given wins. */
export function readEnvironment(command: Command): Command {
  for (const option of command.options.filter(({ envVar }) => !envVar)) {
    const name = option.name();
    const variable = `SG_${name.toUpperCase().replaceAll('-', '_')}`;
    option.env(variable);
    command.on(`optionEnv:${name}`, () => {
      const text = process.env[variable]!.trim();
      // An empty variable is an unset one. Commander would take a switch as on whatever its variable holds.
      if (text === '' || (!option.required && /^(0|false|no|off)$/i.test(text))) return;
      if (!option.required && !/^(1|true|yes|on)$/i.test(text)) command.error(`error: ${variable} must be 1 or 0`);
      (command as unknown as EventEmitter).emit(`option:${name}`, option.required ? text : undefined);
    });
  }
  return command;
}

/** Adds the flags that say how a server listens, and what it admits. */
export function addServerFlags(command: Command, defaults: { port: number; body: string }): Command {
  return command
    .option('--host <address>', 'the address to listen on; any but a loopback address needs an API key', '127.0.0.1')
    .option('--port <n>', 'the port to listen on; 0 takes a free one', port, defaults.port)
    .addOption(new Option('--api-key <keys>', 'the keys that clients must present, parted by commas').env('SG_API_KEY'))
    .option('--allow-origin <origins>', 'the web pages that may call from a browser, parted by commas', commaList)
    .option('--max-body-bytes <n>', `the largest request body (default: ${defaults.body})`, positiveInteger)
    .option('--max-concurrency <n>', 'the most requests under way at once (default: 64)', positiveInteger)
    .option('--timeout <seconds>', 'the longest that a request may take (default: 600)', seconds)
    .option('--quiet', 'log no requests')
    .addOption(jsonOption());
}

/**
 * Starts a server, says where it listens, and stops it cleanly at Ctrl-C or SIGTERM. What `start` gives to `warn` waits
 * until then: a warning may name the upstream, and scripts take the first address that is printed.
 */
export function runServer(
  terminal: Terminal,
  flags: ServerFlags,
  start: (options: ServerOptions, warn: (message: string) => void) => Promise<RunningServer>,
): Promise<void> {
  const { host, port, maxBodyBytes, maxConcurrency, timeout: timeoutMs } = flags;
  const apiKeys = flags.apiKey?.split(',').map((key) => key.trim());
  const log = ({ route, status, failure, ms }: RequestRecord): void =>
    printNote(
      terminal,
      [new Date().toISOString(), route, status, `${ms.toFixed(0)} ms`, failure ?? []].flat().join(' '),
    );
  let waiting: string[] | undefined = [];
  const warn = (message: string): void =>
    void (waiting ? waiting.push(message) : printNote(terminal, `warning: ${message}`));
  const release = (): void => {
    const messages = waiting ?? [];
    waiting = undefined;
    messages.forEach(warn);
  };
  return interruptibly(terminal, async (signal) => {
    const server = await start(
      {
        host,
        port,
        apiKeys,
        allowedOrigins: flags.allowOrigin,
        maxBodyBytes,
        maxConcurrency,
        timeoutMs,
        log: flags.quiet ? undefined : log,
      },
      warn,
    );
    const baseUrl = `${server.url}/v1`;
    printResult(terminal, flags, { url: server.url, baseUrl }, `Listening on ${baseUrl}`);
    release();
    if (!signal.aborted) await once(signal, 'abort');
    printNote(terminal, 'Stopping. Requests under way have 10 s to finish.');
    await server.close();
  }).finally(release);
}
