import { Option, type Command } from 'commander';
import { DIALECT_NAMES } from '../dialects/dialects.js';
import type { ProjectOptions } from '../tools/lock/project.js';
import { FORMATS } from '../tools/migrate/formats/index.js';
import { addColumnOptions } from './column-options.js';
import { check } from './commands/check.js';
import { addConvertCommand } from './commands/convert.js';
import { generate, type GenerateOptions } from './commands/generate.js';
import { lock, type LockOptions } from './commands/lock.js';
import { migrate, type MigrateOptions } from './commands/migrate.js';
import { sql, type SqlOptions } from './commands/sql.js';
import { addVerifyCommand } from './commands/verify.js';
import type { Outcome } from './report.js';

const append = (item: string, list: string[] = []): string[] => [...list, item];

const comparing = (command: Command): Command =>
  command
    .option('--lock <file>', 'the lock file', 'enumerant.lock.json')
    .option(
      '--rename <Enum.OLD=NEW>',
      'declare a renamed member, or with Old=New a renamed enum',
      append,
    );

const reading = (command: Command): Command =>
  comparing(command).argument(
    '[paths...]',
    'files, folders or globs, whose modules are executed (default: all that the lock file knows)',
  );

const migrating = (command: Command): Command =>
  command
    .option(
      '--replace <Enum.OLD=NEW>',
      "what a removed member's rows become; with nothing after =, NULL",
      append,
    )
    .option(
      '--vouch <name>',
      'a view, trigger or the like that need not stop the migration',
      append,
    );

const dialectOption = (description: string): Option =>
  new Option('--dialect <name>', description).choices(DIALECT_NAMES);

export const defineCommands = (program: Command, finish: (outcome: Outcome) => void): void => {
  const add = (name: string, description: string): Command =>
    program.command(name).description(description);

  reading(add('lock', 'record what the enums store, and where'))
    .option('--allow-breaking', 'record breaking changes too, once you have migrated the rows')
    .action(async (paths: string[], options: LockOptions) => finish(await lock(paths, options)));

  reading(add('check', 'compare the enums with the lock file')).action(
    async (paths: string[], options: ProjectOptions) => finish(await check(paths, options)),
  );

  migrating(comparing(add('migrate', 'write one migration for all changes, and record them')))
    .argument('<name>', 'the name of the migration, such as rename-live')
    .argument('[paths...]', 'more files, folders or globs, beside those that the lock file knows')
    .option('--dev-url <url>', 'check on this development database now, and write plain SQL')
    .option('--guarded', 'with --dev-url, keep the checks in the script as well')
    .addOption(dialectOption('the database; remembered'))
    .addOption(
      new Option('--format <name>', 'the tool that runs the migration; remembered').choices(
        Object.keys(FORMATS),
      ),
    )
    .option('--out <folder>', 'the folder of the migrations; remembered')
    .option(
      '--adopt <table.column>',
      'a column that has rows, though the lock file lacks it',
      append,
    )
    .option('--allow-breaking', 'also record breaking changes that the migration does not cover')
    .action(async (name: string, paths: string[], options: MigrateOptions) =>
      finish(await migrate(name, paths, options)),
    );

  const sqlCommand = migrating(
    reading(add('sql', 'print the migration of one enum, or the DDL of a new one')),
  )
    .addOption(dialectOption('the database (default: the remembered one, or postgres)'))
    .option('--enum <name>', 'which enum, if the modules export several')
    .option('--create', 'print the DDL even for an enum that is locked')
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

  addVerifyCommand(program, finish);
  addConvertCommand(program, finish);

  for (const command of program.commands) command.option('--json', 'report as JSON');
};
