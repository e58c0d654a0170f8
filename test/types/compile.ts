import { writeFiles } from '../support/files.js';
import { execute, tool } from '../support/processes.js';

/** Runs a compiler on some files. Rejects if it crashes or reports something that has no line. */
export async function compile(compiler, folder, files, options, nodeFlags = []) {
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: [] };
  const config = `tsconfig.${compiler}.json`;
  writeFiles(folder, {
    [config]: JSON.stringify({ files, compilerOptions: { ...compilerOptions, ...options } }),
  });
  const { exitCode, stdout, stderr } = await execute(
    process.execPath,
    [...nodeFlags, tool(`${compiler}/bin/tsc`), '--project', config, '--pretty', 'false'],
    folder,
  );
  const errors = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error (.*(?:\n .*)*)/gm)].map(
    ([, file, line, message]) => ({ file, line: Number(line), message }),
  );
  if (stderr || (exitCode !== 0 && errors.length === 0))
    throw new Error(
      `${compiler} crashed: ${/^(?:\w*Error|FATAL|fatal).*/m.exec(stderr) ?? stdout + stderr}`,
    );
  return errors;
}
