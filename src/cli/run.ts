import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { EnumError } from '../core/error.js';
import { Misuse, reasonOf } from '../tools/shared/misuse.js';
import { defineCommands } from './define-commands.js';

export type RunResult = { exitCode: number; stdout: string; stderr: string };

/** Runs the command. Exit codes: 0 is fine, 1 is findings, 2 is misuse. */
export const run = async (input: readonly string[]): Promise<RunResult> => {
  const result: RunResult = { exitCode: 0, stdout: '', stderr: '' };
  const asJson = (content: object): string => `${JSON.stringify(content, null, 2)}\n`;
  const program = new Command('enumerant')
    .description(
      'Converts native enums, generates new ones, and keeps stored enums safe to change.',
    )
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (result.stdout += text),
      writeErr: (text) => (result.stderr += text),
    });
  const wantsJson = input.includes('--json');

  defineCommands(program, ({ exitCode, text, json }) =>
    Object.assign(result, { exitCode, stdout: wantsJson ? asJson(json) : text }),
  );
  try {
    await program.parseAsync(input, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return result;
    const message =
      error instanceof Misuse || error instanceof EnumError
        ? error.message
        : `Problem: ${reasonOf(error)}`;
    // Commander has written its own message.
    if (!(error instanceof CommanderError)) result.stderr += `${message}\n`;
    Object.assign(result, {
      exitCode: 2,
      stdout: wantsJson ? asJson({ ok: false, error: message }) : '',
    });
  }
  return result;
};
