import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { RequestRecord } from './request-record';

/** One server's figures for Prometheus. Its labels come from a {@link RequestRecord}, so they hold no client's text. */
export class Metrics {
  readonly registry = new Registry();
  private readonly requests = new Counter({
    name: 'sg_requests_total',
    help: 'Requests that have ended, by route, status and error code.',
    labelNames: ['route', 'status', 'code'],
    registers: [this.registry],
  });
  private readonly durations = new Histogram({
    name: 'sg_request_duration_seconds',
    help: 'The time from a request to the end of its answer.',
    labelNames: ['route'],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120, 600],
    registers: [this.registry],
  });

  constructor(active: ReadonlySet<unknown>) {
    const gauge = (name: string, help: string, read: () => number): void => {
      const made: Gauge = new Gauge({ name, help, registers: [this.registry], collect: () => made.set(read()) });
    };
    gauge('sg_requests_active', 'Requests for a reply that are under way.', () => active.size);
    gauge('process_resident_memory_bytes', 'Resident memory size in bytes.', () => process.memoryUsage.rss());
  }

  count({ route, status, failure = '', ms }: RequestRecord): void {
    this.requests.inc({ route, status, code: failure });
    this.durations.observe({ route }, ms / 1000);
  }
}
