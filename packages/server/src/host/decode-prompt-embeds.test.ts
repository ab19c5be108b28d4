import { encodePromptEmbeds } from '@sg/client';
import { ValueError } from '@sg/foundation';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasPython, runPython } from '../../../../testing/python';
import { decodePromptEmbeds } from './decode-prompt-embeds';

const DTYPES = ['float32', 'float16', 'bfloat16'] as const;
const tensor = {
  data: Float32Array.from({ length: 900 }, (_, i) => Math.sin(i) * 10 ** ((i % 9) - 6)),
  shape: [3, 300],
};
const small = encodePromptEmbeds({ data: Float32Array.of(1, 2, 3, 4, 5, 6), shape: [2, 3] });
const records = unzipSync(Buffer.from(small, 'base64'));
const repack = (changes, level = 0) => Buffer.from(zipSync({ ...records, ...changes }, { level })).toString('base64');

const SCRIPT = `
import base64, io, os, torch
def save(value, **options):
    buffer = io.BytesIO()
    torch.save(value, buffer, **options)
    return base64.b64encode(buffer.getvalue()).decode()
x = torch.tensor(given['values']).reshape(3, 300)
loaded = {}
for name, payload in given['ours'].items():
    ours = torch.load(io.BytesIO(base64.b64decode(payload, validate=True)), weights_only=True, map_location='cpu')
    loaded[name] = [str(ours.dtype), list(ours.shape), torch.equal(ours, x.to(getattr(torch, name)))]
plain = {name: x.to(getattr(torch, name)) for name in given['ours']}
plain.update(batched=x[None], sliced=x[1:, 5:9], transposed=x.T, tracked=x.clone().requires_grad_(), long=torch.ones(70000, 1))
class Call:
    def __reduce__(self): return os.getcwd, ()
others = dict(
    list=[x], dict={'x': x}, call=Call(), sparse=x.to_sparse(), integer=x.long(), double=x.double(), vector=x[0],
    parameter=torch.nn.Parameter(x), batch=torch.ones(2, 2, 2), empty=torch.ones(0, 4), nan=x / 0,
    expanded=torch.ones(1, 1).expand(10 ** 6, 10 ** 6))
result = dict(
    loaded=loaded,
    plain={name: [save(t), list(t.shape[-2:]), t.float().flatten().tolist()] for name, t in plain.items()},
    others={**{name: save(value) for name, value in others.items()}, 'legacy': save(x, _use_new_zipfile_serialization=False)})
`;

describe.skipIf(!hasPython)('against PyTorch', () => {
  let torch;
  beforeAll(() => {
    const ours = Object.fromEntries(DTYPES.map((dtype) => [dtype, encodePromptEmbeds(tensor, { dtype })]));
    torch = runPython(SCRIPT, { values: [...tensor.data], ours });
  });

  it.each(DTYPES)('our %s payload loads with weights_only, and has the values that PyTorch rounds to', (dtype) => {
    expect(torch.loaded[dtype]).toEqual([`torch.${dtype}`, [3, 300], true]);
  });

  it.each([...DTYPES, 'batched', 'sliced', 'transposed', 'tracked', 'long'])('reads its %s tensor', (name) => {
    const [payload, shape, values] = torch.plain[name];
    const decoded = decodePromptEmbeds(payload);
    expect(decoded.shape).toEqual(shape);
    expect([...decoded.data].every((value, i) => value === values[i])).toBe(true);
  });

  it('refuses everything but one plain matrix', () => {
    expect(Object.keys(torch.others)).toHaveLength(13);
    for (const [name, payload] of Object.entries(torch.others)) {
      expect(() => decodePromptEmbeds(payload), name).toThrow(/was refused, because .* Send base64/);
    }
  });
});

it('reads the extra records of PyTorch 2', () => {
  const text = (value) => Buffer.from(value);
  const extra = {
    'archive/byteorder': text('little'),
    'archive/.data/serialization_id': text('1'),
    'archive/.format_version': text('1'),
  };
  expect([...decodePromptEmbeds(repack(extra)).data]).toEqual([1, 2, 3, 4, 5, 6]);
});

it.each([
  ['not standard base64', `${small}!`],
  ['not a ZIP archive', 'AAAA'],
  ['compressed', repack({}, 6)],
  [
    'more than 16 records',
    repack(Object.fromEntries(Array.from({ length: 14 }, (_, i) => [`a/${i}`, new Uint8Array(1)]))),
  ],
  ['longer than 4096 bytes', repack({ 'archive/data.pkl': new Uint8Array(4097) })],
  ['cut short', repack({ 'archive/data/0': new Uint8Array(20) })],
  ['not little-endian', repack({ 'archive/byteorder': Buffer.from('big') })],
])('says when a payload is %s', (problem, payload) => {
  expect(() => decodePromptEmbeds(payload)).toThrow(problem);
});

it('refuses to write what float16 would turn into infinity, and a batch', () => {
  expect(() => encodePromptEmbeds({ data: Float32Array.of(7e4), shape: [1, 1] }, { dtype: 'float16' })).toThrow(
    'bfloat16',
  );
  expect(() => encodePromptEmbeds({ data: Float32Array.of(1), shape: [1, 1, 1] })).toThrow('one prompt at a time');
});

describe('fuzzing', () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff)),
    fc.constantFrom(1, 1, 1, 2, 4),
  );
  const damage = fc.record({
    edits: fc.array(edit, { minLength: 1, maxLength: 4 }),
    cut: fc.option(fc.nat(), { freq: 2 }),
  });
  const damaged = (original, { edits, cut }) => {
    const bytes = Buffer.from(original);
    for (const [at, byte, run] of edits)
      bytes.fill(byte, at % bytes.length, Math.min(bytes.length, (at % bytes.length) + run));
    return cut === null ? bytes : bytes.subarray(0, cut % (bytes.length * 4));
  };

  it.each([
    ['archive', (change) => damaged(Buffer.from(small, 'base64'), change).toString('base64')],
    ['pickle', (change) => repack({ 'archive/data.pkl': damaged(records['archive/data.pkl'], change) })],
  ])('a damaged %s gives our error, or a tensor no larger than the stored one', (_, make) => {
    const outcomes = new Set();
    const check = (change) => {
      let decoded;
      try {
        decoded = decodePromptEmbeds(make(change));
      } catch (error) {
        outcomes.add(error.message);
        return error instanceof ValueError;
      }
      return decoded.data.length <= 6 && decoded.data.length === decoded.shape[0] * decoded.shape[1];
    };
    fc.assert(fc.property(damage, check), { seed: 6, numRuns: 2000 });
    expect(outcomes.size).toBeGreaterThan(5);
  });
});
