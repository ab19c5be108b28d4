// The thread that reads and tokenizes blocks of training text. It answers each first record with that block.
import { parentPort, workerData } from 'node:worker_threads';
import { Tokenizer } from '@sg/prompts';
import { BlockReader } from './text/blocks';
import { fileRecords, trainingPass } from './text/corpus';
import type { ReadAheadAnswer, ReadAheadJob } from './text/read-ahead';
import { Windower } from './text/windows';

const { source, tokenizerFiles, windowing, ...options } = workerData as ReadAheadJob;
const heard: Omit<ReadAheadAnswer, 'block'> = { notices: new Set(), warnings: new Set() };
const onWarning = (message: string): void => void heard.warnings.add(message);
const onNotice = (message: string): void => void heard.notices.add(message);

const records =
  'paths' in source ? () => fileRecords(source.paths, { ...source.reading, onWarning }) : () => source.records;
const windower = new Windower({ ...windowing, tokenizer: tokenizerFiles && new Tokenizer(tokenizerFiles) });
const reader = new BlockReader(trainingPass({ records }, { ...options, windower, onNotice }), options.blockWindows);

parentPort!.on('message', async (first: number) => {
  const answer = reader.read(first).then((block): ReadAheadAnswer => ({ block, ...heard }));
  parentPort!.postMessage(await answer.catch(() => new Error('The block cannot be read.')));
  for (const messages of Object.values(heard)) messages.clear();
});
