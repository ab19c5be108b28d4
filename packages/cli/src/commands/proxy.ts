import { defineProxy } from '@sg/server/command';
import type { Command } from 'commander';
import { hideOptions } from '../hide-options';
import type { Terminal } from '../terminal';

export function addProxy(program: Command, terminal: Terminal): void {
  defineProxy(program.command('proxy'), terminal, {
    start: async (options) => (await import('@sg/proxy')).startProxy(options),
    hideOptions: (flags) => hideOptions(flags, terminal),
  });
}
