import { afterEach, expect, it, vi } from 'vitest';
import { OnnxBackend } from '../onnx-backend';

const create = vi.hoisted(() => vi.fn().mockRejectedValue(new Error('no driver')));
vi.mock('onnxruntime-node', () => ({
  default: {
    env: {},
    InferenceSession: { create },
    listSupportedBackends: () => ['cpu', 'cuda', 'tensorrt', 'dml'].map((name) => ({ name })),
  },
}));
afterEach(() => vi.unstubAllEnvs());

async function optionsFor(device, env = {}) {
  const unset = { NVIDIA_TF32_OVERRIDE: undefined, CUDA_VISIBLE_DEVICES: undefined };
  for (const [name, value] of Object.entries({ ...unset, ...env })) vi.stubEnv(name, value);
  await expect(new OnnxBackend({ device }).check()).rejects.toThrow(/no driver/);
  return create.mock.lastCall[1];
}

it.each([
  ['cpu', { OMPI_COMM_WORLD_LOCAL_RANK: '1' }, { name: 'cpu' }],
  ['cuda', {}, { name: 'cuda', deviceId: 0 }],
  ['CUDA:2', { OMPI_COMM_WORLD_LOCAL_RANK: '1' }, { name: 'cuda', deviceId: 2 }],
  ['cuda', { OMPI_COMM_WORLD_LOCAL_RANK: '3' }, { name: 'cuda', deviceId: 3 }],
  ['tensorrt', { OMPI_COMM_WORLD_LOCAL_RANK: '3', CUDA_VISIBLE_DEVICES: '4,6' }, { name: 'tensorrt', deviceId: 1 }],
  ['directml:1', {}, { name: 'dml', deviceId: 1 }],
])('passes %s, given %j, to ONNX Runtime', async (device, env, provider) => {
  expect((await optionsFor(device, env)).executionProviders).toEqual([provider]);
});

it('turns TF32 off, unless the user has chosen', async () => {
  await optionsFor('cuda');
  expect(process.env.NVIDIA_TF32_OVERRIDE).toBe('0');
  await optionsFor('cuda', { NVIDIA_TF32_OVERRIDE: '1' });
  expect(process.env.NVIDIA_TF32_OVERRIDE).toBe('1');
});

it('plans no memory for DirectML, which forbids it', async () => {
  expect((await optionsFor('directml')).enableMemPattern).toBe(false);
});

it.each([
  ['cpu:0', /takes no number/],
  ['cuda:one', /"cuda:one" is not in this build/],
])('refuses %s', async (device, message) => {
  await expect(new OnnxBackend({ device }).check()).rejects.toThrow(message);
});
