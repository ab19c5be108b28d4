import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const venv = fileURLToPath(new URL('../.venv/bin/python', import.meta.url));
const python = process.env.SG_PYTHON || (existsSync(venv) ? venv : 'python3');

const PACKAGES = ['torch', 'transformers', 'tokenizers', 'peft', 'scipy', 'onnx'];
const probe = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ${JSON.stringify(PACKAGES)})))`;

/** Whether Python is present with the packages that tests compare with. Use it in `describe.skipIf(!hasPython)`. */
export const hasPython: boolean = spawnSync(python, ['-c', probe]).status === 0;

if (!hasPython) {
  const message = `${python} is missing or lacks one of ${PACKAGES.join(', ')}. Run "bash .ci/make-venv", or set SG_PYTHON to a Python that has them.`;
  if (process.env.CI === 'true') throw new Error(message);
  console.warn(`${message} Tests that compare with them are skipped.`);
}

/** Runs `script`, which reads the variable `given` and sets the variable `result`. Both pass as JSON. */
export function runPython<Result>(script: string, given: unknown = null): Result {
  const program = `import json, sys\ngiven = json.load(sys.stdin.buffer)\n${script}\nsys.stdout.write(json.dumps(result))`;
  const output = execFileSync(python, ['-c', program], { input: JSON.stringify(given), maxBuffer: 2 ** 28 });
  return JSON.parse(output.toString()) as Result;
}
