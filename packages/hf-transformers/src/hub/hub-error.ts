import { FileError } from '@sg/foundation';

/** What is known about a request that failed. */
interface Failure {
  /** The HTTP status, if there was an answer. */
  status?: number;
  /** Whether another try may go better. */
  isPassing?: boolean;
  /** How long the Hub asked us to wait. */
  retryAfterMs?: number;
  cause?: unknown;
}

/** A request to the Hub that failed. */
export class HubError extends FileError {
  /** What went wrong, without the remedy. */
  readonly finding: string;
  readonly failure: Failure;

  constructor(label: string, finding: string, remedy: string, failure: Failure = {}) {
    super(label, `${finding}. ${remedy}`, { cause: failure.cause });
    this.finding = finding;
    this.failure = failure;
  }
}

const LOG_IN = 'set HF_TOKEN to a token with access, or run "hf auth login"';

const PROXY_LOGIN = 'Put user:password@ before the host in HTTPS_PROXY or HTTP_PROXY.';

/** Faults of a connection that no retry mends, each with its remedy. */
const LASTING_FAULTS: [RegExp, string][] = [
  [
    /certificate/i,
    "If your network has its own certificate authority, name that authority's file in NODE_EXTRA_CA_CERTS.",
  ],
  [/^Proxy .*\(407\)/, PROXY_LOGIN],
  [/^Proxy .*\(403\)/, 'The proxy forbids this host. Ask its operator, or set HF_ENDPOINT to a mirror that it allows.'],
];

function retryAfterMs(headers: Headers): number | undefined {
  const given = headers.get('retry-after') ?? /\bt=(\d+)/.exec(headers.get('ratelimit') ?? '')?.[1];
  if (!given) return undefined;
  const ms = /^\d+$/.test(given) ? 1000 * Number(given) : Date.parse(given) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}

/** The error for an answer that is no success. The body is never read, since a gateway may put anything there. */
export function statusError(label: string, host: string, { status, headers }: Response, hasToken: boolean): HubError {
  const code = headers.get('x-error-code');
  const answer = `${host} answered ${status}`;
  const refusal = (finding: string, remedy: string): HubError =>
    new HubError(label, `${finding} (${answer})`, remedy, { status });
  if (code === 'RevisionNotFound') return refusal('has no such revision', 'Check the branch, tag or commit.');
  if (code === 'GatedRepo') return refusal('is gated', `Accept its terms on its page, then ${LOG_IN}.`);
  if (status === 401 && hasToken && code !== 'RepoNotFound') {
    return refusal('is not open to this token', `Check the id. If the token has expired, ${LOG_IN}.`);
  }
  if (status === 403) return refusal('is forbidden', `If it is gated or private, ${LOG_IN}. A mirror may lack it.`);
  if (status === 401 || status === 404) {
    return refusal('is not on the Hub, or is private', `Check the id and the revision. If it is private, ${LOG_IN}.`);
  }
  if (status === 407) return refusal('is behind a proxy that wants a login', PROXY_LOGIN);
  const isPassing = status >= 500 || status === 408 || status === 429;
  const failure = { status, isPassing, retryAfterMs: retryAfterMs(headers) };
  if (status === 429) {
    const wait = failure.retryAfterMs ? `in ${Math.ceil(failure.retryAfterMs / 1000)} s` : 'later';
    const remedy = `Try again ${wait}.${hasToken ? '' : ' A token in HF_TOKEN raises the limit.'}`;
    return new HubError(label, `could not be downloaded (${answer}: too many requests)`, remedy, failure);
  }
  const remedy = isPassing ? 'The Hub is down or busy, so try again later.' : 'Check HF_ENDPOINT.';
  return new HubError(label, `could not be downloaded (${answer})`, remedy, failure);
}

/** The error for a connection that could not be made, or that broke. */
export function networkError(label: string, host: string, cause: unknown): HubError {
  let inner = cause as NodeJS.ErrnoException;
  while (inner.cause instanceof Error) inner = inner.cause;
  const reason = (inner.message || inner.code || 'no answer').split('\n')[0];
  const lasting = LASTING_FAULTS.find(([pattern]) => pattern.test(reason))?.[1];
  const remedy = lasting ?? 'Check the connection, HF_ENDPOINT and HTTPS_PROXY, and try again.';
  return new HubError(label, `could not be downloaded (${host}: ${reason})`, remedy, {
    cause,
    isPassing: !lasting,
  });
}
