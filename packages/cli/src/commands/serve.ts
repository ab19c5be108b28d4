import type { HostOptions, PredictorHostOptions } from '@sg/proxy';
import { addServerFlags, runServer, type ServerFlags } from '@sg/server/command';
import type { Command } from 'commander';
import { isImageModel, openImageClassifier, textModelFolder } from '../hosted-model';
import { modelName } from '../model-folder';
import { deviceOption, listOf, positiveInteger, useDevice } from '../options';
import type { Terminal } from '../terminal';

type Flags = ServerFlags & { model: string; size?: number[]; device: string };

interface Opened {
  served: Pick<HostOptions, 'model' | 'tokenizer'> | Pick<PredictorHostOptions, 'model'>;
  dispose(): void | Promise<void>;
}

async function openModel(terminal: Terminal, flags: Flags): Promise<Opened> {
  if (await isImageModel(terminal, flags.model)) {
    const classifier = await openImageClassifier(terminal, flags);
    const model = new (await import('@sg/vision')).ImagePredictor(classifier);
    return { served: { model }, dispose: () => model.dispose().finally(() => classifier.dispose()) };
  }
  const { loadCausalLM, loadPredictor, loadTokenizer } = await import('@sg/hf-transformers');
  const { folder, kind } = await textModelFolder(terminal, flags.model);
  if (kind === 'language-model') {
    const model = await loadCausalLM(folder);
    return { served: { model, tokenizer: loadTokenizer(folder) }, dispose: () => model.dispose() };
  }
  const model = await loadPredictor(folder);
  return { served: { model }, dispose: () => model.dispose().finally(() => model.model.dispose()) };
}

export function addServe(program: Command, terminal: Terminal): void {
  const command = program
    .command('serve')
    .description('host a model that takes protected input, to try a client or the proxy against')
    .requiredOption('--model <dir>', 'a language model, classifier or embedding model: a folder, or hf:owner/name')
    .option('--size <values...>', 'height and width, for an image model that leaves them free', listOf(positiveInteger))
    .addOption(deviceOption());
  addServerFlags(command, { port: 8000, body: '128 MiB' }).action(async (flags: Flags) => {
    const backend = await useDevice(flags);
    const { startHost } = await import('@sg/proxy');
    const { served, dispose } = await openModel(terminal, flags);
    try {
      const name = modelName(flags.model);
      await runServer(terminal, flags, (options) => startHost({ ...options, ...served, name, backend }));
    } finally {
      await dispose();
    }
  });
}
