import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { root } from './files.js';

export const tool = (path) => join(root, 'node_modules', path);

/** Resolves with the outcome, also for a failure. */
export const execute = (command, input, cwd = root) =>
  new Promise((resolve) => {
    execFile(command, input, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ exitCode: error?.code ?? 0, stdout, stderr }),
    );
  });

/** Resolves with the output, and rejects with it for a failure. */
export async function succeed(command, input, cwd?) {
  const { exitCode, stdout, stderr } = await execute(command, input, cwd);
  if (exitCode !== 0)
    throw new Error(`${command} ${input.join(' ')} exited with ${exitCode}\n${stdout}${stderr}`);
  return stdout;
}
