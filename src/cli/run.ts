import { Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { EnumError } from '../core/error.js';
import { addColumnOptions } from './column-options.js';
import { check } from './commands/check.js';
import { generate, type GenerateOptions } from './commands/generate.js';
import { lock } from './commands/lock.js';
import { sql, type SqlOptions } from './commands/sql.js';
import { Misuse, reasonOf } from './misuse.js';
import type { ProjectOptions } from './project.js';
import type { Outcome } from './report.js';

export type Result = { exitCode: number; stdout: string; stderr: string };

const append = (item: string, list: string[] = []): string[] => [...list, item];

const defineCommands = (program: Command, finish: (outcome: Outcome) => void): void => {
  const reading = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument(
        '<modules...>',
        'TypeScript or JavaScript files that export enums; they are executed',
      )
      .option('--lock <file>', 'the lock file', 'enumerant.lock.json')
      .option(
        '--rename <Enum.OLD=NEW>',
        'declare a renamed member, or with Old=New a renamed enum',
        append,
      );

  reading('lock', 'record what the enums store')
    .option('--allow-breaking', 'record breaking changes too')
    .action(async (paths: string[], options: ProjectOptions) => finish(await lock(paths, options)));

  reading('check', 'compare the enums with the lock file').action(
    async (paths: string[], options: ProjectOptions) => finish(await check(paths, options)),
  );

  const sqlCommand = reading(
    'sql',
    'print the migration from the lock file to the code, or the DDL of a new enum',
  )
    .addOption(
      new Option('--dialect <name>', 'the database')
        .choices(['postgres', 'sqlite'])
        .default('postgres'),
    )
    .option('--enum <name>', 'which enum, if the modules export several')
    .option('--create', 'print the DDL even for an enum that is locked')
    .option(
      '--replace <Enum.OLD=NEW>',
      "what a removed member's rows become; with nothing after =, NULL",
      append,
    )
    .option('--type <name>', 'the native PostgreSQL type')
    .option('--schema <name>', 'the PostgreSQL schema');
  const columns = addColumnOptions(sqlCommand);
  sqlCommand.action(async (paths: string[], options: SqlOptions) =>
    finish(await sql(paths, { ...options, columns })),
  );

  program
    .command('generate')
    .description('write an enum module; overwrites nothing')
    .argument('<name>', 'the name of the enum, such as OrderStatus')
    .argument('<members...>', 'its members')
    .option('--dir <folder>', 'where to write', '.')
    .option('--locale <tag>', 'also write a file of labels for this locale', append)
    .action((name: string, keys: string[], options: GenerateOptions) =>
      finish(generate(name, keys, options)),
    );

  for (const command of program.commands) command.option('--json', 'report as JSON');
};

/** Runs the command. Exit codes: 0 is fine, 1 is findings, 2 is misuse. */
export const run = async (input: readonly string[]): Promise<Result> => {
  const result: Result = { exitCode: 0, stdout: '', stderr: '' };
  const asJson = (content: object): string => `${JSON.stringify(content, null, 2)}\n`;
  const program = new Command('enumerant')
    .description('Keeps stored enums safe to change.')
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
