import { expect, it, vi } from 'vitest';
import { useDevice } from './options';

const loaded = vi.hoisted(() => ({}));
vi.mock('@tensorflow/tfjs-node-gpu', () => Object.assign(loaded, { growth: process.env.TF_FORCE_GPU_ALLOW_GROWTH }));

it('loads TensorFlow for the GPU, and tells it first to leave the memory free', async () => {
  await useDevice({ device: 'cpu' });
  expect(loaded).toEqual({ growth: 'true' });
});
