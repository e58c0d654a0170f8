import { typeOfSnapshot, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import { formsOf } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { constraintClause } from '../../sql/clauses.js';
import { postgres } from '../dialect.js';
import { columnArguments, columnListArguments, tableOf } from './arguments.js';
import { arrayOf, call, quote, block, when } from './block.js';
import { dropOwnCheck, refuseColumnDependents } from './checks.js';
import { declaredDefault, withConverter } from './converter.js';
import { executeAll } from './routines/catalog.js';
import { detachForeignKeys } from './routines/detach.js';
import { recordMark } from './routines/record-mark.js';
import { rewrite } from './routines/rewrite.js';

export const itemTypeOf = (snapshot: EnumSnapshot, { sqlType }: Column): string =>
  sqlType ?? postgres.typeNames[typeOfSnapshot(snapshot)];

/** The type that the column must get, if it needs another. */
const newTypeOf = (migration: Migration, column: Column, index: number): string | undefined => {
  const wanted = itemTypeOf(migration.after, column);
  const old = migration.columnsBefore?.[index];
  const differs = old
    ? itemTypeOf(migration.before, old) !== wanted
    : migration.conversion.changesType;
  return differs ? wanted : undefined;
};

/**
 * The statements for columns of ordinary types. The columns that are listed beside a native type may
 * turn out to be such: `lacksNativeType` gives the condition for that, and their CHECK is optional.
 */
export const migrateColumns = (
  migration: Migration,
  vouch: readonly string[],
  lacksNativeType?: (column: Column) => string,
): string[] => {
  const { after, conversion, mark } = migration;
  const { changed } = formsOf(migration);
  const reusesForms = Array.from(conversion.forms.values()).some((now) =>
    changed.includes(`${now}`),
  );
  const changes = migration.columns.flatMap((column, index) => {
    const newType = newTypeOf(migration, column, index);
    const rewrites = !conversion.isIdentity || newType !== undefined;
    const isChecked = column.constraint !== false;
    if (!rewrites && (!isChecked || conversion.keepsDomain)) return [];
    // Variables of the block: whether the column is yet to migrate, and what `dropCheck` returned.
    const isPending = `due_${index}`;
    const restoreComment = `check_${index}`;
    return { column, newType, rewrites, isChecked, isPending, restoreComment };
  });
  if (changes.length === 0) return [];

  const variables = changes.flatMap(({ column, isPending, restoreComment }) => {
    const recorded = call(
      recordMark,
      arrayOf([tableOf(column)], 'regclass'),
      quote(column.column),
      quote(mark.text),
      `${mark.follows ?? 0}`,
    );
    const condition = lacksNativeType
      ? `CASE WHEN ${lacksNativeType(column)} THEN ${recorded} ELSE false END`
      : recorded;
    return [`${isPending} boolean := ${condition}`, `${restoreComment} text`];
  });
  const dropChecks = changes.map(({ column, isPending, restoreComment }) =>
    when(isPending, [
      `${restoreComment} := ${dropOwnCheck(migration, column, !lacksNativeType)}`,
      ...refuseColumnDependents(migration, column, vouch),
    ]),
  );
  const rewriting = changes.filter(({ rewrites }) => rewrites);
  const convertRows = rewriting.map(({ column, newType, isPending }) =>
    when(isPending, [
      `PERFORM ${call(rewrite, ...columnArguments(column), quote(newType), quote(declaredDefault(after, column)), reusesForms)}`,
    ]),
  );
  const addChecks = changes
    .filter(({ isChecked }) => isChecked)
    .map(({ column, restoreComment }) =>
      when(`${restoreComment} IS NOT NULL`, [
        `ALTER TABLE ${tableOf(column)} ADD ${constraintClause(postgres, after, column)}`,
        `EXECUTE ${restoreComment}`,
      ]),
    );

  const statements = [
    ...dropChecks,
    ...(convertRows.length > 0 ? withConverter(conversion, convertRows) : []),
    ...addChecks,
  ];
  if (rewriting.length > 1) {
    const keys = call(
      detachForeignKeys,
      ...columnListArguments(rewriting.map(({ column }) => column)),
    );
    variables.push(
      `keys text[] := CASE WHEN ${rewriting.map(({ isPending }) => isPending).join(' AND ')} THEN ${keys} ELSE '{}' END`,
    );
    statements.push(`PERFORM ${call(executeAll, 'keys')}`);
  }
  return [block(variables, statements)];
};
