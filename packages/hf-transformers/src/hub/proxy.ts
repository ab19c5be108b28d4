import { ValueError } from '@sg/foundation';

function variable(name: string): string | undefined {
  return process.env[name] || process.env[name.toUpperCase()] || undefined;
}

let shared: { key: string; dispatcher: import('undici').Dispatcher } | undefined;

/** `fetch`, through the proxy that `HTTPS_PROXY`, `HTTP_PROXY` or `ALL_PROXY` names, unless `NO_PROXY` has the host. */
export async function fetchThroughProxy(url: URL, init: RequestInit): Promise<Response> {
  const named = variable(`${url.protocol.slice(0, -1)}_proxy`) ?? variable('all_proxy');
  if (!named) return fetch(url, init);
  const proxy = named.includes('://') ? named : `http://${named}`;
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
    throw new ValueError('The proxy is not an http or https URL. Correct HTTPS_PROXY, HTTP_PROXY or ALL_PROXY.');
  }
  // Node 20's own fetch knows no proxies.
  const undici = await import('undici');
  const settings = { httpProxy: proxy, httpsProxy: proxy, noProxy: variable('no_proxy') ?? '', proxyTunnel: false };
  const key = JSON.stringify(settings);
  if (shared?.key !== key) shared = { key, dispatcher: new undici.EnvHttpProxyAgent(settings) };
  const request = { ...init, dispatcher: shared.dispatcher } as import('undici').RequestInit;
  return (await undici.fetch(url, request)) as unknown as Response;
}
