// The proxy that a benchmark measures, in a process of its own. It answers each message with what it has used.
import { startProxy, type ProxyOptions } from '@sg/server';
import { startBareProxy } from './proxy-bare';

/** What the proxy's process has used so far, its transform's thread included. */
export interface Usage {
  url: string;
  residentBytes: number;
  /** What the main thread's objects and buffers take. The message `collect` first clears the garbage out. */
  heapBytes: number;
  cpuMs: number;
}

const options = JSON.parse(process.argv[2]) as ProxyOptions;
const proxy = await (options.hide || options.transform ? startProxy(options) : startBareProxy(options.upstream));

function report(message?: unknown): void {
  if (message === 'collect') globalThis.gc!();
  const { heapUsed, external } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  process.send!({
    url: proxy.url,
    residentBytes: process.memoryUsage.rss(),
    heapBytes: heapUsed + external,
    cpuMs: (user + system) / 1000,
  } satisfies Usage);
}

process.on('message', report).on('disconnect', () => void proxy.close());
report();
