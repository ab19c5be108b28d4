import { ValueError } from '@sg/foundation';

/** A pickled value as inert data. Nothing is imported or called: a call is only written down. */
export type Pickled =
  | string
  | number
  | boolean
  | Pickled[]
  | { global: string }
  | { persistent: Pickled }
  | { call: Pickled; args: Pickled };

const MAX_BYTES = 4096;

/** Reads the few opcodes of protocol 2 that `torch.save` writes for one plain tensor, and refuses every other. */
export function readPickle(pickle: Uint8Array): Pickled {
  if (pickle.length > MAX_BYTES) throw new ValueError(`its pickle is longer than ${MAX_BYTES} bytes`);
  const bytes = Buffer.from(pickle);
  const malformed = (): ValueError => new ValueError('its pickle is malformed');
  const stack: Pickled[] = [];
  const marks: number[] = [];
  let position = 0;

  const take = (count: number): Buffer => {
    if (count < 0 || position + count > bytes.length) throw malformed();
    return bytes.subarray(position, (position += count));
  };
  const line = (): string =>
    take(bytes.indexOf('\n', position) - position + 1)
      .toString()
      .trimEnd();
  const pop = (count: number): Pickled[] => {
    if (!(count >= 0 && count <= stack.length)) throw malformed();
    return stack.splice(stack.length - count);
  };
  const values: Record<string, () => Pickled> = {
    c: () => ({ global: `${line()}.${line()}` }),
    X: () => take(take(4).readUInt32LE()).toString(),
    J: () => take(4).readInt32LE(),
    K: () => take(1)[0],
    M: () => take(2).readUInt16LE(),
    '\x88': () => true,
    '\x89': () => false,
    ')': () => [],
    '\x85': () => pop(1),
    '\x86': () => pop(2),
    '\x87': () => pop(3),
    t: () => pop(stack.length - (marks.pop() ?? NaN)),
    Q: () => ({ persistent: pop(1)[0] }),
    R: () => {
      const [call, args] = pop(2);
      return { call, args };
    },
  };

  if (take(2).readUInt16BE() !== 0x8002) throw new ValueError('its pickle is not of protocol 2');
  for (;;) {
    const opcode = take(1).toString('latin1');
    if (opcode === '.') break;
    if (opcode === '(') marks.push(stack.length);
    // These note a value for later reference. A plain tensor refers to none, so the notes are skipped.
    else if (opcode === 'q' || opcode === 'r') take(opcode === 'q' ? 1 : 4);
    else if (opcode in values) stack.push(values[opcode]());
    else throw new ValueError('it holds something other than a plain tensor');
  }
  if (stack.length !== 1 || marks.length > 0 || position !== bytes.length) throw malformed();
  return stack[0];
}
