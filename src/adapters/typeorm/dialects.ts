import type { Dialect } from '../../dialects/dialect.js';
import { checkMysqlColumn, checkStoredForms } from '../../dialects/mysql/check-column.js';
import { areDistinctEverywhere, findLookalike } from '../../dialects/mysql/labels.js';
import { hexLiteral, textLiteral } from '../../dialects/mysql/text.js';
import { BINARY_COLLATION, TEXT_LENGTH, TYPE_NAMES } from '../../dialects/mysql/types.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import { singleQuoted } from '../../dialects/sql/text.js';
import type { Codec } from '../../storage/codec.js';
import { misuse } from '../column-spec.js';
import type { TypeormDialect, TypeormSpec } from './spec.js';

// TypeORM compares a column with the database's as text. So each type is spelt as the database
// reports it, or every schema diff would change the column again.

const refusePostgresOptions = ({ codec, dialect, isArray, nativeType }: TypeormSpec): void => {
  if (!isArray && nativeType === undefined) return;
  const option = isArray ? 'array' : 'enumName';
  misuse(codec, {
    problem: `TypeORM has the ${option} option only on PostgreSQL.`,
    expected: `no ${option} option with dialect: "${dialect?.name}"`,
    resolution: isArray
      ? 'Store the list as flags or in a join table.'
      : 'Leave it out. For a MySQL ENUM, write type: "enum".',
    input: option,
  });
};

/** PostgreSQL's types. SQLite takes their names too, and so does a column without a dialect. */
export const standardTypeOf = ({
  codec,
  dialect,
  type,
  sqlType,
  nativeType,
}: TypeormSpec): object => {
  if (sqlType === 'enum') {
    misuse(codec, {
      problem: `The type "enum" is MySQL's, and the dialect is "${dialect?.name}".`,
      expected: 'another type',
      resolution: 'Leave out the type option. For a native PostgreSQL type, set enumName.',
      input: sqlType,
    });
  }
  return nativeType === undefined
    ? { type: sqlType ?? postgres.typeNames[type] }
    : { type: 'enum', enumName: nativeType, enum: codec.stored.map(String) };
};

const escapeBackslashes = (text: string): string => text.replaceAll('\\', '\\\\');

const mysqlLabelsOf = (codec: Codec): string[] => {
  const lookalike = findLookalike(codec.stored);
  const resolution = 'Use type: "text" with dialect: "mysql", or store something else.';
  checkStoredForms(codec, (label) =>
    label === lookalike
      ? {
          reason: 'looks like another label to MySQL, and TypeORM cannot give an ENUM a collation',
          expected: 'labels that differ in more than case or accents',
          resolution,
        }
      : /[',]/.test(`${label}`) && {
          reason: 'is a label that TypeORM cannot read back from the definition of an ENUM',
          expected: 'a label without a quote or a comma',
          resolution,
        },
  );
  return codec.stored.map(String).map(escapeBackslashes);
};

const mysqlTypeOf = (spec: TypeormSpec): object => {
  const { codec, type, sqlType } = spec;
  refusePostgresOptions(spec);
  checkMysqlColumn(codec, type, { sqlType });
  if (type !== 'text') return { type: sqlType ?? TYPE_NAMES[type] };
  if (sqlType === 'enum') return { type: 'enum', enum: mysqlLabelsOf(codec) };
  const collation = areDistinctEverywhere(codec.stored) ? undefined : BINARY_COLLATION;
  return { type: 'varchar', length: TEXT_LENGTH, collation };
};

export const TYPEORM_DIALECTS: Readonly<Record<Dialect, TypeormDialect>> = {
  postgres: {
    name: 'postgres',
    typeOf: standardTypeOf,
    textLiteral: (text) => postgres.textLiteral(text),
    decodesTwice: false,
  },
  sqlite: {
    name: 'sqlite',
    typeOf: (spec) => {
      refusePostgresOptions(spec);
      return standardTypeOf(spec);
    },
    textLiteral: singleQuoted,
    decodesTwice: true,
  },
  mysql: {
    name: 'mysql',
    typeOf: mysqlTypeOf,
    // The driver would fill a question mark with a parameter, even between quotes.
    textLiteral: (text) =>
      text.includes('?') ? `_utf8mb4 ${hexLiteral(text)}` : textLiteral(text),
    escape: escapeBackslashes,
    caseSensitive: (column) => `CONVERT(${column} USING utf8mb4) COLLATE ${BINARY_COLLATION}`,
    decodesTwice: true,
  },
};
