import { main } from '@sg/cli';
import { onTestFinished } from 'vitest';

/** Runs `sg serve` or `sg proxy` in this process until the test ends, and gives its base URL. */
export function listenCli(args: string[]): Promise<string> {
  const stopping = new AbortController();
  let logged = '';
  return new Promise((resolve, reject) => {
    const exit = main([...args, '--port', '0', '--json'], {
      stdout: { write: (text: string) => resolve((JSON.parse(text) as { baseUrl: string }).baseUrl) },
      stderr: { write: (text: string) => (logged += text) },
      signal: stopping.signal,
    }).finally(() => reject(new Error(logged)));
    onTestFinished(async () => {
      stopping.abort();
      await exit;
    });
  });
}
