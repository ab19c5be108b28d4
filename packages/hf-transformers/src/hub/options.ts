import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkOptions, ValueError } from '@sg/foundation';
import { readTextFile } from '@sg/foundation/node';

/** How far the download of one file has come. */
export interface DownloadProgress {
  /** The file's path in the repository. */
  file: string;
  /** The bytes that are on disk, with those of an earlier try. */
  bytes: number;
  /** The file's size, if the Hub gave it. */
  totalBytes?: number;
}

/** How to reach the Hugging Face Hub. A local folder needs none of these. */
export interface HubOptions {
  /** A branch, tag or commit, unless the id ends in `@revision`. The default is `main`. */
  revision?: string;
  /** The Hub's address. The default is `HF_ENDPOINT`, or else Hugging Face's. */
  hubUrl?: string;
  /** For private and gated models. The default is `HF_TOKEN`, or else the token that `hf auth login` saved. */
  accessToken?: string;
  /** Where downloads are kept. The default is the cache that Python's libraries use. */
  cacheDir?: string;
  /** Uses only the cache. The default is true if `HF_HUB_OFFLINE` is set. */
  offline?: boolean;
  /** Told the name and size of each file before it is downloaded. */
  onDownload?: (file: string, bytes: number) => void;
  /** Told as the bytes of a file arrive, also if another process is fetching them. */
  onProgress?: (progress: DownloadProgress) => void;
  /** Told of each retry, when the cached copy stands in for the Hub, and of a folder with two sets of weights. */
  onWarning?: (message: string) => void;
  /** Stops a download. What has arrived is kept for the next try. */
  signal?: AbortSignal;
}

const HUB_OPTIONS = [
  'revision',
  'hubUrl',
  'accessToken',
  'cacheDir',
  'offline',
  'onDownload',
  'onProgress',
  'onWarning',
  'signal',
] as const;

/** Refuses options that a loader would ignore, such as Python's `local_files_only`, and leaves out nulls. */
export function checkHubOptions<Options extends HubOptions>(
  options: Options,
  others: readonly (keyof Options & string)[] = [],
): Options {
  return checkOptions('The loader', options, [...HUB_OPTIONS, ...others]);
}

/** Where requests go, and how long they may take. */
export interface Connection {
  /** The Hub's address, without credentials or a last slash. */
  endpoint: string;
  /** The `Authorization` header, which only the endpoint's origin may see. */
  authorization?: string;
  /** How long to wait for the facts about a file. */
  lookupMs: number;
  /** How long a download may go without a byte. */
  stallMs: number;
}

/** Node's `fetch` gives up by itself after this long. */
const MAX_WAIT_SECONDS = 300;

function isSet(value: string | undefined): boolean {
  return /^(1|on|yes|true)$/i.test(value ?? '');
}

/** A path from the environment, with `~` and `$NAME` expanded as Python's client does. */
function pathFrom(name: string): string | undefined {
  const expand = (whole: string, braced?: string, bare?: string): string => process.env[braced ?? bare ?? ''] ?? whole;
  return process.env[name]?.replace(/^~(?=$|[/\\])/, homedir).replace(/\$\{(\w+)\}|\$(\w+)/g, expand) || undefined;
}

function hubHome(): string {
  return pathFrom('HF_HOME') ?? join(pathFrom('XDG_CACHE_HOME') ?? join(homedir(), '.cache'), 'huggingface');
}

/** The folder of the cache. */
export function cacheDirOf({ cacheDir }: HubOptions): string {
  return cacheDir ?? pathFrom('HF_HUB_CACHE') ?? pathFrom('HUGGINGFACE_HUB_CACHE') ?? join(hubHome(), 'hub');
}

/** Whether the Hub must not be asked. */
export function isOffline({ offline }: HubOptions): boolean {
  return offline ?? isSet(process.env.HF_HUB_OFFLINE || process.env.TRANSFORMERS_OFFLINE);
}

function implicitToken(): string | undefined {
  if (isSet(process.env.HF_HUB_DISABLE_IMPLICIT_TOKEN)) return undefined;
  const file = pathFrom('HF_TOKEN_PATH') ?? join(hubHome(), 'token');
  const given = (process.env.HF_TOKEN || process.env.HUGGING_FACE_HUB_TOKEN)?.trim();
  return given || (existsSync(file) ? readTextFile(file) : undefined);
}

function bearer({ accessToken }: HubOptions): string | undefined {
  const token = (accessToken ?? implicitToken())?.trim();
  if (!token) return undefined;
  if (/^[!-~]+$/.test(token)) return `Bearer ${token}`;
  throw new ValueError(
    'The Hugging Face token has a space or a character that no token has. Correct HF_TOKEN, or run "hf auth login" again.',
  );
}

function waitFrom(name: string): number {
  const seconds = Number(process.env[name]);
  return 1000 * (seconds > 0 ? Math.min(seconds, MAX_WAIT_SECONDS) : 10);
}

/** The options, with the environment's values where they are silent. */
export function connectionOf(options: HubOptions): Connection {
  const address = options.hubUrl ?? (process.env.HF_ENDPOINT || 'https://huggingface.co');
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new ValueError("The Hub's address is not an http or https URL. Correct HF_ENDPOINT, or the option hubUrl.");
  }
  const login = url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString('base64');
  return {
    endpoint: url.origin + url.pathname.replace(/\/+$/, ''),
    authorization: login ? `Basic ${login}` : bearer(options),
    lookupMs: waitFrom('HF_HUB_ETAG_TIMEOUT'),
    stallMs: waitFrom('HF_HUB_DOWNLOAD_TIMEOUT'),
  };
}
