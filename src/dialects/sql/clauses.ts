import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import { show } from '../../core/wording.js';
import { memberFinder } from '../../snapshots/match-members.js';
import { storedOf, typeOfSnapshot, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { Domain } from '../../storage/column-type.js';
import type { Column } from '../../storage/places.js';
import type { SqlDialect } from '../dialect.js';
import {
  checkExpression,
  defaultConstraintName,
  defaultLiteral,
  unionOfBits,
} from './expressions.js';
import { identifier } from './text.js';

/** A column that is declared as text holds the numbers of an enum as text. */
export const domainOf = (snapshot: EnumSnapshot, column?: Column): Domain => ({
  type: column?.sqlType === 'text' && snapshot.kind === 'enum' ? 'text' : typeOfSnapshot(snapshot),
  isFlags: snapshot.kind === 'flags',
  stored: snapshot.members.map(storedOf),
});

export const checkNameOf = ({ table, column, constraint }: Column): string =>
  isText(constraint) ? constraint : defaultConstraintName(table, column);

export const constraintName = (dialect: SqlDialect, column: Column): string =>
  identifier(dialect, checkNameOf(column));

export const constraintClause = (
  dialect: SqlDialect,
  snapshot: EnumSnapshot,
  column: Column,
): string =>
  `CONSTRAINT ${constraintName(dialect, column)} CHECK (${checkExpression(dialect, domainOf(snapshot, column), identifier(dialect, column.column), column.array ?? false)})`;

export const defaultClause = (
  dialect: SqlDialect,
  snapshot: EnumSnapshot,
  column: Column,
): string | undefined => {
  if (column.default === undefined) return undefined;
  const stored = [column.default].flat().map(memberFinder(snapshot, 'default')).map(storedOf);
  const { type } = domainOf(snapshot, column);
  if (column.array) return `DEFAULT ${defaultLiteral(dialect, type, stored)}`;
  if (snapshot.kind === 'flags')
    return `DEFAULT ${defaultLiteral(dialect, type, unionOfBits(stored))}`;
  const [only, ...others] = stored;
  if (only !== undefined && others.length === 0)
    return `DEFAULT ${defaultLiteral(dialect, type, only)}`;
  return fail({
    code: 'INVALID_ARGUMENT',
    problem: `The column ${show(column.column)} holds one member, but its default names ${stored.length}.`,
    expected: 'one key',
    resolution: 'Give it one key as its default, or declare it as an array.',
    input: column.default,
  });
};

/** The parts of a column's definition that are there, with spaces between. */
export const joinClauses = (...clauses: (string | false | undefined)[]): string =>
  clauses.filter(Boolean).join(' ');
