import type { TrainingProgress } from './options';

/** How to make a {@link ProgressBar}. */
export interface ProgressBarOptions {
  /** What the task's items are called. The default is `items`. */
  unit?: string;
  /** Where it writes. The default is stderr. */
  stream?: {
    /** Takes the next piece of text. */
    write(text: string): unknown;
    isTTY?: boolean;
    columns?: number;
  };
}

const BAR_WIDTH = 12;
const REDRAW_SECONDS = 0.1;
const LOG_SECONDS = 5;

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const hours = Math.floor(whole / 3600);
  const minutes = Math.floor(whole / 60) % 60;
  const padded = (value: number): string => String(value).padStart(2, '0');
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

/** Shows progress as one line that is redrawn on a terminal, and as a line every five seconds in a log. */
export class ProgressBar {
  private readonly unit: string;
  private readonly stream: NonNullable<ProgressBarOptions['stream']>;
  private shownAt = -Infinity;
  private unshown?: TrainingProgress;
  private isLineOpen = false;

  constructor({ unit = 'items', stream = process.stderr }: ProgressBarOptions = {}) {
    this.unit = unit;
    this.stream = stream;
  }

  /** Takes a report. It is bound to the bar, so it can be given as `onProgress`. */
  readonly update = (progress: TrainingProgress): void => {
    this.unshown = progress;
    if (progress.seconds - this.shownAt >= (this.stream.isTTY ? REDRAW_SECONDS : LOG_SECONDS)) this.show(progress);
  };

  /** Shows the last report and ends the line. Call it when the run ends, also after an error. */
  finish(): void {
    if (this.unshown) this.show(this.unshown);
    if (this.isLineOpen) this.stream.write('\n');
    this.isLineOpen = false;
    this.shownAt = -Infinity;
  }

  private show(report: TrainingProgress): void {
    const { step, progress, phase, validation, itemsPerSecond, secondsLeft } = report;
    const { loss, ...parts } = report.losses;
    const line = [
      `[${'#'.repeat(Math.floor(progress * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}] ${Math.floor(progress * 100)}%`,
      `step ${step}`,
      `loss ${loss.toPrecision(4)}`,
      `${itemsPerSecond.toFixed(itemsPerSecond < 10 ? 1 : 0)} ${this.unit}/s`,
      `${clock(secondsLeft)} left`,
      ...(phase ? [phase] : []),
      ...(validation ? [`validation ${validation.loss.toPrecision(4)}`] : []),
      ...Object.entries(parts).map(([name, value]) => `${name} ${value.toPrecision(3)}`),
    ].join('  ');
    const { isTTY = false, columns } = this.stream;
    this.stream.write(isTTY ? `\r${line.slice(0, (columns || 80) - 1)}\x1b[K` : `${line}\n`);
    this.isLineOpen = isTTY;
    this.shownAt = report.seconds;
    this.unshown = undefined;
  }
}
