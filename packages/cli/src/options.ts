import type { Backend } from '@sg/core-tensor';
import { numberParser } from '@sg/server/command';
import { Option } from 'commander';

export { jsonOption, numberParser, positiveInteger, positiveNumber, wholeNumber } from '@sg/server/command';

export const nonNegativeNumber = numberParser('a number from 0', (value) => value >= 0);

/** Takes numbers parted by spaces or commas. */
export const listOf =
  (parse: (text: string) => number) =>
  (text: string, earlier: number[] = []): number[] => [
    ...earlier,
    ...text
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(parse),
  ];

export function deviceOption(): Option {
  return new Option(
    '--device <name>',
    "ONNX Runtime's execution provider: cpu, cuda, cuda:1, directml, coreml, ...",
  ).default('cpu');
}

export function overwriteOption(): Option {
  return new Option('--overwrite', 'replace what is already at --out');
}

/**
 * Makes the compiled backend for `--device` the default one, or fails now if the device is missing.
 * Eager ops move to native TensorFlow, if it loads.
 */
export async function useDevice({ device }: { device?: string }): Promise<Backend> {
  const [{ OnnxBackend }, { setDefaultBackend }, { useNativeTensorFlow }] = await Promise.all([
    import('@sg/backend-onnx'),
    import('@sg/core-tensor'),
    import('@sg/core-tensor/node'),
  ]);
  const backend = new OnnxBackend({ device });
  await backend.check();
  setDefaultBackend(backend);
  // TensorFlow would otherwise take all the memory of every GPU, which the compiled programs need.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= 'true';
  await useNativeTensorFlow();
  return backend;
}
