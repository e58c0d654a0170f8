import { signedRange, type Catalog, type NativeTypeName } from '../catalog.js';
import { identifier, qualified } from '../sql/text.js';
import { checkSpelling, termsQuery } from './check-terms.js';
import { postgres } from './dialect.js';
import { appliedMarksQuery } from './migration/marks.js';
import { prepareUrl } from './url.js';

const quote = (text: string): string => postgres.textLiteral(text);

const typeOid = ({ schema, type }: NativeTypeName): string =>
  `to_regtype(${quote(qualified(postgres, schema, type))})`;

const labelsOf = (type: string): string =>
  `(SELECT json_agg(enumlabel ORDER BY enumsortorder)::text FROM pg_enum WHERE enumtypid = ${type})`;

/** Each chosen column with its type, and as `items` the type beneath its domains and its array. */
const layersOf = (condition: string): string => `WITH RECURSIVE layers AS (
  SELECT attrelid, attnum, atttypid AS layer, atttypmod AS modifier, false AS in_array
  FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped AND ${condition}
  UNION ALL SELECT attrelid, attnum, CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END,
    greatest(modifier, typtypmod), in_array OR typtype <> 'd'
  FROM layers JOIN pg_type ON pg_type.oid = layer WHERE typtype = 'd' OR typcategory = 'A'
), items AS (
  SELECT layers.*, typname FROM layers JOIN pg_type ON pg_type.oid = layer
  WHERE typtype <> 'd' AND typcategory <> 'A'
)`;

const BITS: Readonly<Record<string, number>> = { int2: 16, int4: 32, int8: 64 };

export const catalog: Catalog = {
  urlSchemes: ['postgres:', 'postgresql:'],
  isFile: false,
  prepareUrl,
  driverPackages: 'pg or postgres',
  errorCodes: {
    timeout: /^(57014|55P03)$/,
    loginRefused: /^28...$/,
    noDatabase: /^3D000$/,
    noPermission: /^42501$/,
  },

  begin: (milliseconds, schema) => [
    'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY',
    `SET LOCAL statement_timeout = ${milliseconds}`,
    // Makes it an error that a policy would hide rows.
    'SET LOCAL row_security = off',
    ...(schema ? [`SET LOCAL search_path = ${identifier(postgres, schema)}`] : []),
  ],

  async describeColumn(query, { schema, table, column }, expectedType) {
    const relation = `to_regclass(${quote(qualified(postgres, schema, table))})`;
    const [row] = await query(`${layersOf(`attrelid = ${relation} AND attname = ${quote(column)}`)}
SELECT format_type(atttypid, atttypmod) AS type, format_type(layer, -1) AS item_type, typname, in_array,
  modifier, layer = ${expectedType ? typeOid(expectedType) : '0'} AS has_expected_type, ${labelsOf('layer')} AS labels,
  (SELECT nspname FROM pg_type t JOIN pg_namespace n ON n.oid = typnamespace WHERE t.oid = layer AND NOT pg_type_is_visible(layer)) AS type_schema,
  COALESCE((SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef
    WHERE adrelid = attrelid AND adnum = attnum AND attgenerated = ''),
    (SELECT pg_get_expr(typdefaultbin, 0) FROM pg_type WHERE pg_type.oid = atttypid)) AS default_sql,
  (SELECT json_agg(json_build_array(pg_get_expr(conbin, 0), layers.in_array))::text
    FROM layers JOIN pg_constraint ON contypid = layers.layer AND contype = 'c') AS domain_checks,
  (SELECT json_agg(pg_get_expr(conbin, conrelid))::text FROM pg_constraint
    WHERE conrelid = attrelid AND contype = 'c' AND conkey = ARRAY[attnum]) AS checks
FROM items JOIN pg_attribute USING (attrelid, attnum)`);
    if (!row) return undefined;
    const { type = '', typname = '', labels, checks = '[]' } = row;
    const bits = BITS[typname];
    const isArray = row.in_array === 'true';
    // The modifier of a character type is its length plus the four bytes of a header.
    const length = Number(row.modifier) - 4;
    // The CHECK of a domain calls the column, or an item of it, VALUE.
    const domainChecks = (JSON.parse(row.domain_checks ?? '[]') as [string, boolean][]).map(
      ([check, isOnItem]) =>
        `SELECT ${check} FROM (SELECT ${identifier(postgres, column)}${isOnItem ? '[1]' : ''} AS value) AS domain`,
    );
    return {
      type,
      category: bits ? 'integer' : /^(float[48]|numeric)$/.test(typname) ? 'number' : 'other',
      isArray,
      range: bits ? signedRange(bits) : undefined,
      length: /char$/.test(typname) && length > 0 ? length : undefined,
      labels: labels === undefined ? undefined : (JSON.parse(labels) as string[]),
      hasExpectedType: row.has_expected_type === 'true',
      nativeType:
        labels === undefined
          ? undefined
          : { type: typname, ...(row.type_schema && { schema: row.type_schema }) },
      defaultSql: row.default_sql,
      computesDefault: row.default_sql?.startsWith('nextval(') ?? false,
      checks: [...(JSON.parse(checks) as string[]), ...domainChecks],
      cast: (literal) => `CAST((${literal})::text AS ${row.item_type}${isArray ? '[]' : ''})`,
    };
  },

  checkSpelling,
  async describeChecks(query, { schema, table, column }) {
    const rows = await query(`SELECT conname,
  to_json(ARRAY(${termsQuery('pg_get_expr(conbin, conrelid)', column)}))::text AS terms
FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
WHERE contype = 'c' AND conrelid = to_regclass(${quote(qualified(postgres, schema, table))}) AND attname = ${quote(column)} ORDER BY 1`);
    return rows.map(({ conname = '', terms = '[]' }) => ({
      name: conname,
      terms: JSON.parse(terms) as string[],
    }));
  },

  async describeType(query, type) {
    const [{ labels } = {}] = await query(`SELECT ${labelsOf(typeOid(type))} AS labels`);
    if (labels === undefined) return undefined;
    const rows = await query(`${layersOf('attinhcount = 0')}
SELECT pg_table_is_visible(attrelid) AS is_on_path, nspname, relname, attname
FROM items JOIN pg_attribute USING (attrelid, attnum) JOIN pg_class ON pg_class.oid = attrelid
  JOIN pg_namespace ON pg_namespace.oid = relnamespace
WHERE layer = ${typeOid(type)} AND relkind IN ('r', 'p', 'f') ORDER BY nspname, relname, attnum`);
    return {
      labels: JSON.parse(labels) as string[],
      columns: rows.map(({ is_on_path, nspname = '', relname = '', attname = '' }) => ({
        schema: nspname,
        table: relname,
        column: attname,
        isOnPath: is_on_path === 'true',
      })),
    };
  },

  async migrationState(query, column, mark, type) {
    const rows = await query(appliedMarksQuery(column, type?.type));
    return rows.some((row) => row.mark === mark) ? 'done' : 'missing';
  },

  asExactText: (value) => `(${value})::text COLLATE "C"`,
  listItems: (list) => ({ from: `unnest(${list}) AS items (item)`, item: 'items.item' }),
  checksListItems: true,
};
