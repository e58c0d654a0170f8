import type { Domain } from '../../storage/column-type.js';
import type { SqlDialect } from '../dialect.js';
import { jsonListText } from '../sql/json-list.js';
import { checkText, literal, singleQuoted, unrepresentable } from '../sql/text.js';
import { hexLiteral, isPlainForMysql, lastingMysqlText, textLiteral } from './text.js';
import { TYPE_NAMES } from './types.js';

const checkName = (name: string): string =>
  name.length > 64 || / $|[^\0-\uffff]/u.test(name)
    ? unrepresentable(
        name,
        'is not a name that MySQL allows',
        'at most 64 characters, with no emoji and no space at the end',
        'Use another name. For a CHECK, set the `constraint` option of its column.',
      )
    : name;

const listCheck = ({ type, stored }: Domain, column: string): string => {
  // MariaDB's JSON_CONTAINS compares numbers as doubles, which cannot tell large integers apart.
  const holdsMembers =
    type === 'bigint'
      ? `CAST(${column} AS CHAR) REGEXP '^.([[:space:]]*(${stored.join('|')}|null)[[:space:]]*(,|.$))*[[:space:]]*.?$'`
      : `JSON_CONTAINS(${lastingMysqlText(mysql.listText(type, [...stored, null]))}, ${column})`;
  return `JSON_TYPE(${column}) = 'ARRAY' AND JSON_DEPTH(${column}) <= 2 AND ${holdsMembers}`;
};

export const mysql: SqlDialect = {
  name: 'mysql',
  title: 'MySQL',
  hasSchemas: true,
  hasEnumColumns: true,
  typeNames: TYPE_NAMES,
  quoteName: (name) => `\`${checkName(checkText(name)).replaceAll('`', '``')}\``,
  textLiteral,
  booleanLiteral: (value) => (value ? 'TRUE' : 'FALSE'),
  exactText: {
    item: (expression) => `CAST(CONVERT(${expression} USING utf8mb4) AS BINARY)`,
    literal: (text) => (isPlainForMysql(text) ? singleQuoted(text) : hexLiteral(text)),
  },
  listCheck,
  listText: (type, items) =>
    jsonListText(type, items, (item) =>
      type === 'boolean' ? `${item}` : literal(mysql, type, item),
    ),
  // MySQL takes a JSON column's default only as an expression.
  listDefault: (text) => `(${lastingMysqlText(text)})`,
};
