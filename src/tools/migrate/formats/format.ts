import type { Migration } from '../../../dialects/planner.js';
import { DATABASES } from '../../../migrations/plan.js';
import type { Dialect } from '../../../dialects/sql/text.js';
import type { MigrationStep } from '../../../dialects/sql/clauses.js';

/** What a format needs to write one migration. Paths are relative to the output folder, with `/`. */
export type FormatInput = {
  /** Letters, digits, hyphens and underscores. */
  readonly name: string;
  readonly dialect: Dialect;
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
  DATABASES[dialect].migrate(migrations, { vouch, oneTransaction: true });
