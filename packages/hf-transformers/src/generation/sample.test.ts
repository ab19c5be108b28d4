import { expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { sampleToken } from './sample';

const logits = Float32Array.from([0.1, 0.4, 0.2, 0.3], Math.log);

it.each([
  [{}, [0.1, 0.4, 0.2, 0.3]],
  [{ temperature: 0 }, [0, 1, 0, 0]],
  [{ temperature: 1e-30 }, [0, 1, 0, 0]],
  [{ temperature: 0.5 }, [1 / 30, 16 / 30, 4 / 30, 9 / 30]],
  [{ topK: 2 }, [0, 4 / 7, 0, 3 / 7]],
  [{ topK: 99 }, [0.1, 0.4, 0.2, 0.3]],
  [{ topP: 0.75 }, [0, 4 / 9, 2 / 9, 3 / 9]],
  [{ topP: 0 }, [0, 1, 0, 0]],
  [{ topK: 3, topP: 0.75 }, [0, 4 / 7, 0, 3 / 7]],
])('with %j, tokens have the shares %j', (settings, expected) => {
  const shares = [0, 0, 0, 0];
  for (let i = 0.5; i < 1000; i++)
    shares[sampleToken(logits, { temperature: 1, topK: 0, topP: 1, ...settings }, i / 1000)] += 1e-3;
  expect(maxDifference(shares, expected)).toBeLessThan(1.1e-3);
});

it('refuses logits that are not finite', () => {
  expect(() => sampleToken(Float32Array.of(1, NaN), { temperature: 0, topK: 0, topP: 1 }, 0.5)).toThrow('not finite');
});

it.each([0, 1])('never picks a token whose logit is -Infinity, at temperature %d', (temperature) => {
  const some = Float32Array.of(-Infinity, 0, -Infinity);
  expect([0, 0.5, 0.999].map((draw) => sampleToken(some, { temperature, topK: 0, topP: 1 }, draw))).toEqual([1, 1, 1]);
});
