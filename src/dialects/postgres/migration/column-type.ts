import { storedOf, typeOfSnapshot, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import type { Migration } from '../../planner.js';
import { constraintClause } from '../../sql/clauses.js';
import { unrepresentable } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { columnArguments } from './arguments.js';
import { arrayOf, call, quote } from './block.js';
import { refuseNarrowType } from './routines/refusals.js';

export const itemTypeOf = (snapshot: EnumSnapshot, { sqlType }: Column): string =>
  sqlType ?? postgres.typeNames[typeOfSnapshot(snapshot)];

/** The type that the column must get, if it needs another. */
export const newTypeOf = (
  migration: Migration,
  column: Column,
  index: number,
): string | undefined => {
  const wanted = itemTypeOf(migration.after, column);
  const old = migration.columnsBefore?.[index];
  const differs = old
    ? itemTypeOf(migration.before, old) !== wanted
    : migration.conversion.changesType;
  return differs ? wanted : undefined;
};

export const checkFlagsType = ({ kind }: EnumSnapshot, column: Column): void => {
  if (kind === 'flags' && column.sqlType === 'text' && column.constraint !== false) {
    unrepresentable(
      column.column,
      'holds flags as text, whose bits a CHECK cannot test in PostgreSQL',
      'an integer or bigint column',
      'Leave out its SQL type, or set its `constraint` option to false.',
    );
  }
};

export const checkClause = (after: EnumSnapshot, column: Column): string => {
  checkFlagsType(after, column);
  return constraintClause(postgres, after, column);
};

/** The new stored forms that a column might not hold, although it holds the old ones. */
const widerForms = ({ before, after }: Migration): string[] => {
  const type = typeOfSnapshot(after);
  const sizeOf = (form: string): number =>
    type === 'text' ? Array.from(form).length : Math.abs(Number(form));
  const formsIn = ({ members }: EnumSnapshot): string[] => members.map(storedOf).map(String);
  // Any column of numbers holds what a smallint does.
  const known = formsIn(before)
    .map(sizeOf)
    .reduce((most, size) => (size > most ? size : most), type === 'text' ? 0 : 2 ** 15 - 1);
  return formsIn(after).filter((form) => sizeOf(form) > known);
};

export const refuseNarrowTypes = (migration: Migration): string[] => {
  const forms = widerForms(migration);
  if (forms.length === 0) return [];
  return migration.columns.map((column, index) => {
    const newType = quote(newTypeOf(migration, column, index));
    return `PERFORM ${call(refuseNarrowType, ...columnArguments(column), newType, arrayOf(forms))}`;
  });
};
