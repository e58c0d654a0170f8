import { mysql } from '../../dialects/mysql/dialect.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import { encodeContent, misuse, type StoredItem } from '../column-spec.js';
import {
  BINARY_COLLATION,
  checkMysqlColumn,
  checkStoredForms,
  labelsOf,
  lookalikeIn,
  needsBinaryCollation,
} from '../mysql.js';
import type { TypeormSpec } from './spec.js';

// TypeORM compares a column with the database's as text. So each setting is spelt as the database
// reports it, or every schema diff would change the column again.

/** An array as PostgreSQL prints it, with quotes only where they are needed. */
const printedArray = (items: readonly StoredItem[]): string => {
  const printed = items.map((item) => {
    if (item === null) return 'NULL';
    if (typeof item === 'boolean') return item ? 't' : 'f';
    const text = `${item}`;
    return /^$|^null$|[{},"\\ \t-\r]/i.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
  });
  return `{${printed.join(',')}}`;
};

const withMysqlEscapes = (text: string): string => text.replaceAll('\\', '\\\\');

/**
 * TypeORM puts text between quotes without escaping it. A function that returns SQL is no way out:
 * 0.3 quotes its source for a native type, and MySQL's driver takes any "now" in it for a time.
 */
export const defaultOf = (spec: TypeormSpec): unknown => {
  if (spec.defaultValue === undefined) return undefined;
  const stored = encodeContent(spec, spec.defaultValue);
  // MySQL's driver rounds any other number.
  if (stored === null || typeof stored === 'boolean' || Number.isSafeInteger(stored)) return stored;
  const text = (Array.isArray(stored) ? printedArray(stored) : `${stored}`).replaceAll("'", "''");
  return spec.dialect?.name === 'mysql' ? withMysqlEscapes(text) : text;
};

const mysqlLabelsOf = (spec: TypeormSpec): string[] => {
  const labels = labelsOf(spec);
  const lookalike = lookalikeIn(labels);
  const resolution = 'Use type: "text" with dialect: "mysql", or store something else.';
  checkStoredForms(spec, (label) =>
    `${label}` === lookalike
      ? {
          fault: 'looks like another label to MySQL, and TypeORM cannot give an ENUM a collation',
          expected: 'labels that differ in more than case or accents',
          resolution,
        }
      : /[',]/.test(`${label}`) && {
          fault: 'is a label that TypeORM cannot read back from the definition of an ENUM',
          expected: 'a label without a quote or a comma',
          resolution,
        },
  );
  return labels.map(withMysqlEscapes);
};

const mysqlTypeOf = (spec: TypeormSpec): object => {
  checkMysqlColumn(spec);
  const { type, sqlType } = spec;
  if (type !== 'text') return { type: sqlType ?? mysql.typeNames[type] };
  if (sqlType === 'enum') return { type: 'enum', enum: mysqlLabelsOf(spec) };
  const collation = needsBinaryCollation(spec) ? BINARY_COLLATION : undefined;
  return { type: 'varchar', length: 255, collation };
};

/** The options that say what type the column has. */
export const typeOf = (spec: TypeormSpec): object => {
  const { codec, type, sqlType, nativeType, isArray, dialect = postgres } = spec;
  if (dialect.name !== 'postgres' && (isArray || nativeType !== undefined)) {
    const option = isArray ? 'array' : 'enumName';
    misuse(codec, {
      problem: `TypeORM has the ${option} option only on PostgreSQL.`,
      expected: `no ${option} option with dialect: "${dialect.name}"`,
      resolution: isArray
        ? 'Store the list as flags or in a join table.'
        : 'Leave it out. For a MySQL ENUM, write type: "enum".',
      input: option,
    });
  }
  if (dialect.name === 'mysql') return mysqlTypeOf(spec);
  if (sqlType === 'enum') {
    misuse(codec, {
      problem: `The type "enum" is MySQL's, and the dialect is "${dialect.name}".`,
      expected: 'another type',
      resolution: 'Leave out the type option. For a native PostgreSQL type, set enumName.',
      input: sqlType,
    });
  }
  return nativeType === undefined
    ? { type: sqlType ?? postgres.typeNames[type] }
    : { type: 'enum', enumName: nativeType, enum: labelsOf(spec) };
};
