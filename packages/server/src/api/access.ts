import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { ValueError } from '@sg/foundation';
import { ApiError } from './api-error';

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

const digest = (key: string): Buffer => createHash('sha256').update(key).digest();

/** Refuses a key that could not be sent in an `Authorization` header. */
export function checkApiKey(key: string): void {
  if (/^[\x21-\x7e]+$/.test(key)) return;
  throw new ValueError('An API key must be printable ASCII without spaces, and not empty. Check how it was copied.');
}

function isLoopback(host: string): boolean {
  const version = isIP(host);
  return host === 'localhost' || (version > 0 && loopback.check(host, version === 6 ? 'ipv6' : 'ipv4'));
}

/** The origins as browsers write them. */
export function parseOrigins(origins: readonly string[]): string[] {
  return origins.map((given) => {
    const url = URL.canParse(given) ? new URL(given) : undefined;
    const origin = url && `${url.protocol}//${url.host}`;
    if (url?.host && !url.host.includes('*') && [origin, `${origin}/`].includes(url.href)) return origin!;
    throw new ValueError(
      `"${given}" is not an origin. Give a scheme, a host and any port, such as http://localhost:3000, and no path or "*".`,
    );
  });
}

/** Refuses to listen beyond this machine without an API key. */
export function checkExposure(host: string, apiKeys: readonly string[]): void {
  apiKeys.forEach(checkApiKey);
  if (isLoopback(host) || apiKeys.length > 0) return;
  throw new ValueError(
    `Other machines could reach "${host}", so an API key is needed. Set one (SG_API_KEY, or the option apiKeys), or listen on 127.0.0.1.`,
  );
}

/** Admits a request, and names its caller by a hash of the key that it presents. */
export function identify(headers: IncomingHttpHeaders, apiKeys: readonly string[], origins: readonly string[]): string {
  const presented = digest(/^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
  if (apiKeys.length > 0 && !apiKeys.some((key) => timingSafeEqual(digest(key), presented))) {
    throw new ApiError(401, 'invalid_api_key', 'The API key is missing or wrong. Send "Authorization: Bearer <key>".');
  }
  if (apiKeys.length === 0) checkLocal(headers, origins);
  return presented.toString('base64');
}

/** Any web page can post to a loopback port. One that the host wrote could test guesses or collect example pairs. */
function checkLocal({ origin, host = '' }: IncomingHttpHeaders, origins: readonly string[]): void {
  if (origin !== undefined && !origins.includes(origin)) {
    const message = 'This web page is not allowed. List its origin (--allow-origin, or the option allowedOrigins).';
    throw new ApiError(403, 'origin_refused', message);
  }
  // A page can point a name of its own at this machine, and then counts as the same origin.
  if (
    !isLoopback(
      host
        .toLowerCase()
        .replace(/:\d+$/, '')
        .replace(/^\[(.*)\]$/, '$1'),
    )
  ) {
    const message =
      'Without an API key, the server answers only to localhost or a loopback address. Use one, or set a key.';
    throw new ApiError(403, 'host_refused', message);
  }
}
