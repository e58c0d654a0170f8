import type { Column } from '../../../storage/places.js';
import { changesOnlyLabels, changingLabels } from '../../changing-labels.js';
import { formsOf } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { checkNameOf } from '../../sql/clauses.js';
import { hasShapeSql, replaceableShapes } from '../../sql/member-check.js';
import { qualified } from '../../sql/text.js';
import { checkSpelling, termsQuery } from '../check-terms.js';
import { checkLength, postgres } from '../dialect.js';
import { columnArguments } from './arguments.js';
import { arrayOf, call, quote } from './block.js';
import type { LabelPlan } from './labels.js';
import { columnPatterns } from './patterns.js';
import { atRiskOfLabels } from './routines/definitions.js';
import { blockingDependents, copiesOfLabels, refuseIfAny } from './routines/dependents.js';
import { dropCheck } from './routines/drop-check.js';

/** An expression that drops the column's CHECK. It gives the statement that restores its comment. */
export const dropOwnCheck = (migration: Migration, column: Column, isRequired: boolean): string => {
  const [relation, field] = columnArguments(column);
  if (column.constraint === false) return call(dropCheck, relation, field, 'NULL', false, false);
  const name = quote(checkLength(checkNameOf(column)));
  const check = `(SELECT pg_get_expr(conbin, conrelid) FROM pg_constraint WHERE conrelid = ${relation}::regclass AND conname = ${name})`;
  const shapes = replaceableShapes(checkSpelling, migration, column);
  const listsMembers = `(SELECT ${hasShapeSql(postgres, shapes)} FROM (${termsQuery(check, column.column)}) AS terms)`;
  return call(dropCheck, relation, field, name, isRequired, listsMembers);
};

const MAY_HOLD_FORM = 'a stored form that changes may also stand in';

const refuse = (place: string, risk: string, found: readonly string[]): string[] =>
  found.length > 0
    ? [`PERFORM ${call(refuseIfAny, quote(place), quote(risk), found.join('\n  || '))}`]
    : [];

export const refuseColumnDependents = (
  migration: Migration,
  column: Column,
  vouch: readonly string[],
): string[] => {
  const place = columnArguments(column);
  const vouched = arrayOf(vouch);
  const { unchanged, changed } = formsOf(migration);
  const labels = changingLabels(migration);
  const fates = arrayOf(labels.map(() => 'removed'));
  const found =
    labels.length > 0
      ? [call(atRiskOfLabels, ...place, 'NULL', arrayOf(labels), fates, true, vouched)]
      : [];
  if (changed.length > 0) {
    const patterns = columnPatterns(unchanged, changed, migration.conversion.from.isFlags);
    found.push(
      changesOnlyLabels(migration)
        ? call(copiesOfLabels, ...place, vouched)
        : call(blockingDependents, ...place, patterns, vouched),
    );
  }
  return refuse(`${column.table}.${column.column}`, MAY_HOLD_FORM, found);
};

export const refuseTypeDependents = (
  { schema }: Migration,
  name: string,
  { before, kept, changesOrder }: LabelPlan,
  vouch: readonly string[],
): string[] => {
  const fates = before.map((label) =>
    !kept.has(label) ? 'removed' : kept.get(label) === label ? 'kept' : 'renamed',
  );
  const changesLabels = fates.some((fate) => fate !== 'kept');
  if (!changesLabels && !changesOrder) return [];
  const type = quote(qualified(postgres, schema, name));
  const labels = [arrayOf(before), arrayOf(fates)];
  const risks = [
    ...(changesOrder ? ['its labels get another order, and may be compared in'] : []),
    ...(changesLabels ? [MAY_HOLD_FORM] : []),
  ];
  return refuse(`The type ${name}`, risks.join(', or '), [
    call(atRiskOfLabels, 'NULL', 'NULL', type, ...labels, changesOrder, arrayOf(vouch)),
  ]);
};
