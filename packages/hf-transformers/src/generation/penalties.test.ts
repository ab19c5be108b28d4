import { expect, it } from 'vitest';
import { penalize } from './penalties';

it.each([
  [{ repetitionPenalty: 2 }, [2, -8, 2, 4]],
  [{ frequencyPenalty: 0.5 }, [4, -5, 3.5, 4]],
  [{ presencePenalty: 1 }, [4, -5, 3, 4]],
])('with %j gives %j, after a prompt of an id and an embedding', (settings, expected) => {
  const logits = Float32Array.of(4, -4, 4, 4);
  const none = { repetitionPenalty: 1, frequencyPenalty: 0, presencePenalty: 0 };
  penalize(logits, [0, new Float32Array(2), 1, 2, 1], 2, { ...none, ...settings });
  expect([...logits]).toEqual(expected);
});
