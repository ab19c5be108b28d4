import type { Command } from 'commander';
import { jsonOption, overwriteOption } from '../options';
import { printResult, type Terminal } from '../terminal';

export function addExport(program: Command, terminal: Terminal): void {
  program
    .command('export')
    .description('write a transform as one ONNX graph, for the light client or any ONNX runtime')
    .requiredOption('--transform <dir>', 'a text or image transform')
    .requiredOption('--out <dir>', 'the folder for model.onnx and the files that go with it')
    .addOption(overwriteOption())
    .addOption(jsonOption())
    .action(async (flags: { transform: string; out: string; overwrite?: boolean; json?: boolean }) => {
      const { exportTransform } = await import('@sg/export');
      const { transform, out, overwrite } = flags;
      const result = await exportTransform(transform, out, { overwrite });
      const lines = [
        `Wrote ${result.files.join(', ')} to ${out}.`,
        ...(result.manifest.kind === 'select'
          ? ['A select transform needs no graph: SelectClient and the proxy read its list.']
          : [
              `On test inputs, the graph differs from the transform by at most ${result.maxDifference.toExponential(1)}.`,
              "Keep these files from the model's host: whoever has them can train an inverter.",
            ]),
      ];
      printResult(terminal, flags, { out, ...result }, lines.join('\n'));
    });
}
