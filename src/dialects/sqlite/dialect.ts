import type { SqlDialect } from '../dialect.js';
import { jsonListText } from '../sql/json-list.js';
import { doubleQuoted, literal, singleQuoted } from '../sql/text.js';

export const sqlite: SqlDialect = {
  name: 'sqlite',
  title: 'SQLite',
  hasSchemas: false,
  hasEnumColumns: false,
  // SQLite ignores the case of ASCII letters, and of no others.
  foldName: (name) => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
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
