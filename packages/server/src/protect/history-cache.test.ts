import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HistoryCache } from './history-cache';

/** Every draw fills its rows with its own number. */
function sender(cache, width = 1) {
  let draws = 0;
  return async (caller, keys) => [
    ...(await cache.rowsFor(caller, Int32Array.from(keys), async () =>
      new Float32Array(keys.length * width).fill(++draws),
    )),
  ];
}

const prompts = fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.array(fc.nat(2), { minLength: 1, maxLength: 6 })), {
  maxLength: 30,
  size: 'max',
});

it("sends one row for each start of a caller's prompts, and never shares it with another", async () => {
  const property = fc.asyncProperty(prompts, async (sent) => {
    const send = sender(new HistoryCache(2, 2 ** 20), 2);
    const firstDraw = new Map();
    let draws = 0;
    for (const [caller, keys] of sent) {
      const starts = keys.map((_, i) => caller + keys.slice(0, i + 1));
      if (!firstDraw.has(starts.at(-1))) draws++;
      for (const start of starts) if (!firstDraw.has(start)) firstDraw.set(start, draws);
      expect(await send(caller, keys)).toEqual(starts.flatMap((start) => [firstDraw.get(start), firstDraw.get(start)]));
    }
  });
  await fc.assert(property, { seed: 2 });
});

it('stays within its bytes, and keeps the prompt that was just sent', async () => {
  const property = fc.asyncProperty(prompts, async (sent) => {
    const cache = new HistoryCache(1, 5000);
    const send = sender(cache);
    for (const [caller, keys] of sent) {
      expect(await send(caller, keys)).toEqual(await send(caller, keys));
      expect(cache.bytes).toBeLessThanOrEqual(5000);
    }
  });
  await fc.assert(property, { seed: 3 });
});

it("forgets the busiest caller's least recently used prompt", async () => {
  const send = sender(new HistoryCache(1, 3200));
  const [quiet, used, idle] = [await send('quiet', [0]), await send('busy', [1]), await send('busy', [2])];
  for (let key = 3; key < 20; key++) {
    await send('busy', [key]);
    expect(await send('busy', [1])).toEqual(used);
  }
  expect(await send('quiet', [0])).toEqual(quiet);
  expect(await send('busy', [2])).not.toEqual(idle);
});

describe('a passage that moves', () => {
  /** Private keys. Texts of different `name` share their first two tokens. */
  const text = (name, length = 8) => Array.from({ length }, (_, i) => ~(i < 2 ? i : 100 * name + i));
  const chat = (...texts) => texts.flatMap((keys) => [0, ...keys]);
  /** Every row that is drawn has numbers of its own. */
  const distinctSender = (cache) => {
    let drawn = 0;
    return async (keys, caller = 'a') => {
      const draw = async () => Float32Array.from({ length: 2 * keys.length }, () => drawn++);
      const rows = await cache.rowsFor(caller, Int32Array.from(keys), draw);
      return keys.map((_, i) => `${rows[2 * i]},${rows[2 * i + 1]}`);
    };
  };
  const chats = fc.array(fc.uniqueArray(fc.integer({ min: 1, max: 5 }), { minLength: 1 }), {
    maxLength: 20,
    size: 'max',
  });

  it('keeps its rows in any order of messages, and never gets those of another token', async () => {
    const property = fc.asyncProperty(chats, async (sent) => {
      const send = distinctSender(new HistoryCache(2, 2 ** 20));
      const [rowOfKey, keyOfRow] = [new Map(), new Map()];
      for (const keys of sent.map((names) => chat(...names.map((name) => text(name, 7 + name))))) {
        (await send(keys)).forEach((row, i) => {
          expect(keyOfRow.get(row) ?? keys[i]).toBe(keys[i]);
          if (keys[i] < -100) expect(rowOfKey.get(keys[i]) ?? row).toBe(row);
          keyOfRow.set(row, keys[i]);
          rowOfKey.set(keys[i], row);
        });
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 30 });
  });

  it.each([
    ['is short', text(1, 7), text(1, 7), 'a'],
    ['only starts the same', text(1, 9), text(1, 10), 'a'],
    ["is another caller's", text(1), text(1), 'b'],
  ])('is drawn anew if it %s', async (_, first, second, caller) => {
    const send = distinctSender(new HistoryCache(2, 2 ** 20));
    const before = await send(chat(first));
    expect((await send([7, ...chat(second)], caller)).filter((row) => before.includes(row))).toEqual([]);
  });

  it('outlives the prompt that first held it, in a cache that stays within its bytes', async () => {
    const cache = new HistoryCache(2, 4000);
    const send = distinctSender(cache);
    const first = await send([1, ...chat(text(1), text(2))]);
    for (let turn = 2; turn < 40; turn++) {
      const rows = await send([turn, ...chat(text(1), text(turn + 1))]);
      expect(rows.slice(2, 10)).toEqual(first.slice(2, 10));
      expect(cache.bytes).toBeLessThanOrEqual(4000);
    }
    expect((await send([99, ...chat(text(2))])).filter((row) => first.includes(row))).toEqual([]);
  });
});
