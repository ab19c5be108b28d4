import type { HideOptions } from '@sg/pseudonyms';
import { Option, type Command } from 'commander';
import type { RunningServer } from '../api/server';
import { readSelectManifest } from '../protect/read-word-list';
import type { ProxyOptions } from '../proxy';
import { addHideOptions, givenHideFlag, type HideFlags } from './hide-flags';
import { positiveInteger } from './options';
import { addServerFlags, readEnvironment, runServer, seconds, type ServerFlags } from './run-server';
import { printNote, type Terminal } from './terminal';

/** What differs between `sg proxy` and `sg-server`. */
export interface ProxyParts {
  /** Starts the proxy. */
  start(options: ProxyOptions): Promise<RunningServer>;
  /** Reads the files and loads the model that the flags name. */
  hideOptions(flags: HideFlags): Promise<HideOptions>;
}

type Flags = ServerFlags &
  HideFlags &
  Omit<ProxyOptions, 'hide'> & {
    hide?: boolean;
    hideTimeout?: number;
    upstreamTimeout?: number;
    cacheMib?: number;
    replyCacheMib?: number;
  };

/** What is wrong with the choice of protections, if anything. */
function misuse(flags: Flags, isSelect: boolean): string | undefined {
  const { hide, transform, upstreamKind: kind } = flags;
  if (kind === 'openai' && transform && !isSelect)
    return '--upstream-kind openai sends text, so it takes no --transform, unless its recipe is select';
  if (kind === 'openai' && !hide && !isSelect) return '--upstream-kind openai sends text, so it needs --hide';
  if (kind !== 'openai' && !transform) {
    return "required option '--transform <dir>' not specified. For pseudonyms alone, give --hide --upstream-kind openai";
  }
  const stray = hide ? undefined : (givenHideFlag(flags) ?? (flags.hideTimeout && '--hide-timeout'));
  return stray ? `${stray} has no effect without --hide` : undefined;
}

/** What the host still gets. */
function caveats({ hide, transform }: Flags, isSelect: boolean): string[] {
  if (isSelect)
    return [
      `The host reads every word that is on the transform's list, in order${hide ? '' : ', also a name that is such a word'}. No other word leaves.`,
    ];
  return [
    hide
      ? 'Names and numbers that are found leave as pseudonyms. A value that is missed leaves as it is, and so does all other text: "sg hide" shows what.'
      : 'Names and numbers are readable: a transform does not keep them from a host that tries. Add --hide to replace them by pseudonyms.',
    ...(transform
      ? ['The host sees replies and prompt lengths. "sg audit" measures how much of a prompt it can recover.']
      : []),
  ];
}

/** Makes `command` the one that runs a proxy. */
export function defineProxy(command: Command, terminal: Terminal, { start, hideOptions }: ProxyParts): void {
  command
    .description('serve the OpenAI API locally, and send the host pseudonyms, transformed embeddings or both')
    .option('--hide', 'replace names and numbers by pseudonyms, and restore them in replies')
    .option('--transform <dir>', 'a text transform, or its export')
    .requiredOption('--upstream <url>', "the model's host: vLLM, SGLang, sg serve, or any with OpenAI's API")
    .addOption(
      new Option('--upstream-kind <name>', 'which server that is; sg serve speaks vllm, and openai gets text')
        .choices(['vllm', 'sglang', 'openai'])
        .default('vllm'),
    )
    .option(
      '--upstream-model <name>',
      "the model to ask for; without it, only the openai kind gets the client's choice",
    )
    .addOption(new Option('--upstream-api-key <key>', 'the key to present to the host').env('SG_UPSTREAM_API_KEY'))
    .option(
      '--upstream-timeout <seconds>',
      'the longest that the host may be silent (default: 120, or 600 for openai)',
      seconds,
    )
    .option('--no-check-upstream', 'do not check at the start that the host is there and serves a fitting model')
    .addOption(
      new Option('--dtype <name>', "the element type of vLLM's payloads")
        .choices(['float32', 'float16', 'bfloat16'])
        .default('float32'),
    )
    .addOption(
      new Option(
        '--replies <mode>',
        "how the host's own replies go back to it as history; protect gives it example pairs",
      )
        .choices(['clear', 'protect'])
        .default('clear'),
    )
    .option('--cache-mib <n>', 'the memory for remembering what was sent (default: 256)', positiveInteger)
    .option('--max-prompt-tokens <n>', 'the most prompt tokens in a request (default: 4096)', positiveInteger)
    .option(
      '--default-max-tokens <n>',
      "a chat reply's length when the client names none (default: 1024)",
      positiveInteger,
    );
  addHideOptions(command)
    .option('--hide-timeout <seconds>', 'the longest that detectors may take over a request (default: 60)', seconds)
    .option('--reply-cache-mib <n>', 'the memory for remembering replies (default: 32)', positiveInteger);
  readEnvironment(addServerFlags(command, { port: 8080, body: '1 MiB' })).action((flags: Flags) => {
    const isSelect = flags.transform !== undefined && readSelectManifest(flags.transform) !== undefined;
    const problem = misuse(flags, isSelect);
    if (problem) command.error(`error: ${problem}`);
    return runServer(terminal, flags, async (options, onWarning) => {
      const { transform, upstream, upstreamKind, upstreamModel, upstreamApiKey, checkUpstream } = flags;
      const { dtype, replies, maxPromptTokens, defaultMaxTokens } = flags;
      const server = await start({
        ...options,
        ...{ transform, upstream, upstreamKind, upstreamModel, upstreamApiKey, checkUpstream },
        ...{ dtype, replies, maxPromptTokens, defaultMaxTokens },
        hide: flags.hide && (await hideOptions(flags)),
        hideTimeoutMs: flags.hideTimeout,
        upstreamTimeoutMs: flags.upstreamTimeout,
        cacheBytes: flags.cacheMib && flags.cacheMib * 2 ** 20,
        replyCacheBytes: flags.replyCacheMib && flags.replyCacheMib * 2 ** 20,
        onWarning,
      });
      for (const caveat of caveats(flags, isSelect)) printNote(terminal, caveat);
      return server;
    });
  });
}
