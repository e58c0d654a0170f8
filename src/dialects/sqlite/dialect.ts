import type { SqlDialect } from '../dialect.js';
import { jsonListText } from '../sql/json-list.js';
import { doubleQuoted, literal, singleQuoted } from '../sql/text.js';

/** SQLite ignores the case of ASCII letters in names, and of no others. */
export const folded = (text: string): string =>
  text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

export const sqlite: SqlDialect = {
  name: 'sqlite',
  title: 'SQLite',
  hasSchemas: false,
  hasEnumColumns: false,
  foldName: folded,
  typeNames: {
    integer: 'integer',
    bigint: 'integer',
    real: 'real',
    boolean: 'integer',
    text: 'text',
  },
  quoteName: doubleQuoted,
  textLiteral: singleQuoted,
  booleanLiteral: (value) => (value ? '1' : '0'),
  // SQLite allows no subquery in a CHECK, so it cannot look at the items.
  listCheck: (_domain, column) => `json_type(${column}) = 'array'`,
  listText: (type, items) => jsonListText(type, items, (item) => literal(sqlite, type, item)),
  listDefault: singleQuoted,
};
