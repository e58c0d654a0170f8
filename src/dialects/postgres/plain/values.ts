import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { Conversion } from '../../../snapshots/conversion.js';
import type { ColumnType } from '../../../storage/column-type.js';
import { checkExpression, isWithin, unionOfBits } from '../../sql/expressions.js';
import { literal } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { arrayOf, quote } from '../migration/block.js';
import {
  branchesOf,
  formChangesOf,
  movedBits,
  type FormChange,
} from '../migration/changed-forms.js';
import { typeWith, type PostgresColumn } from './place.js';
import type { RecordedScript } from './script.js';

/** The expressions that convert a column. They leave any form alone that does not change. */
export type Values = {
  /** The new content, from an expression for the old. */
  readonly convert: (old: string) => string;
  /** The SET and the WHERE of an UPDATE. */
  readonly assignment: string;
  readonly isAffected: string;
  /** The condition that the column holds nothing but these forms. */
  readonly holdsOnly: (forms: readonly EnumPrimitive[]) => string;
};

export const isIntegerType = (type: string): boolean => /^(smallint|integer|bigint)$/.test(type);

/** USING allows no subquery, so a list is converted form by form. A form that is reused steps aside first. */
const replaceItems = (changes: readonly FormChange[], list: string): string => {
  const pairs = changes.map(([old, now]) => [`${old}`, now?.toString()] as const);
  const taken = new Set(pairs.map(([, now]) => now));
  const [reused, free] = [
    pairs.filter(([old]) => taken.has(old)),
    pairs.filter(([old]) => !taken.has(old)),
  ];
  const aside = (form: string): string => `enumerant_old ${form}`;
  return [
    ...reused.map(([old]) => [old, aside(old)]),
    ...free,
    ...reused.map(([old, now]) => [aside(old), now]),
  ].reduce((inner, [old, now]) => `array_replace(${inner}, ${quote(old)}, ${quote(now)})`, list);
};

/** Converts a text, or a list of texts. */
export const convertText = (
  { isList }: PostgresColumn,
  changes: readonly FormChange[],
  text: string,
): string => {
  if (isList) return replaceItems(changes, text);
  return changes.length > 0
    ? `CASE ${text} ${branchesOf(changes, 'text', 'text')} ELSE ${text} END`
    : text;
};

export const cast = (expression: string, type: string): string =>
  `${expression.startsWith('CASE') ? `(${expression})` : expression}::${type}`;

const flagValues = (
  place: PostgresColumn,
  changes: readonly FormChange[],
  viaText: boolean,
): Values => {
  const bits = (old: string): string => (viaText ? `${old}::bigint` : old);
  const convert = (old: string): string =>
    changes.length > 0 ? movedBits(changes, bits(old)) : bits(old);
  return {
    convert,
    assignment: convert(place.name),
    isAffected: `(${bits(place.name)} & ${unionOfBits(changes.map(([old]) => old))}) <> 0`,
    holdsOnly: (stored) =>
      isWithin(postgres, { type: 'bigint', isFlags: true, stored }, bits(place.name)),
  };
};

const scalarValues = (
  { name }: PostgresColumn,
  changes: readonly FormChange[],
  from: ColumnType,
  to: ColumnType,
): Values => {
  const among = (stored: readonly EnumPrimitive[]): string =>
    isWithin(postgres, { type: from, isFlags: false, stored }, name);
  const convert = (old: string): string =>
    changes.length > 0 ? `CASE ${old} ${branchesOf(changes, from, to)} ELSE ${old} END` : old;
  const [target, ...others] = Array.from(new Set(changes.map(([, now]) => now)));
  return {
    convert,
    assignment: others.length > 0 ? convert(name) : literal(postgres, to, target ?? null),
    isAffected: among(changes.map(([old]) => old)),
    holdsOnly: among,
  };
};

/** Compares as text, which still works when a second run finds the new type. */
const textValues = async (
  script: RecordedScript,
  place: PostgresColumn,
  conversion: Conversion,
  target: string,
): Promise<Values> => {
  // PostgreSQL may spell a number in another way, such as 1.50.
  const forms = arrayOf(place.isText ? [] : conversion.from.stored.map(String));
  const spellings = await script.query(
    `SELECT form, form::${place.sizedItemType}::text AS spelling FROM unnest(${forms}) AS form`,
  );
  const spelt = new Map(spellings.map(({ form, spelling }) => [form, spelling]));
  const spell = (form: EnumPrimitive): string => spelt.get(`${form}`) ?? `${form}`;
  const changes = Array.from(conversion.isIdentity ? [] : conversion.forms)
    .map(([old, now]) => [spell(old), now] as const)
    .filter(([old, now]) => old !== now?.toString());
  const text = (old: string): string =>
    `${old}::${typeWith(place, 'text')}${place.comparesLoosely ? ' COLLATE "C"' : ''}`;
  const convert = (old: string): string => {
    const converted = convertText(place, changes, text(old));
    return target === 'text' ? converted : cast(converted, typeWith(place, target));
  };
  const olds = formChangesOf(conversion).map(([old]) => spell(old));
  const holdsOnly = (forms: readonly EnumPrimitive[]): string =>
    checkExpression(
      postgres,
      { type: 'text', isFlags: false, stored: forms.map(spell) },
      text(place.name),
      place.isList,
    );
  return {
    convert,
    assignment: convert(place.name),
    isAffected: place.isList ? `${text(place.name)} && ${arrayOf(olds)}` : holdsOnly(olds),
    holdsOnly,
  };
};

/** `newType` is the type of an item afterwards, if it changes. */
export const valuesOf = async (
  script: RecordedScript,
  place: PostgresColumn,
  conversion: Conversion,
  newType: string | undefined,
): Promise<Values> => {
  const { isText, isList, itemType } = place;
  const changes = formChangesOf(conversion);
  if (conversion.from.isFlags) return flagValues(place, changes, isText || newType === 'text');
  const staysInteger = [itemType, newType ?? itemType].every(isIntegerType);
  if (!isList && staysInteger) return scalarValues(place, changes, 'integer', 'integer');
  if (!isList && newType === undefined && !place.comparesLoosely) {
    // A literal in quotes takes the column's type, and so its precision.
    return scalarValues(place, changes, 'text', isText ? 'text' : conversion.toType);
  }
  return textValues(script, place, conversion, newType ?? (isText ? 'text' : itemType));
};
