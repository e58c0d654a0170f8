import { convertExpression, type Conversion } from '../conversion.js';
import { isWithin } from '../sql/expressions.js';
import { dollarQuoted, typeName } from '../sql/text.js';

// ALTER COLUMN … USING allows no subquery, so arrays need a function. A default is read from the
// catalog, since the plan is made without a connection.

const CONVERT_ARRAY = `BEGIN
  IF array_ndims(items) > 1 THEN
    RAISE EXCEPTION 'Arrays of more than one dimension cannot be migrated';
  END IF;
  RETURN ARRAY(
    SELECT pg_temp.enumerant_convert(item)
    FROM unnest(items) WITH ORDINALITY AS listed (item, place) ORDER BY place
  );
END`;

const REWRITE = `DECLARE
  suffix text;
  new_type text;
  cast_type text;
  old_default text;
  new_default text;
  alter_column text := format('ALTER TABLE %s ALTER COLUMN %I', relation, field);
BEGIN
  -- The cast leaves out a length such as varchar(5), which would cut text where it should fail.
  SELECT CASE WHEN typcategory = 'A' THEN '[]' ELSE '' END, format_type(atttypid, atttypmod),
    format_type(atttypid, -1), pg_get_expr(adbin, adrelid)
  INTO suffix, new_type, cast_type, old_default
  FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
  LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  WHERE attrelid = relation AND attname = field;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'The table % has no column %', relation, field;
  END IF;
  IF old_default IS NOT NULL THEN
    EXECUTE format('SELECT pg_temp.enumerant_convert((%s)::text%s)::text', old_default, suffix)
    INTO new_default;
    EXECUTE alter_column || ' DROP DEFAULT';
  END IF;
  EXECUTE alter_column || format(' TYPE %s USING pg_temp.enumerant_convert(%I::text%s)::%s',
    coalesce(item_type || suffix, new_type), field, suffix, coalesce(item_type || suffix, cast_type));
  IF new_default IS NOT NULL THEN
    EXECUTE alter_column || format(' SET DEFAULT %L', new_default);
  END IF;
END`;

/** Surrounds statements with `pg_temp.enumerant_rewrite(table, column, new item type or NULL)`. */
export const withRewriter = (conversion: Conversion, statements: readonly string[]): string[] => {
  const { type, isFlags } = conversion.from;
  const isNumeric = !isFlags && (type === 'integer' || type === 'bigint');
  const item = `item::${isFlags ? 'bigint' : isNumeric ? 'numeric' : typeName('postgres', type)}`;
  const convert = `BEGIN
  IF NOT (${isWithin('postgres', conversion.from, item)}) THEN
    RAISE EXCEPTION 'A row or default holds %, which has no member and no replacement', item;
  END IF;
  RETURN (${convertExpression('postgres', conversion, item)})::text;
END`;
  return [
    `CREATE FUNCTION pg_temp.enumerant_convert(item text) RETURNS text STRICT LANGUAGE plpgsql AS ${dollarQuoted(convert)}`,
    `CREATE FUNCTION pg_temp.enumerant_convert(items text[]) RETURNS text[] STRICT LANGUAGE plpgsql AS ${dollarQuoted(CONVERT_ARRAY)}`,
    `CREATE FUNCTION pg_temp.enumerant_rewrite(relation regclass, field name, item_type text) RETURNS void LANGUAGE plpgsql AS ${dollarQuoted(REWRITE)}`,
    ...statements,
    'DROP FUNCTION pg_temp.enumerant_rewrite, pg_temp.enumerant_convert(text[]), pg_temp.enumerant_convert(text)',
  ];
};
