const QUIET_SECONDS = 5;

/** Announces each phase of a long job, and repeats it with its progress so that no phase is silent. */
export class Phases {
  private timer?: ReturnType<typeof setInterval>;
  private name = '';
  private started = 0;
  private toldAt = 0;
  private reached?: { share: number; seconds: number };

  constructor(private readonly tell?: (message: string) => void) {}

  begin(name: string): void {
    this.end();
    if (!this.tell) return;
    this.name = name;
    this.started = performance.now();
    this.toldAt = 0;
    this.reached = undefined;
    this.tell(name);
    this.timer = setInterval(() => this.remind(), 1000);
  }

  advance(share: number): void {
    this.reached = { share, seconds: this.seconds() };
    // Work that never yields to the event loop keeps the timer from firing.
    if (this.timer) this.remind();
  }

  end(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private remind(): void {
    if (this.seconds() - this.toldAt < QUIET_SECONDS) return;
    this.toldAt = this.seconds();
    this.tell?.(`${this.name} (${this.describe()})`);
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private describe(): string {
    const { share = 0, seconds = 0 } = this.reached ?? {};
    if (share <= 0 || share >= 1) return `${Math.round(this.seconds())} s so far`;
    const left = Math.max(1, seconds / share - this.seconds());
    return `${Math.floor(100 * share)}%, about ${Math.round(left)} s left`;
  }
}
