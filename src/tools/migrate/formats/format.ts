import type { SqlDialect } from '../../../dialects/dialect.js';
import type { Migration, MigrationStep, PlanOptions } from '../../../dialects/planner.js';
import { PLANNERS } from '../../../dialects/planners.js';
import { TOOLINGS } from '../../../dialects/toolings.js';

/** What a format needs to write one migration. Paths are relative to the output folder, with `/`. */
export type FormatInput = {
  /** Letters, digits, hyphens and underscores. */
  readonly name: string;
  readonly dialect: SqlDialect;
  readonly migrations: readonly Migration[];
  readonly vouch: readonly string[];
  readonly now: Date;
  /** Every file that is in the output folder, at any depth. */
  readonly paths: readonly string[];
  readonly read: (path: string) => string;
};

export type OutputFile = { readonly path: string; readonly text: string };

/** The files to write or replace, the migration itself first. None if the database needs no change. */
export type Format = (input: FormatInput) => OutputFile[];

/** The steps for a migrator, which runs them all in one transaction. */
export const stepsOf = ({ dialect, migrations, vouch }: FormatInput): MigrationStep[] =>
  PLANNERS[dialect.name].migrate(migrations, { vouch, oneTransaction: true });

/** Reads the folder's scripts only for a database that rebuilds tables from their definitions. */
export const withHistory = (
  { dialect, migrations }: FormatInput,
  readScripts: () => readonly string[],
): readonly Migration[] =>
  TOOLINGS[dialect.name].rebuild?.withEarlierScripts(migrations, readScripts()) ?? migrations;

/** The steps for a tool that runs SQL files as they are. */
export const scriptStepsOf = (
  input: FormatInput,
  readScripts: () => readonly string[],
  options?: Pick<PlanOptions, 'addsNoTable'>,
): MigrationStep[] =>
  PLANNERS[input.dialect.name].migrate(withHistory(input, readScripts), {
    ...options,
    vouch: input.vouch,
    oneTransaction: !TOOLINGS[input.dialect.name].scriptRollsBack,
  });
