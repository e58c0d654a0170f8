import type { SqlDialect } from '../../../dialects/dialect.js';
import type { Migration, MigrationStep, PlanOptions } from '../../../dialects/planner.js';
import { TOOLINGS } from '../../../dialects/toolings.js';
import { formatPlan } from '../../../migrations/plan.js';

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

/** What to plan, as the tool has the tables and runs the statements. */
export type PlanRequest = {
  readonly migrations: readonly Migration[];
  readonly options: PlanOptions;
};

/** What was planned. It has at least one step. */
export type Script = {
  /** The lines of the comment at the top of the file. */
  readonly heading: readonly string[];
  readonly steps: readonly MigrationStep[];
  readonly migrations: readonly Migration[];
  /** Whether it was checked beforehand, and holds no checks itself. */
  readonly isPlain: boolean;
};

export type OutputFile = { readonly path: string; readonly text: string };

/** `files` gives those to write or replace, the migration itself first. */
export type Format = (
  input: FormatInput,
) => PlanRequest & { readonly files: (script: Script) => OutputFile[] };

export const commentOf = (marker: '--' | '//', { heading }: Script): string =>
  heading.map((line) => `${marker} ${line}\n`).join('');

/** The heading of a plain script says all that the description of its first step would. */
export const sqlFileOf = (script: Script): string =>
  commentOf('--', script) + formatPlan(script.steps).replace(script.isPlain ? /^.*\n/ : '', '');

/** For a migrator, which runs all statements in one transaction. */
export const forMigrator = ({ migrations, vouch }: FormatInput): PlanRequest => ({
  migrations,
  options: { vouch, oneTransaction: true, inMigrator: true },
});

/** Reads the folder's scripts only for a database that rebuilds tables from their definitions. */
export const withHistory = (
  { dialect, migrations }: FormatInput,
  readScripts: () => readonly string[],
): readonly Migration[] =>
  TOOLINGS[dialect.name].rebuild?.withEarlierScripts(migrations, readScripts()) ?? migrations;

/** For a tool that runs SQL files as they are. */
export const forScriptRunner = (
  input: FormatInput,
  readScripts: () => readonly string[],
  options?: Pick<PlanOptions, 'addsNoTable'>,
): PlanRequest => ({
  migrations: withHistory(input, readScripts),
  options: {
    ...options,
    vouch: input.vouch,
    oneTransaction: !TOOLINGS[input.dialect.name].scriptRollsBack,
  },
});
