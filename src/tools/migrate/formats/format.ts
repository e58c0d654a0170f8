import type { SqlDialect } from '../../../dialects/dialect.js';
import type { Migration, MigrationStep } from '../../../dialects/planner.js';
import { PLANNERS } from '../../../dialects/planners.js';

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

export const stepsOf = ({ dialect, migrations, vouch }: FormatInput): MigrationStep[] =>
  PLANNERS[dialect.name].migrate(migrations, { vouch, oneTransaction: true });
