import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import type { ColumnType } from '../../storage/column-type.js';
import type { SqlDialect } from '../dialect.js';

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

export const checkText = (text: string): string =>
  /[\0\p{Cs}]/u.test(text)
    ? unrepresentable(
        text,
        'cannot be written in SQL',
        'text without NUL or half a surrogate pair',
        'Remove that character from the name or the stored form.',
      )
    : text;

export const singleQuoted = (text: string): string => `'${checkText(text).replaceAll("'", "''")}'`;

export const doubleQuoted = (name: string): string => `"${checkText(name).replaceAll('"', '""')}"`;

export const identifier = (dialect: SqlDialect, name: string): string => {
  if (!isText(name) || !name)
    unrepresentable(
      name,
      'is not a name in SQL',
      'text that is not empty',
      'Name the table, column or type.',
    );
  return dialect.quoteName(name);
};

/** For a name that SQL gets as text. */
export const checkName = (dialect: SqlDialect, name: string): string => {
  identifier(dialect, name);
  return name;
};

export const qualified = (dialect: SqlDialect, schema: string | undefined, name: string): string =>
  [...(schema === undefined ? [] : [schema]), name]
    .map((part) => identifier(dialect, part))
    .join('.');

/** Refuses a stored form that no database could hold whole in a column of this type. */
export const checkStored = (type: ColumnType, stored: EnumPrimitive): void => {
  if (type === 'text') {
    checkText(`${stored}`);
  } else if (typeof stored === 'bigint' && BigInt.asIntN(64, stored) !== stored) {
    unrepresentable(
      stored,
      'does not fit a bigint column',
      'at most 63 bits',
      'Keep it in a text column, through the codec.',
    );
  }
};

export const literal = (
  dialect: SqlDialect,
  type: ColumnType,
  stored: EnumPrimitive | null,
): string => {
  if (stored === null) return 'NULL';
  checkStored(type, stored);
  if (type === 'text') return dialect.textLiteral(`${stored}`);
  return typeof stored === 'boolean' ? dialect.booleanLiteral(stored) : `${stored}`;
};

/** A body in dollar quotes, with a tag that users' text in the body cannot end. */
export const dollarQuoted = (body: string): string => {
  let tag = '$body$';
  while (body.includes(tag)) tag = `${tag.slice(0, -1)}_$`;
  return `${tag}\n${body}\n${tag}`;
};
