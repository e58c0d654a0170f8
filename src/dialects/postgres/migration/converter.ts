import type { Column } from '../../../storage/places.js';
import { convertExpression, type Conversion } from '../../../snapshots/conversion.js';
import { memberFinder } from '../../../snapshots/match-members.js';
import { storedOf, typeOfSnapshot, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import { arrayText, isWithin, unionOfBits } from '../../sql/expressions.js';
import { dollarQuoted, typeName } from '../../sql/text.js';
import { defaultClause } from '../../sql/clauses.js';

/** Surrounds statements that rewrite columns with the function that converts one item, as text. */
export const withConverter = (conversion: Conversion, statements: readonly string[]): string[] => {
  const { type, isFlags } = conversion.from;
  const isNumeric = !isFlags && (type === 'integer' || type === 'bigint');
  const item = `item::${isFlags ? 'bigint' : isNumeric ? 'numeric' : typeName('postgres', type)}`;
  const body = `BEGIN
  IF NOT (${isWithin('postgres', conversion.from, item)}) THEN
    RAISE EXCEPTION 'A row or default holds %, which has no member and no replacement', item;
  END IF;
  RETURN (${convertExpression('postgres', conversion, item)})::text;
END`;
  return [
    `CREATE FUNCTION pg_temp.enumerant_convert(item text) RETURNS text STRICT LANGUAGE plpgsql AS ${dollarQuoted(body)}`,
    ...statements,
    'DROP FUNCTION pg_temp.enumerant_convert',
  ];
};

export const defaultForms = (after: EnumSnapshot, column: Column): ReturnType<typeof storedOf>[] =>
  [column.default ?? []].flat().map(memberFinder(after, 'default')).map(storedOf);

/** The default that the code declares, as PostgreSQL reads it from text. */
export const declaredDefault = (after: EnumSnapshot, column: Column): string | undefined => {
  // The clause itself is not needed, but making it checks the declaration.
  if (defaultClause('postgres', after, column) === undefined) return undefined;
  const forms = defaultForms(after, column);
  if (column.array) return arrayText('postgres', typeOfSnapshot(after), forms);
  return `${after.kind === 'flags' ? unionOfBits(forms) : forms[0]}`;
};
