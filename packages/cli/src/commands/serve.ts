import { addServerFlags, runServer, type ServerFlags } from '@sg/server/command';
import type { Command } from 'commander';
import { modelFolder, modelName } from '../model-folder';
import { deviceOption, useDevice } from '../options';
import type { Terminal } from '../terminal';

export function addServe(program: Command, terminal: Terminal): void {
  const command = program
    .command('serve')
    .description("host a model that takes vLLM's prompt_embeds, to try the proxy against")
    .requiredOption('--model <dir>', 'a causal language model with its tokenizer: a folder, or hf:owner/name')
    .addOption(deviceOption());
  addServerFlags(command, { port: 8000, body: '128 MiB' }).action(
    async (flags: ServerFlags & { model: string; device: string }) => {
      const backend = await useDevice(flags);
      const [{ loadCausalLM }, { loadTokenizer }, { startHost }] = await Promise.all([
        import('@sg/hf-transformers'),
        import('@sg/prompts/node'),
        import('@sg/proxy'),
      ]);
      const folder = await modelFolder(terminal, flags.model);
      const model = await loadCausalLM(folder);
      try {
        const served = { model, tokenizer: loadTokenizer(folder), name: modelName(flags.model), backend };
        await runServer(terminal, flags, (options) => startHost({ ...options, ...served }));
      } finally {
        model.dispose();
      }
    },
  );
}
