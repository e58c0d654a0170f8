import type { SchemaObject } from '../../../planner.js';
import { name as quoted } from '../text.js';
import { isColumn, itemsOf } from './items.js';
import { edited, isNamed, spanOf, statementsOf, tokensOf, type Token } from './tokens.js';

// This follows the statements that migrators write, not all that SQLite takes. Nothing rests on it
// being right: before a table is rebuilt, the migration compares the result with the catalog.

/** What a plain script calls a table while it copies it. Nothing follows it to that name. */
export const OLD_TABLE = 'enumerant_old';

const isSame = (object: SchemaObject, type: string, name: string): boolean =>
  object.type === type && isNamed(object, name);

/** Adds an object, in place of any other of its type and name. */
export const withObject = (objects: SchemaObject[], added: SchemaObject): SchemaObject[] => [
  ...objects.filter((object) => !isSame(object, added.type, added.name)),
  added,
];

/** The name at this index, after any schema, and the tokens that follow. */
const nameAt = (tokens: readonly Token[], index: number): [string, Token[]] => {
  const at = tokens[index + 1]?.word === '.' ? index + 2 : index;
  return [tokens[at]?.name ?? '', tokens.slice(at + 1)];
};

const create = (objects: SchemaObject[], statement: string, tokens: Token[]): SchemaObject[] => {
  const at = tokens[1]?.word === 'unique' ? 2 : 1;
  const type = tokens[at]?.word ?? '';
  const condition = tokens[at + 1]?.word === 'if' ? tokens.slice(at + 1, at + 4) : [];
  const [name, rest] = nameAt(tokens, at + 1 + condition.length);
  const isDefined = type === 'table' ? rest[0]?.word === '(' : /^(index|trigger)$/.test(type);
  const isSkipped = condition.length > 0 && objects.some((object) => isSame(object, type, name));
  if (!isDefined || isSkipped) return objects;
  const [host] = nameAt(rest, rest.findIndex(({ word }) => word === 'on') + 1);
  const sql = edited(statement, [{ ...spanOf(condition), text: '' }]);
  const table = type === 'table' ? name : host;
  return withObject(objects, { type, name, table, sql });
};

const isOn = ({ table }: SchemaObject, name: string): boolean => isNamed({ name: table }, name);

const drop = (objects: SchemaObject[], tokens: Token[]): SchemaObject[] => {
  const type = tokens[1]?.word ?? '';
  const at = tokens[2]?.word === 'if' ? 4 : 2;
  if (tokens[at]?.word === 'temp' && tokens[at + 1]?.word === '.') return objects;
  const [name] = nameAt(tokens, at);
  return objects.filter((object) =>
    type === 'table' ? !isOn(object, name) : !isSame(object, type, name),
  );
};

const renamed = (
  sql: string,
  [from, to]: readonly [string, string],
  applies: (tokens: Token[], index: number) => boolean,
): string =>
  edited(
    sql,
    tokensOf(sql)
      .filter((token, index, all) => isNamed(token, from) && applies(all, index))
      .map((token) => ({ ...token, text: quoted(to) })),
  );

const isTableName = (tokens: Token[], index: number): boolean =>
  tokens[index + 1]?.word === '.' ||
  /^(table|references|on|from|join|into|update)$/.test(tokens[index - 1]?.word ?? '');

const renameTable = (objects: SchemaObject[], from: string, to: string): SchemaObject[] =>
  objects.map((object) => ({
    ...object,
    ...(isOn(object, from) && { table: to, ...(object.type === 'table' && { name: to }) }),
    sql: renamed(object.sql, [from, to], isTableName),
  }));

const isColumnName = (tokens: Token[], index: number): boolean =>
  !tokens[index]?.word.startsWith("'") &&
  tokens[index + 1]?.word !== '.' &&
  tokens[index + 1]?.word !== '(' &&
  tokens[index - 3]?.word !== 'references';

const alterColumns = (object: SchemaObject, statement: string, action: Token[]): string => {
  const { type, sql } = object;
  const rest = action.slice(action[1]?.word === 'column' ? 2 : 1);
  const column = rest[0]?.name ?? '';
  const verb = action[0]?.word;
  if (verb === 'rename') return renamed(sql, [column, rest[2]?.name ?? column], isColumnName);
  if (type !== 'table') return sql;
  const items = itemsOf(tokensOf(sql));
  const spans = items.map(spanOf);
  if (verb === 'add') {
    const end = spans[items.filter(isColumn).length - 1]?.end ?? 0;
    return edited(sql, [{ start: end, end, text: `, ${statement.slice(spanOf(rest).start)}` }]);
  }
  const at = items.findIndex((item) => isColumn(item) && isNamed(item[0], column));
  const [previous, own, next] = [spans[at - 1], spans[at], spans[at + 1]];
  if (verb !== 'drop' || !own) return sql;
  const end = previous ? own.end : (next?.start ?? own.end);
  return edited(sql, [{ start: previous?.end ?? own.start, end, text: '' }]);
};

const alter = (objects: SchemaObject[], statement: string, tokens: Token[]): SchemaObject[] => {
  const [table, action] = nameAt(tokens, 2);
  if (action[0]?.word === 'rename' && action[1]?.word === 'to') {
    return isNamed(action[2], OLD_TABLE)
      ? objects.filter((object) => !isOn(object, table))
      : renameTable(objects, table, action[2]?.name ?? table);
  }
  return objects.map((object) =>
    isOn(object, table) ? { ...object, sql: alterColumns(object, statement, action) } : object,
  );
};

const apply = (objects: SchemaObject[], statement: string): SchemaObject[] => {
  if (!/^(create|drop|alter)\b/i.test(statement)) return objects;
  const tokens = tokensOf(statement);
  const verb = tokens[0]?.word;
  if (verb === 'create') return create(objects, statement, tokens);
  return verb === 'drop' ? drop(objects, tokens) : alter(objects, statement, tokens);
};

/** The tables, indexes and triggers that these scripts leave behind. */
export const definedBy = (scripts: readonly string[]): SchemaObject[] =>
  scripts.flatMap(statementsOf).reduce(apply, []);
