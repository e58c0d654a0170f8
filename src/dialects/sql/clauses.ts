import { checkChoice, checkOptions, type OptionRule } from '../../core/arguments.js';
import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import { show } from '../../core/wording.js';
import type { Column, Places } from '../../storage/places.js';
import { checkPlaces } from '../../migrations/check-places.js';
import { memberFinder } from '../../snapshots/match-members.js';
import { storedOf, typeOfSnapshot, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import {
  checkExpression,
  defaultConstraintName,
  defaultLiteral,
  unionOfBits,
  type Domain,
} from './expressions.js';
import { DIALECTS, identifier, type Dialect } from './text.js';

/** Statements that run in one transaction, which commits before the next step starts. */
export interface MigrationStep {
  readonly description: string;
  readonly statements: readonly string[];
  /** `'none'` if the statements keep themselves whole, so that a script needs no `BEGIN` and `COMMIT`. */
  readonly transaction?: 'none';
}

/** Where an enum is stored. For MySQL, write `SqlTarget<'mysql'>`. */
export interface SqlTarget<Chosen extends Dialect = 'postgres' | 'sqlite'> extends Places {
  readonly dialect: Chosen;
}

export const checkTarget = (
  target: SqlTarget<Dialect>,
  snapshot: EnumSnapshot,
  moreRules: Record<string, OptionRule> = {},
): void => {
  checkOptions(target, {
    dialect: 'any',
    type: 'string',
    schema: 'string',
    columns: 'any',
    ...moreRules,
  });
  checkChoice(target.dialect, 'dialect', DIALECTS);
  checkPlaces(target.dialect, target, snapshot);
};

/** A column that is declared as text holds the numbers of an enum as text. */
export const domainOf = (snapshot: EnumSnapshot, column?: Column): Domain => ({
  type: column?.sqlType === 'text' && snapshot.kind === 'enum' ? 'text' : typeOfSnapshot(snapshot),
  isFlags: snapshot.kind === 'flags',
  stored: snapshot.members.map(storedOf),
});

export const checkNameOf = ({ table, column, constraint }: Column): string =>
  isText(constraint) ? constraint : defaultConstraintName(table, column);

export const constraintName = (dialect: Dialect, column: Column): string =>
  identifier(dialect, checkNameOf(column));

export const constraintClause = (
  dialect: Dialect,
  snapshot: EnumSnapshot,
  column: Column,
): string =>
  `CONSTRAINT ${constraintName(dialect, column)} CHECK (${checkExpression(dialect, domainOf(snapshot, column), identifier(dialect, column.column), column.array ?? false)})`;

export const defaultClause = (
  dialect: Dialect,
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
