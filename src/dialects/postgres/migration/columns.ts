import {
  basicMembers,
  storedOf,
  typeOfSnapshot,
  type EnumSnapshot,
} from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, constraintClause } from '../../sql/clauses.js';
import { qualified } from '../../sql/text.js';
import { postgres, checkLength } from '../dialect.js';
import { arrayOf, call, quote, block, when } from './block.js';
import { declaredDefault, withConverter } from './converter.js';
import { columnPatterns } from './patterns.js';
import { executeAll } from './routines/catalog.js';
import { blockingDependents, refuseIfAny } from './routines/dependents.js';
import { detachForeignKeys } from './routines/detach.js';
import { dropCheck } from './routines/drop-check.js';
import { recordMark } from './routines/record-mark.js';
import { rewrite } from './routines/rewrite.js';

export const tableOf = ({ schema, table }: Column): string => qualified(postgres, schema, table);

/** A column as two arguments of a routine. */
export const columnArguments = (column: Column): [relation: string, field: string] => [
  quote(tableOf(column)),
  quote(checkLength(column.column)),
];

/** Several columns as two arguments of a routine. */
export const columnListArguments = (
  columns: readonly Column[],
): [relations: string, fields: string] => [
  arrayOf(columns.map(tableOf), 'regclass'),
  arrayOf(
    columns.map(({ column }) => column),
    'name',
  ),
];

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

/** The stored forms, as text, that mean the same afterwards, and those that do not. */
const formsOf = ({
  before,
  after,
  conversion,
}: Migration): Record<'unchanged' | 'changed', string[]> => {
  const pairs = Array.from(conversion.forms).map(
    ([old, now]) => [`${old}`, now === null ? null : `${now}`] as const,
  );
  const keepsKind = before.kind === after.kind;
  const unchanged = new Set(pairs.flatMap(([old, now]) => (old === now && keepsKind ? old : [])));
  const inUse = new Set(basicMembers(after).map((member) => `${storedOf(member)}`));
  const reused = basicMembers(before)
    .map((member) => `${storedOf(member)}`)
    .filter((form) => inUse.has(form));
  const changed = new Set(
    [...pairs.map(([old]) => old), ...reused].filter((form) => !unchanged.has(form)),
  );
  return { unchanged: Array.from(unchanged), changed: Array.from(changed) };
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
  const { unchanged, changed } = formsOf(migration);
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
  const dropChecks = changes.map(({ column, isChecked, isPending, restoreComment }) => {
    const name = quote(isChecked ? checkLength(checkNameOf(column)) : undefined);
    const requiresCheck = isChecked && !lacksNativeType;
    const found = call(blockingDependents, ...columnArguments(column), 'patterns', arrayOf(vouch));
    return when(isPending, [
      `${restoreComment} := ${call(dropCheck, ...columnArguments(column), name, requiresCheck)}`,
      ...(changed.length > 0
        ? [`PERFORM ${call(refuseIfAny, quote(`${column.table}.${column.column}`), found)}`]
        : []),
    ]);
  });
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
  if (changed.length > 0)
    variables.push(
      `patterns text[] := ${columnPatterns(unchanged, changed, conversion.from.isFlags)}`,
    );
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
