import type { Conversion } from '../../../snapshots/conversion.js';
import { memberFinder } from '../../../snapshots/match-members.js';
import { storedOf, typeOfSnapshot, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import { defaultClause } from '../../sql/clauses.js';
import { convertExpression } from '../../sql/convert.js';
import { isWithin, unionOfBits } from '../../sql/expressions.js';
import { dollarQuoted } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { branchesOf, formChangesOf, movedBits } from './changed-forms.js';

/** Surrounds statements that rewrite columns with the function that converts one item, as text. */
const withFunction = (body: string, statements: readonly string[]): string[] => [
  `CREATE FUNCTION pg_temp.enumerant_convert(item text) RETURNS text STRICT LANGUAGE plpgsql AS ${dollarQuoted(body)}`,
  ...statements,
  'DROP FUNCTION pg_temp.enumerant_convert',
];

export const withConverter = (conversion: Conversion, statements: readonly string[]): string[] => {
  const { type, isFlags } = conversion.from;
  const isNumeric = !isFlags && (type === 'integer' || type === 'bigint');
  const item = `item::${isFlags ? 'bigint' : isNumeric ? 'numeric' : postgres.typeNames[type]}`;
  const body = `BEGIN
  IF NOT (${isWithin(postgres, conversion.from, item)}) THEN
    RAISE EXCEPTION 'A row or default holds %, which has no member and no replacement', item;
  END IF;
  RETURN (${convertExpression(postgres, conversion, item)})::text;
END`;
  return withFunction(body, statements);
};

/** For a second run, which converts what old code has written since and leaves all else alone. */
export const withLenientConverter = (
  conversion: Conversion,
  statements: readonly string[],
): string[] => {
  const changes = formChangesOf(conversion);
  const converted = conversion.from.isFlags
    ? movedBits(changes, 'item::bigint')
    : `CASE item ${branchesOf(changes, 'text', 'text')} ELSE item END`;
  return withFunction(`BEGIN\n  RETURN ${converted};\nEND`, statements);
};

export const defaultForms = (after: EnumSnapshot, column: Column): ReturnType<typeof storedOf>[] =>
  [column.default ?? []].flat().map(memberFinder(after, 'default')).map(storedOf);

/** The default that the code declares, as PostgreSQL reads it from text. */
export const declaredDefault = (after: EnumSnapshot, column: Column): string | undefined => {
  // The clause itself is not needed, but making it checks the declaration.
  if (defaultClause(postgres, after, column) === undefined) return undefined;
  const forms = defaultForms(after, column);
  if (column.array) return postgres.listText(typeOfSnapshot(after), forms);
  return `${after.kind === 'flags' ? unionOfBits(forms) : forms[0]}`;
};
