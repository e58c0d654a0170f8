import { Raw, type FindOperator } from 'typeorm';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { arrayText } from '../../migrations/sql/expressions.js';
import type { ValueIn } from '../../storage/types.js';
import {
  encodeFlags,
  encodeItems,
  scopesOf,
  specOf,
  type NullOptions,
  type Scopes,
} from '../column-spec.js';
import { splitNull } from '../membership.js';
import type { EnumColumn } from './column.js';

// TypeORM runs the transformer over an operator in place, so `In([…])` used twice is encoded twice.
// A Raw operator is left alone, so these encode for themselves.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fits a property of any type, as Raw does
type Operator = FindOperator<any>;

/** Parameters share one namespace in a query, so each is named after its content. */
const parameterName = (stored: EnumPrimitive): string =>
  `enum_${typeof stored}_${`${stored}`.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0)}_`)}`;

const raw = (
  stored: readonly EnumPrimitive[],
  write: (alias: string, list: string) => string,
): Operator =>
  Raw(
    (alias) => write(alias, stored.map((each) => `:${parameterName(each)}`).join(', ')),
    Object.fromEntries(stored.map((each) => [parameterName(each), each])),
  );

const filter = (
  column: EnumColumn,
  listed: unknown,
  negated: boolean,
  options?: NullOptions,
): Operator => {
  const spec = specOf(column, column);
  const [values, matchesNull] = splitNull(listed, negated, options);
  const stored = encodeItems(spec, values) as EnumPrimitive[];
  return raw(spec.isArray ? [arrayText('postgres', spec.type, stored)] : stored, (alias, list) => {
    const found = spec.isArray ? `${alias} && ${list}` : list ? `${alias} IN (${list})` : '1 = 0';
    const test = negated ? `(${alias} IS NOT NULL AND NOT (${found}))` : `(${found})`;
    return matchesNull ? `(${test} OR ${alias} IS NULL)` : test;
  });
};

/** Rows that hold any of these values; for an array column, rows whose list has any. */
export function enumIn<Subject>(
  column: EnumColumn<Subject>,
  values: readonly (ValueIn<Subject> | null)[],
  options?: NullOptions,
): Operator {
  return filter(column as EnumColumn, values, false, options);
}

/** Rows that hold none of these values. As in SQL, NULL rows are left out unless `includeNull` is set. */
export function enumNotIn<Subject>(
  column: EnumColumn<Subject>,
  values: readonly (ValueIn<Subject> | null)[],
  options?: NullOptions,
): Operator {
  return filter(column as EnumColumn, values, true, options);
}

/** A find operator for each member and its negation: `draft()`, `notDraft()`. */
export function enumScopes<Subject>(column: EnumColumn<Subject>): Scopes<Subject, Operator> {
  const given = column as EnumColumn;
  return scopesOf(
    specOf(column, column),
    (values, options) => filter(given, values, false, options),
    (values, options) => filter(given, values, true, options),
  );
}

/** Rows whose set has all of these flags. */
export function flagsInclude<Subject>(
  column: EnumColumn<Subject>,
  flags: ValueIn<Subject>,
): Operator {
  return raw(
    [encodeFlags(specOf(column, column), flags)],
    (alias, bits) => `(~ ${alias} & CAST(${bits} AS bigint)) = 0`,
  );
}

/** Rows whose set has any of these flags. */
export function flagsIncludeAny<Subject>(
  column: EnumColumn<Subject>,
  flags: ValueIn<Subject>,
): Operator {
  return raw(
    [encodeFlags(specOf(column, column), flags)],
    (alias, bits) => `(${alias} & CAST(${bits} AS bigint)) <> 0`,
  );
}
