import { isText } from '../../core/guards.js';
import type { SqlDialect } from '../dialect.js';
import { doubleQuoted, literal, singleQuoted, unrepresentable } from '../sql/text.js';

/** PostgreSQL refuses a longer label, and silently cuts a longer identifier, which can collide. */
export const checkLength = (text: string): string =>
  new TextEncoder().encode(text).length > 63
    ? unrepresentable(
        text,
        'is too long for PostgreSQL',
        'at most 63 bytes of UTF-8',
        'Shorten it. For a CHECK, set the `constraint` option of its column.',
      )
    : text;

/** The ORMs' own parsers cannot tell NULL from the text "NULL". */
export const parseArray = (text: string): unknown =>
  !/^\{(?!\{).*\}$/s.test(text)
    ? text
    : Array.from(
        text.matchAll(/"((?:[^"\\]|\\.)*)"|[^,{}]+/gs),
        ([bare, quoted]) => quoted?.replace(/\\(.)/gs, '$1') ?? (bare === 'NULL' ? null : bare),
      );

export const postgres: SqlDialect = {
  name: 'postgres',
  title: 'PostgreSQL',
  hasSchemas: true,
  hasEnumColumns: false,
  typeNames: {
    integer: 'integer',
    bigint: 'bigint',
    real: 'double precision',
    boolean: 'boolean',
    text: 'text',
  },
  quoteName: (name) => doubleQuoted(checkLength(name)),
  // The E form means the same whatever standard_conforming_strings is set to.
  textLiteral: (text) =>
    text.includes('\\') ? `E${singleQuoted(text).replaceAll('\\', '\\\\')}` : singleQuoted(text),
  booleanLiteral: (value) => (value ? 'TRUE' : 'FALSE'),
  listCheck: ({ type, stored }, column) => {
    const array = `${postgres.typeNames[type]}[]`;
    const allowed = stored.map((each) => literal(postgres, type, each));
    return `array_remove(${column}, NULL)::${array} <@ ARRAY[${allowed.join(', ')}]::${array}`;
  },
  listText: (type, items) => {
    const written = items.map((item) =>
      item !== null && (type === 'text' || isText(item))
        ? `"${`${item}`.replace(/["\\]/g, '\\$&')}"`
        : literal(postgres, type, item),
    );
    return `{${written.join(',')}}`;
  },
  listDefault: (text) => postgres.textLiteral(text),
};
