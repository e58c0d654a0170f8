import { printable } from '../../../../core/wording.js';
import type { SqlDialect } from '../../../../dialects/dialect.js';
import type { Migration } from '../../../../dialects/planner.js';
import { PLANNERS } from '../../../../dialects/planners.js';
import { defaultClause } from '../../../../dialects/sql/clauses.js';
import { identifier, qualified, unrepresentable } from '../../../../dialects/sql/text.js';
import { TOOLINGS } from '../../../../dialects/toolings.js';
import { commentOf, forMigrator, withHistory, type Format, type Script } from '../format.js';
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

const scriptText = (script: Script, moreStatements: readonly string[]): string => {
  const titles = script.isPlain ? [] : script.steps.map(({ description }) => description);
  const heading = [
    ...script.heading,
    ...titles.map((title) => title.replace(/\p{C}/gu, printable)),
  ];
  const statements = [...script.steps.flatMap((step) => step.statements), ...moreStatements];
  if ([...heading, ...statements].some((text) => text.includes(BREAKPOINT))) {
    unrepresentable(
      BREAKPOINT,
      'is part of a name or a stored form, and Drizzle would cut the statement there',
      'names and stored forms without it',
      'Use --format sql for this change.',
    );
  }
  return `${commentOf('--', { ...script, heading })}${statements.join(`;${BREAKPOINT}\n`)};\n`;
};

/** A script for Drizzle's migrator, its entry in the journal, and the snapshot that follows from it. */
export const drizzle: Format = (input) => {
  const { dialect } = input;
  const { snapshot, scripts, add } = openFolder(input);
  if (snapshot) for (const migration of input.migrations) checkNotGenerated(snapshot, migration);
  const fitting = input.migrations.map((each) => (snapshot ? fitted(snapshot, each) : each));
  const migrations = withHistory({ ...input, migrations: fitting }, scripts);
  const { options } = forMigrator(input);
  return {
    migrations,
    options,
    files: (script) => {
      const changing = migrations.filter(
        (each) => script.isPlain || PLANNERS[dialect.name].migrate([each], options).length > 0,
      );
      // A plain script and a rebuilt table have their new defaults already.
      const hasDefaults = script.isPlain || TOOLINGS[dialect.name].rebuild;
      const defaults = hasDefaults ? [] : changing.flatMap((each) => newDefaults(dialect, each));
      const text = scriptText(script, defaults);
      if (snapshot) for (const migration of changing) patch(snapshot, dialect, migration);
      return add(text, snapshot);
    },
  };
};
