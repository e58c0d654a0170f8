import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import type { ColumnType } from '../../storage/column-type.js';

export type Dialect = 'postgres' | 'sqlite' | 'mysql';

export const DIALECTS: readonly Dialect[] = ['postgres', 'sqlite', 'mysql'];

export const unrepresentable: (
  input: unknown,
  fault: string,
  expected: string,
  resolution: string,
) => never = (input, fault, expected, resolution) =>
  fail({
    code: 'UNREPRESENTABLE',
    problem: `${show(input)} ${fault}.`,
    expected,
    resolution,
    input,
  });

const checkText = (text: string): string =>
  /[\0\p{Cs}]/u.test(text)
    ? unrepresentable(
        text,
        'cannot be written in SQL',
        'text without NUL or half a surrogate pair',
        'Remove that character from the name or the stored form.',
      )
    : text;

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

const checkMysqlName = (name: string): string =>
  name.length > 64 || / $|[^\0-\uffff]/u.test(name)
    ? unrepresentable(
        name,
        'is not a name that MySQL allows',
        'at most 64 characters, with no emoji and no space at the end',
        'Use another name. For a CHECK, set the `constraint` option of its column.',
      )
    : name;

export const identifier = (dialect: Dialect, name: string): string => {
  if (!isText(name) || !name)
    unrepresentable(
      name,
      'is not a name in SQL',
      'text that is not empty',
      'Name the table, column or type.',
    );
  if (dialect === 'mysql') return `\`${checkMysqlName(checkText(name)).replaceAll('`', '``')}\``;
  return `"${checkText(dialect === 'postgres' ? checkLength(name) : name).replaceAll('"', '""')}"`;
};

export const qualified = (dialect: Dialect, schema: string | undefined, name: string): string =>
  [...(schema === undefined ? [] : [schema]), name]
    .map((part) => identifier(dialect, part))
    .join('.');

/** The text's bytes in UTF-8, as MySQL writes a binary string. */
export const hexLiteral = (text: string): string => {
  const bytes = Array.from(new TextEncoder().encode(checkText(text)));
  return `X'${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}'`;
};

/**
 * Whether MySQL reads this between quotes in the same way on every connection. A backslash and
 * empty text depend on `sql_mode`, and anything beyond ASCII on the character set.
 */
export const isPlainForMysql = (text: string): boolean => /^[ -[\]-~]+$/.test(text);

export const textLiteral = (dialect: Dialect, text: string): string => {
  if (dialect === 'mysql' && !isPlainForMysql(text)) return `_utf8mb4 ${hexLiteral(text)}`;
  const quoted = `'${checkText(text).replaceAll("'", "''")}'`;
  // The E form means the same whatever standard_conforming_strings is set to.
  return dialect === 'postgres' && text.includes('\\')
    ? `E${quoted.replaceAll('\\', '\\\\')}`
    : quoted;
};

export const literal = (
  dialect: Dialect,
  type: ColumnType,
  stored: EnumPrimitive | null,
): string => {
  if (stored === null) return 'NULL';
  if (type === 'text') return textLiteral(dialect, `${stored}`);
  if (typeof stored === 'boolean')
    return dialect === 'sqlite' ? `${+stored}` : `${stored}`.toUpperCase();
  if (typeof stored === 'bigint' && BigInt.asIntN(64, stored) !== stored) {
    unrepresentable(
      stored,
      'does not fit a bigint column',
      'at most 63 bits',
      'Keep it in a text column, through the codec.',
    );
  }
  return `${stored}`;
};

/** A body in dollar quotes, with a tag that users' text in the body cannot end. */
export const dollarQuoted = (body: string): string => {
  let tag = '$body$';
  while (body.includes(tag)) tag = `${tag.slice(0, -1)}_$`;
  return `${tag}\n${body}\n${tag}`;
};

const TYPE_NAMES: Readonly<Record<Dialect, Readonly<Record<ColumnType, string>>>> = {
  postgres: {
    integer: 'integer',
    bigint: 'bigint',
    real: 'double precision',
    boolean: 'boolean',
    text: 'text',
  },
  sqlite: { integer: 'integer', bigint: 'integer', real: 'real', boolean: 'integer', text: 'text' },
  // MySQL's text type takes neither a plain default nor a whole index.
  mysql: {
    integer: 'int',
    bigint: 'bigint',
    real: 'double',
    boolean: 'boolean',
    text: 'varchar(255)',
  },
};

export const typeName = (dialect: Dialect, type: ColumnType): string => TYPE_NAMES[dialect][type];
