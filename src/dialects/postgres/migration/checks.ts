import type { Column } from '../../../storage/places.js';
import { formsOf } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { checkNameOf } from '../../sql/clauses.js';
import { qualified } from '../../sql/text.js';
import { checkLength, postgres } from '../dialect.js';
import { columnArguments } from './arguments.js';
import { arrayOf, call, quote } from './block.js';
import type { LabelPlan } from './labels.js';
import { columnPatterns, labelInText, typePatterns } from './patterns.js';
import { columnsOf, userFunctions, wordPattern } from './routines/catalog.js';
import { blockingDependents, refuseIfAny } from './routines/dependents.js';
import { dropCheck } from './routines/drop-check.js';

/** An expression that drops the column's CHECK. It gives the statement that restores its comment. */
export const dropOwnCheck = (
  migration: Migration,
  column: Column,
  isRequired: boolean,
): string => {
  void migration;
  const isChecked = column.constraint !== false;
  const name = quote(isChecked ? checkLength(checkNameOf(column)) : undefined);
  return call(dropCheck, ...columnArguments(column), name, isChecked && isRequired);
};

export const refuseColumnDependents = (
  migration: Migration,
  column: Column,
  vouch: readonly string[],
): string[] => {
  const { unchanged, changed } = formsOf(migration);
  if (changed.length === 0) return [];
  const patterns = columnPatterns(unchanged, changed, migration.conversion.from.isFlags);
  const found = call(blockingDependents, ...columnArguments(column), patterns, arrayOf(vouch));
  return [`PERFORM ${call(refuseIfAny, quote(`${column.table}.${column.column}`), found)}`];
};

export const refuseTypeDependents = (
  { schema }: Migration,
  name: string,
  plan: LabelPlan,
  vouch: readonly string[],
): string[] => {
  const type = qualified(postgres, schema, name);
  const { before, kept, removed, changesOrder } = plan;
  const unchanged = before.filter((label) => kept.get(label) === label);
  const changed = before.filter((label) => kept.get(label) !== label);
  if (changed.length === 0 && !changesOrder) return [];
  const patterns = typePatterns({ unchanged, changed, removed }, changesOrder);
  const found = `ARRAY(
  SELECT unnest(${call(blockingDependents, 'relation', 'field', patterns, arrayOf(vouch))})
  FROM ${call(columnsOf, quote(type))}
  UNION SELECT format('function "%s"', title) FROM ${call(userFunctions)}
  WHERE is_text AND source ~ ${quote(labelInText(changed))} AND title <> ALL (${arrayOf(vouch)})
    AND (source ~* ${call(wordPattern, quote(name))} OR types && ARRAY[${quote(type)}::regtype, ${quote(`${type}[]`)}::regtype]::oid[]))`;
  return [`PERFORM ${call(refuseIfAny, quote(`The type ${name}`), found)}`];
};
