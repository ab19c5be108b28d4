// Times the default recipe's step on the demo model compiled and on TensorFlow.js's WASM backend, and watches the compiled step's
// memory over 1,000 steps. Usage: npm run bench:wasm
import { median, startOurs, type Reply } from './runner';

async function steps(backend: string, count: number): Promise<Reply[]> {
  const runner = startOurs('step-demo', { backend });
  const replies = [await runner.ask('check')];
  while (replies.length <= count) replies.push(await runner.ask('run'));
  await runner.close();
  return replies;
}

const [wasm, compiled] = [await steps('wasm', 5), await steps('onnx', 1000)];
const [wasmMs, compiledMs] = [wasm, compiled].map((replies) => median(replies.slice(1).map(({ ms }) => ms)));
const residentMb = Array.from({ length: 10 }, (_, i) =>
  Math.round(median(compiled.slice(100 * i + 1, 100 * i + 101).map(({ residentBytes = 0 }) => residentBytes)) / 1e6),
);
const firstLoss = { wasm: wasm[0].numbers[0], compiled: compiled[0].numbers[0] };
console.log(JSON.stringify({ firstLoss, wasmMs, compiledMs, ratio: wasmMs / compiledMs, residentMb }, null, 2));
