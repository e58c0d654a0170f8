import { checkArray } from '../core/arguments.js';
import { printable } from '../core/wording.js';
import {
  basicMembers,
  checkSnapshot,
  storedOf,
  typeOfSnapshot,
  type EnumSnapshot,
} from './snapshot-format.js';
import { conversionOf, type ConversionOptions } from './conversion.js';
import { migratePostgresColumns } from './postgres/columns.js';
import { createType, migrateNativeType } from './postgres/native.js';
import { migrateSqliteColumns } from './sqlite/columns.js';
import {
  checkTarget,
  constraintClause,
  defaultClause,
  joinClauses,
  type MigrationStep,
  type SqlTarget,
} from './target.js';
import { identifier, qualified, typeName } from './sql/text.js';

/** The steps that create an enum's native type and add its columns to existing tables. */
export function planCreation(current: EnumSnapshot, target: SqlTarget): MigrationStep[] {
  checkSnapshot(current);
  checkTarget(target, current);
  const { dialect, schema, columns = [] } = target;
  const native = target.type === undefined ? undefined : qualified(dialect, schema, target.type);
  const itemType = native ?? typeName(dialect, typeOfSnapshot(current));
  const additions = columns.map((column) =>
    joinClauses(
      `ALTER TABLE ${qualified(dialect, schema, column.table)} ADD COLUMN ${identifier(dialect, column.column)}`,
      !column.array ? itemType : dialect === 'sqlite' ? 'text' : `${itemType}[]`,
      column.notNull && 'NOT NULL',
      defaultClause(dialect, current, column),
      !native && column.constraint !== false && constraintClause(dialect, current, column),
    ),
  );
  return [
    {
      description: 'Create the storage for the enum',
      statements: [...(native ? [createType(current, native)] : []), ...additions],
    },
  ];
}

/**
 * The steps after which each row means what it meant before, or its declared replacement. A row
 * with neither makes its step fail and roll back.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { planMigration, snapshot } from 'enumerant/storage';
 *
 * const before = snapshot(defineEnum(['draft', 'live']));
 * const after = snapshot(defineEnum(['draft', 'review', 'live']));
 * const [step] = planMigration(before, after, { dialect: 'postgres', type: 'status' });
 * step?.statements; // => [`ALTER TYPE "status" ADD VALUE 'review' AFTER 'draft'`]
 * ```
 */
export function planMigration(
  before: EnumSnapshot,
  after: EnumSnapshot,
  options: SqlTarget & ConversionOptions,
): MigrationStep[] {
  checkSnapshot(before);
  checkSnapshot(after);
  checkTarget(options, after, { renames: 'object', replacements: 'object' });
  const { dialect, schema, type, columns = [] } = options;
  const conversion = conversionOf(before, after, options);
  if (type !== undefined) {
    return migrateNativeType(before, after, conversion, schema, type).filter(
      ({ statements }) => statements.length > 0,
    );
  }

  const formsOf = (each: EnumSnapshot): string =>
    JSON.stringify([each.kind, basicMembers(each).map(storedOf).map(String).sort()]);
  if (conversion.isIdentity && formsOf(before) === formsOf(after)) return [];
  const statements =
    dialect === 'sqlite'
      ? migrateSqliteColumns(after, conversion, columns)
      : migratePostgresColumns(after, conversion, schema, columns);
  const description = conversion.isIdentity
    ? 'Replace the constraints'
    : 'Rewrite the rows and replace the constraints';
  return statements.length > 0 ? [{ description, statements }] : [];
}

/** A plan as an SQL script, with each step in its own transaction. */
export function formatPlan(steps: readonly MigrationStep[]): string {
  checkArray(steps, 'plan');
  return steps
    .map(({ description, statements }) => {
      // A line break in a name would end the comment.
      const comment = description.replace(/\p{C}/gu, printable);
      return `-- ${comment}\n${['BEGIN', ...statements, 'COMMIT'].map((statement) => `${statement};\n`).join('')}`;
    })
    .join('\n');
}
