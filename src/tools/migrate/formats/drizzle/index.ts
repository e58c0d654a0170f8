import { printable } from '../../../../core/wording.js';
import type { SqlDialect } from '../../../../dialects/dialect.js';
import type { Migration } from '../../../../dialects/planner.js';
import { defaultClause } from '../../../../dialects/sql/clauses.js';
import { identifier, qualified, unrepresentable } from '../../../../dialects/sql/text.js';
import { TOOLINGS } from '../../../../dialects/toolings.js';
import { stepsOf, withHistory, type Format } from '../format.js';
import { openFolder } from './folder.js';
import { checkNotGenerated, fitted, patch } from './snapshot.js';

const BREAKPOINT = '--> statement-breakpoint';

/** A default that names another key now. The snapshot will say so, whether or not rows are rewritten. */
const newDefaults = (dialect: SqlDialect, { after, columns, columnsBefore }: Migration): string[] =>
  columns.flatMap((column, index) => {
    const clause = defaultClause(dialect, after, column);
    const old = columnsBefore?.[index] ?? column;
    return !clause || `${old.default}` === `${column.default}`
      ? []
      : `ALTER TABLE ${qualified(dialect, column.schema, column.table)} ALTER COLUMN ${identifier(dialect, column.column)} SET ${clause}`;
  });

/** A script for Drizzle's migrator, its entry in the journal, and the snapshot that follows from it. */
export const drizzle: Format = (input) => {
  const { dialect } = input;
  const { snapshot, scripts, add } = openFolder(input);
  if (snapshot) for (const migration of input.migrations) checkNotGenerated(snapshot, migration);
  const fitting = input.migrations.map((each) => (snapshot ? fitted(snapshot, each) : each));
  const migrations = withHistory({ ...input, migrations: fitting }, scripts).filter(
    (migration) => stepsOf({ ...input, migrations: [migration] }).length > 0,
  );
  const steps = stepsOf({ ...input, migrations });
  if (steps.length === 0) return [];

  const title = steps.map(({ description }) => `-- ${description.replace(/\p{C}/gu, printable)}\n`);
  const statements = [
    ...steps.flatMap((step) => step.statements),
    // A rebuilt table has its new defaults already.
    ...(TOOLINGS[dialect.name].rebuild
      ? []
      : migrations.flatMap((each) => newDefaults(dialect, each))),
  ];
  if ([...title, ...statements].some((text) => text.includes(BREAKPOINT))) {
    unrepresentable(
      BREAKPOINT,
      'is part of a name or a stored form, and Drizzle would cut the statement there',
      'names and stored forms without it',
      'Use --format sql for this change.',
    );
  }
  if (snapshot) for (const migration of migrations) patch(snapshot, dialect, migration);
  return add(`${title.join('')}${statements.join(`;${BREAKPOINT}\n`)};\n`, snapshot);
};
