import {
  badArgument,
  checkArray,
  checkChoice,
  checkOptions,
  type OptionRule,
} from '../core/arguments.js';
import { isText } from '../core/guards.js';
import type { Column, Places } from '../storage/places.js';
import { memberFinder } from './match-members.js';
import { storedOf, typeOfSnapshot, type EnumSnapshot } from './snapshot-format.js';
import {
  checkExpression,
  defaultConstraintName,
  defaultLiteral,
  unionOfBits,
  type Domain,
} from './sql/expressions.js';
import { DIALECTS, identifier, type Dialect } from './sql/text.js';

/** Statements that run in one transaction, which commits before the next step starts. */
export interface MigrationStep {
  readonly description: string;
  readonly statements: readonly string[];
  /**
   * How a script keeps the step whole without ending a transaction that it runs in: `'none'` if the
   * statements see to that, or by a savepoint. If absent, it takes `BEGIN` and `COMMIT`.
   */
  readonly transaction?: 'none' | 'savepoint';
}

/** Where an enum is stored. */
export interface SqlTarget extends Places {
  readonly dialect: Dialect;
}

export const checkTarget = (
  target: SqlTarget,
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
  const { dialect, type, schema, columns = [] } = target;
  checkChoice(dialect, 'dialect', DIALECTS);
  checkArray(columns, 'list of columns');
  if (dialect === 'sqlite' && (type ?? schema) !== undefined)
    badArgument(type ?? schema, 'type or schema for SQLite', 'columns only');
  if (type === undefined && columns.length === 0)
    badArgument(
      undefined,
      'place to store the enum',
      'a native type, or at least one table and column',
    );
  const seen = new Set<string>();
  for (const column of columns) {
    checkOptions(column, {
      table: 'string',
      column: 'string',
      schema: 'string',
      sqlType: ['smallint', 'integer', 'bigint', 'text', 'enum'],
      array: 'boolean',
      constraint: 'any',
      notNull: 'boolean',
      default: 'any',
      definitions: 'any',
    });
    const { definitions = [] } = column;
    checkArray(definitions, 'list of definitions');
    for (const script of definitions)
      if (!isText(script)) badArgument(script, 'definition', 'SQL as text');
    if (column.array && snapshot.kind === 'flags')
      badArgument(column.column, 'column for flags', 'one integer, not an array');
    // Listed twice, a column would be converted twice.
    const place = JSON.stringify([column.schema ?? schema, column.table, column.column]);
    if (seen.has(place)) badArgument(column.column, 'column', 'each column once');
    seen.add(place);
  }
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
  return `DEFAULT ${defaultLiteral(dialect, type, stored.length === 1 ? (stored[0] as never) : badArgument(stored.length, 'number of defaults', 'one key'))}`;
};

/** The parts of a column's definition that are there, with spaces between. */
export const joinClauses = (...clauses: (string | false | undefined)[]): string =>
  clauses.filter(Boolean).join(' ');
