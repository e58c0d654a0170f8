import type { Catalog } from '../catalog.js';
import { checksNaming, checkSpelling, termsOf } from './check-terms.js';
import { sqlite } from './dialect.js';
import { isColumn, itemsOf } from './migration/definitions/items.js';
import { isNamed, spanOf, tokensOf } from './migration/definitions/tokens.js';
import { marksQuery } from './migration/marks.js';

const quote = (text: string): string => sqlite.textLiteral(text);

/** The CHECKs of a CREATE TABLE that are about this column alone. */
const checksIn = (sql: string, column: string): string[] => {
  const items = itemsOf(tokensOf(sql));
  const names = items.filter(isColumn).flatMap(([first]) => first?.name ?? []);
  return checksNaming(items, column)
    .map(({ tokens }) => tokens)
    .filter((tokens) => {
      // A name before a dot or a parenthesis is that of a table or a function.
      const words = tokens.filter(
        ({ word }, at) => !word.startsWith("'") && !/^[.(]$/.test(tokens[at + 1]?.word ?? ''),
      );
      const used = names.filter((name) => words.some((token) => isNamed(token, name)));
      return used.length === 1 && isNamed({ name: column }, used[0] as string);
    })
    .map(spanOf)
    .map(({ start, end }) => sql.slice(start, end));
};

export const catalog: Catalog = {
  urlSchemes: ['file:', 'sqlite:'],
  isFile: true,
  driverPackages: 'better-sqlite3, @libsql/client or sql.js',

  begin: () => ['BEGIN'],

  async describeColumn(query, { table, column }) {
    const [row] = await query(`SELECT info.type, dflt_value, sql
FROM sqlite_master, pragma_table_xinfo(${quote(table)}) AS info
WHERE sqlite_master.name = ${quote(table)} COLLATE NOCASE AND sqlite_master.type IN ('table', 'view')
  AND info.name = ${quote(column)} COLLATE NOCASE`);
    if (!row) return undefined;
    const { type = '', sql = '' } = row;
    const isText = /char|clob|text/i.test(type);
    return {
      type,
      category: isText ? 'other' : 'number',
      isArray: undefined,
      range: undefined,
      length: undefined,
      labels: undefined,
      hasExpectedType: false,
      // SQLite takes a default in double quotes for text, which a query may not.
      defaultSql: row.dflt_value?.replace(/^"([^"]*)"$/, (_, text: string) => quote(text)),
      checks: checksIn(sql, column),
      cast: (literal) => (isText ? `CAST(${literal} AS TEXT)` : literal),
    };
  },

  checkSpelling,
  async describeChecks(query, { table, column }) {
    const [{ sql = '' } = {}] = await query(
      `SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ${quote(table)} COLLATE NOCASE`,
    );
    return checksNaming(itemsOf(tokensOf(sql)), column).map(({ name, tokens }) => ({
      name,
      terms: termsOf(tokens, column),
    }));
  },

  async migrationState(query, column, mark) {
    const rows = await query(marksQuery(column));
    return rows.some((row) => row.mark === mark) ? 'done' : 'missing';
  },

  asExactText: (value) => `CAST(${value} AS TEXT) COLLATE BINARY`,
  listItems: (list) => ({
    from: `json_each(CASE WHEN NOT json_valid(${list}) THEN json_array('not a list: ' || ${list})
  WHEN json_type(${list}) <> 'array' THEN json_array('not a list: ' || ${list}) ELSE ${list} END) AS items`,
    item: 'items.value',
  }),
  checksListItems: false,
  hasDynamicType: (value, type) => `typeof(${value}) = '${type}'`,
};
