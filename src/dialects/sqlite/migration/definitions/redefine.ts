import { hasMemberList, hasShape } from '../../../sql/member-check.js';
import { checksNaming, termsOf, type NamedCheck } from '../../check-terms.js';
import { folded } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import { defaultOf, typeOf } from './items.js';
import type { KnownTable } from './table.js';
import { edited, isNamed, spanOf, tokensOf, type SqlEdit, type Token } from './tokens.js';

const columnOf = (table: KnownTable, { column }: SqliteColumnChange): Token[] =>
  table.columns.find((each) => isNamed(each, column.column))?.tokens ?? [];

/** The CHECKs that name the column, in their parentheses. None if it is declared to have none. */
const checksOn = (table: KnownTable, { column }: SqliteColumnChange): NamedCheck[] =>
  column.constraint === false ? [] : checksNaming(table.items, column.column);

/** The CHECKs that only list the members. */
const ownChecks = (table: KnownTable, change: SqliteColumnChange): Token[][] =>
  checksOn(table, change)
    .map(({ tokens }) => tokens)
    .filter((tokens) => hasShape(change.shapes, termsOf(tokens, change.column.column)));

/** Such a CHECK has to change too, even if it says more. The checks then refuse the rebuild. */
const listsOldMembers = (table: KnownTable, change: SqliteColumnChange): boolean =>
  change.changesCheck &&
  checksOn(table, change).some(
    (check) =>
      isNamed(check, change.checkName) ||
      hasMemberList(change.shapes, termsOf(check.tokens, change.column.column)),
  );

const valueOf = (clause: readonly Token[]): string =>
  clause.map(({ word }) => word.replace(/^[()]$/, '')).join('');

const changesType = (table: KnownTable, change: SqliteColumnChange): boolean =>
  (change.changesType || change.column.sqlType !== undefined) &&
  valueOf(typeOf(columnOf(table, change))) !== folded(change.sqlType);

const sortedTerms = (check: readonly Token[], { column }: SqliteColumnChange): string =>
  termsOf(check, column.column).sort().join();

/** Whether its type, CHECK or default is not yet what it must be. A CHECK may lag behind the lock file. */
export const isOutdated = (table: KnownTable, change: SqliteColumnChange): boolean =>
  changesType(table, change) ||
  ownChecks(table, change).some(
    (check) => sortedTerms(check, change) !== sortedTerms(tokensOf(change.check), change),
  ) ||
  (change.defaultClause !== undefined &&
    valueOf(defaultOf(columnOf(table, change))) !== valueOf(tokensOf(change.defaultClause)));

/** Whether the definition must change. It may describe the table as it was, or as it will be. */
export const needsRebuild = (table: KnownTable, change: SqliteColumnChange): boolean =>
  isOutdated(table, change) ||
  (change.changesType && change.affectsRows) ||
  (change.changesCheck && ownChecks(table, change).length > 0) ||
  listsOldMembers(table, change) ||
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

/**
 * The same edits for SQL's `replace`, in its order. Each takes in as much of its surroundings as makes it
 * match nowhere else in the table's definitions, and nowhere once they have changed.
 */
export const replacementsOf = (
  table: KnownTable,
  changes: readonly SqliteColumnChange[],
): [old: string, now: string][] => {
  const others = [redefine(table, changes), ...table.attached.map(({ sql }) => sql)].join();
  const edits = changes
    .flatMap((change) => editsOf(table, change))
    .filter(({ start, end, text }) => table.sql.slice(start, end) !== text)
    .sort((one, other) => one.start - other.start);
  const replacements = edits.map(({ start, end, text }, index): [string, string] => {
    const sql = edited(table.sql, edits.slice(index + 1));
    const [head, tail] = [Array.from(sql.slice(0, start)), Array.from(sql.slice(end))];
    for (let width = 0; ; width++) {
      const left = head.slice(Math.max(0, head.length - width)).join('');
      const right = tail.slice(0, width).join('');
      const old = left + sql.slice(start, end) + right;
      if (old === sql || (sql.indexOf(old) === sql.lastIndexOf(old) && !others.includes(old)))
        return [old, left + text + right];
    }
  });
  return replacements.reverse();
};

/** The CREATE TABLE with the columns' new types, defaults and CHECKs, and all else as it was. */
export const redefine = (table: KnownTable, changes: readonly SqliteColumnChange[]): string =>
  edited(
    table.sql,
    changes.flatMap((change) => editsOf(table, change)),
  );
