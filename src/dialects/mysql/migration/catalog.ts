import type { Column } from '../../../storage/places.js';
import { identifier, qualified } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { printableName, quote } from './script.js';

export const schemaOf = ({ schema }: Column): string =>
  schema === undefined ? 'DATABASE()' : quote(schema);

/** The condition for the rows of `information_schema` that are about the column's table. */
export const onTable = (column: Column): string =>
  `TABLE_SCHEMA = ${schemaOf(column)} AND TABLE_NAME = ${quote(column.table)}`;

export const onColumn = (column: Column): string => `${onTable(column)} AND ${isColumn(column)}`;

/** Names of columns ignore case, but not accents, as the catalog's collation would. */
export const isColumn = ({ column }: Column, field = 'COLUMN_NAME'): string =>
  `CAST(LOWER(${field}) AS BINARY) = CAST(LOWER(${quote(column)}) AS BINARY)`;

/** Whether an expression that the server has written back refers to the column. */
export const refersTo = ({ column }: Column, expression: string): string =>
  `LOCATE(LOWER(${quote(identifier(mysql, column))}), LOWER(${expression})) > 0`;

/** A name from the catalog, as an identifier. */
export const backticked = (field: string): string =>
  `CONCAT('\`', REPLACE(${field}, '\`', '\`\`'), '\`')`;

/** FROM and WHERE for the table's CHECKs. Only MariaDB has TABLE_NAME in both, hence NATURAL. */
export const checksOf = (column: Column): string =>
  `information_schema.TABLE_CONSTRAINTS NATURAL JOIN information_schema.CHECK_CONSTRAINTS AS checks
    WHERE checks.CONSTRAINT_SCHEMA = ${schemaOf(column)} AND ${onTable(column)}`;

/** MariaDB names a CHECK in a column's definition after the column. */
export const hasNamesakeCheck = (column: Column): string =>
  `EXISTS (SELECT 1 FROM information_schema.TABLE_CONSTRAINTS WHERE ${onTable(column)} AND CONSTRAINT_TYPE = 'CHECK' AND CONSTRAINT_NAME = ${quote(column.column)})`;

export const isInUniqueIndex = (column: Column): string =>
  `EXISTS (SELECT 1 FROM information_schema.STATISTICS WHERE ${onColumn(column)} AND NON_UNIQUE = 0)`;

/** FROM and WHERE for the columns that an UPDATE sets to the time, unless it assigns to them. */
export const timestampsOf = (column: Column): string =>
  `information_schema.COLUMNS WHERE ${onTable(column)} AND EXTRA LIKE '%on update%'`;

export const tableOf = ({ schema, table }: Column): string => qualified(mysql, schema, table);

/** The column, as a message names it. */
export const titleOf = ({ schema, table, column }: Column): string =>
  printableName([schema ?? [], table, column].flat().join('.'));

/** The column's default as SQL, or NULL. MariaDB lists SQL, and MySQL a value or escaped SQL. */
export const DEFAULT_SQL = `CASE WHEN VERSION() LIKE '%MariaDB%' THEN NULLIF(COLUMN_DEFAULT, 'NULL')
    WHEN EXTRA LIKE '%DEFAULT_GENERATED%'
      THEN REPLACE(REPLACE(COLUMN_DEFAULT, _utf8mb4 X'5c27', ''''), _utf8mb4 X'5c5c', _utf8mb4 X'5c')
    WHEN COLUMN_DEFAULT IS NULL OR COLLATION_NAME IS NULL THEN COLUMN_DEFAULT
    ELSE QUOTE(COLUMN_DEFAULT) END`;

/** The default as the catalog spells it, without the quotes that only MariaDB adds. */
export const CATALOG_DEFAULT = `TRIM('''' FROM IFNULL(COLUMN_DEFAULT, 'NULL'))`;

/** Whether SQL from `DEFAULT_SQL` gives the same value for every row. */
export const isConstant = (sql: string): string =>
  `${sql} REGEXP ${quote("^([-+.e0-9]+|(_[a-z0-9]+)?'.*'|convert[(]X'[0-9a-f]*' using utf8mb4[)]|json_array[(][^(`]*[)])$")}`;

/** The catalog's fields have several collations, which cannot all be compared with one another. */
export const asText = (field: string): string => `CONVERT(${field} USING utf8mb4)`;

const FACTS = {
  data_type: asText('DATA_TYPE'),
  type: asText('COLUMN_TYPE'),
  length: 'CHARACTER_MAXIMUM_LENGTH',
  charset: asText('CHARACTER_SET_NAME'),
  collation: asText('COLLATION_NAME'),
  nullable: "IS_NULLABLE = 'YES'",
  extra: asText('EXTRA'),
  comment: asText('COLUMN_COMMENT'),
  default_sql: asText(DEFAULT_SQL),
};

/** Reads each fact into the variable `@enumerant_<fact>`. All are NULL if there is no such column. */
export const readColumn = (column: Column): string =>
  `SELECT ${Object.values(FACTS)
    .map((fact) => `MAX(${fact})`)
    .join(',\n  ')}
INTO ${Object.keys(FACTS)
    .map((name) => `@enumerant_${name}`)
    .join(', ')}
FROM information_schema.COLUMNS WHERE ${onColumn(column)}`;
