import { expect, it } from 'vitest';
import { ProgressBar } from './progress-bar';

function drawn(stream, times) {
  const written = [];
  const bar = new ProgressBar({ unit: 'tokens', stream: { ...stream, write: (text) => written.push(text) } });
  const losses = { loss: 1.23456, cosine: 0.5 };
  times.forEach((seconds, i) =>
    bar.update({ step: i + 1, progress: 0.5, losses, itemsPerSecond: 8000.4, seconds, secondsLeft: 3725 }),
  );
  bar.finish();
  return written;
}

it('writes a plain line every five seconds to a log, and the last one', () => {
  const lines = drawn({}, [0, 4, 6, 7]);
  expect(lines.map((line) => /step (\d)/.exec(line)[1])).toEqual(['1', '3', '4']);
  expect(lines[0]).toBe('[######------] 50%  step 1  loss 1.235  8000 tokens/s  1:02:05 left  cosine 0.500\n');
});

it('redraws one line that fits the terminal', () => {
  const line = (step) => `\r[######------] 50%  step ${step}\x1b[K`;
  expect(drawn({ isTTY: true, columns: 27 }, [0, 1])).toEqual([line(1), line(2), '\n']);
});
