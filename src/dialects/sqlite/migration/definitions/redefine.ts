import { folded } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import { defaultOf, indexesOf, typeOf } from './items.js';
import type { KnownTable } from './table.js';
import { edited, groupAt, isNamed, spanOf, tokensOf, type SqlEdit, type Token } from './tokens.js';

const columnOf = (table: KnownTable, { column }: SqliteColumnChange): Token[] =>
  table.columns.find((each) => isNamed(each, column.column))?.tokens ?? [];

const withoutQualifiers = (tokens: readonly Token[]): Token[] =>
  tokens.filter(({ word }, index) => word !== '.' && tokens[index + 1]?.word !== '.');

/** Whether a CHECK, in its parentheses, is `column IN (…)` with as many items as there were members. */
const listsMembers = (
  check: readonly Token[],
  { column, memberCount }: SqliteColumnChange,
): boolean => {
  const [, subject, ...rest] = withoutQualifiers(check);
  const list = groupAt(rest, 1);
  return (
    isNamed(subject, column.column) &&
    rest[0]?.word === 'in' &&
    rest.length === list.length + 2 &&
    list.filter(({ word }) => word === ',').length + 1 >= memberCount
  );
};

/** The CHECKs that keep other values out of the column. `checks/uses.ts` knows them by the same signs. */
const ownChecks = (table: KnownTable, change: SqliteColumnChange): Token[][] =>
  change.column.constraint === false
    ? []
    : table.items.flatMap((item) =>
        indexesOf(item, 'check').flatMap((at) => {
          const check = groupAt(item, at + 1);
          const hasName =
            item[at - 2]?.word === 'constraint' && isNamed(item[at - 1], change.checkName);
          return hasName || listsMembers(check, change) ? [check] : [];
        }),
      );

const valueOf = (clause: readonly Token[]): string =>
  clause.map(({ word }) => word.replace(/^[()]$/, '')).join('');

const changesType = (table: KnownTable, change: SqliteColumnChange): boolean =>
  (change.changesType || change.column.sqlType !== undefined) &&
  valueOf(typeOf(columnOf(table, change))) !== folded(change.sqlType);

const termsOf = (check: readonly Token[]): string =>
  withoutQualifiers(check)
    .map(({ word, name }) => (word.startsWith("'") ? word : folded(name)))
    .sort()
    .join();

/** Whether its type, CHECK or default is not yet what it must be. A CHECK may lag behind the lock file. */
export const isOutdated = (table: KnownTable, change: SqliteColumnChange): boolean =>
  changesType(table, change) ||
  ownChecks(table, change).some(
    (check) => termsOf(check) !== termsOf(tokensOf(`(${change.check})`)),
  ) ||
  (change.defaultClause !== undefined &&
    valueOf(defaultOf(columnOf(table, change))) !== valueOf(tokensOf(change.defaultClause)));

/** Whether the definition must change. It may describe the table as it was, or as it will be. */
export const needsRebuild = (table: KnownTable, change: SqliteColumnChange): boolean =>
  isOutdated(table, change) ||
  (change.changesType && change.affectsRows) ||
  (change.changesCheck && ownChecks(table, change).length > 0) ||
  change.changesDefault === true;

const editsOf = (table: KnownTable, change: SqliteColumnChange): SqlEdit[] => {
  const column = columnOf(table, change);
  const put = (old: Token[], text: string, after: Token | undefined): SqlEdit => {
    const end = after?.end ?? 0;
    return old.length > 0 ? { ...spanOf(old), text } : { start: end, end, text: ` ${text}` };
  };
  const { defaultClause } = change;
  return [
    ...(changesType(table, change) ? [put(typeOf(column), change.sqlType, column[0])] : []),
    ...(defaultClause === undefined ? [] : [put(defaultOf(column), defaultClause, column.at(-1))]),
    ...ownChecks(table, change).map((check) => ({ ...spanOf(check), text: `(${change.check})` })),
  ];
};

/** The CREATE TABLE with the columns' new types, defaults and CHECKs, and all else as it was. */
export const redefine = (table: KnownTable, changes: readonly SqliteColumnChange[]): string =>
  edited(
    table.sql,
    changes.flatMap((change) => editsOf(table, change)),
  );
