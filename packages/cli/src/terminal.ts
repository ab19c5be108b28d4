export { printable, printNote, printResult, type Terminal, type TextSink } from '@sg/server/command';

/** A fraction as a percentage with one decimal. */
export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}
