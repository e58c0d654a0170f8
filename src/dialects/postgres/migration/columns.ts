import type { Column } from '../../../storage/places.js';
import { isRepeatable } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { columnArguments, columnListArguments, tableOf } from './arguments.js';
import { arrayOf, call, quote, block, when } from './block.js';
import { formChangesOf, tradesForms } from './changed-forms.js';
import { dropOwnCheck, refuseColumnDependents } from './checks.js';
import { claim } from './claim.js';
import { checkClause, newTypeOf, refuseNarrowTypes } from './column-type.js';
import { declaredDefault, withConverter, withLenientConverter } from './converter.js';
import { executeAll } from './routines/catalog.js';
import { detachForeignKeys } from './routines/detach.js';
import { marksOf } from './routines/record-mark.js';
import { refusePublished } from './routines/refusals.js';
import { needsRewrite, rewrite } from './routines/rewrite.js';

const convertColumn = (
  migration: Migration,
  column: Column,
  vouch: readonly string[],
  newType?: string,
  newDefault?: string,
): string[] => {
  const place = columnArguments(column);
  const trades = tradesForms(migration);
  const byUpdate = `NOT ${call(needsRewrite, ...place, quote(newType), trades)}`;
  return [
    ...(formChangesOf(migration.conversion).length > 0
      ? [`PERFORM ${call(refusePublished, ...place, byUpdate, arrayOf(vouch))}`]
      : []),
    `PERFORM ${call(rewrite, ...place, quote(newType), quote(newDefault), trades)}`,
  ];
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
  const canRepeat = isRepeatable(migration) && formChangesOf(conversion).length > 0;
  const changes = migration.columns.flatMap((column, index) => {
    const newType = newTypeOf(migration, column, index);
    const rewrites = !conversion.isIdentity || newType !== undefined;
    const isChecked = column.constraint !== false;
    if (!rewrites && (!isChecked || conversion.keepsDomain)) return [];
    // Variables of the block: whether the column is yet to migrate, and what `dropCheck` returned.
    const isPending = `due_${index}`;
    const restoreComment = `check_${index}`;
    const isLatest = `${call(marksOf, quote(tableOf(column)))} -> ${quote(column.column)} ->> -1 = ${quote(mark.text)}`;
    // Without a CHECK, old code may have written old forms since the first run.
    const isRerun = !isChecked && canRepeat ? `(NOT ${isPending} AND ${isLatest})` : undefined;
    return { column, newType, rewrites, isChecked, isPending, isRerun, restoreComment };
  });
  const refusals = refuseNarrowTypes(migration);
  if (changes.length === 0) return refusals;

  const variables = changes.flatMap(({ column, isPending, restoreComment }) => {
    const recorded = claim(migration, arrayOf([tableOf(column)], 'regclass'), column.column);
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
    when(
      isPending,
      convertColumn(migration, column, vouch, newType, declaredDefault(after, column)),
    ),
  );
  const convertAgain = rewriting.flatMap(({ column, isRerun }) =>
    isRerun
      ? when(isRerun, withLenientConverter(conversion, convertColumn(migration, column, vouch)))
      : [],
  );
  const addChecks = changes
    .filter(({ isChecked }) => isChecked)
    .map(({ column, restoreComment }) =>
      when(`${restoreComment} IS NOT NULL`, [
        `ALTER TABLE ${tableOf(column)} ADD ${checkClause(after, column)}`,
        `EXECUTE ${restoreComment}`,
      ]),
    );

  const statements = [
    ...dropChecks,
    ...refusals,
    ...(convertRows.length > 0 ? withConverter(conversion, convertRows) : []),
    ...convertAgain,
    ...addChecks,
  ];
  if (rewriting.length > 1) {
    const keys = call(
      detachForeignKeys,
      ...columnListArguments(rewriting.map(({ column }) => column)),
    );
    const conditions = [
      rewriting.map(({ isPending }) => isPending).join(' AND '),
      ...rewriting.flatMap(({ isRerun }) => isRerun ?? []),
    ];
    variables.push(
      `keys text[] := CASE WHEN ${conditions.join(' OR ')} THEN ${keys} ELSE '{}' END`,
    );
    statements.push(`PERFORM ${call(executeAll, 'keys')}`);
  }
  return [block(variables, statements)];
};
