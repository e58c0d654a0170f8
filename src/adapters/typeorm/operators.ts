import { Raw, type FindOperator } from 'typeorm';
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { OptionsParameter, Passed } from '../../core/types/options.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import type { Storable, ValueFor } from '../../storage/types.js';
import { checkFlagsColumn, encodeItems } from '../column-spec.js';
import { splitNull, type NullOptions } from '../membership.js';
import { scopesOf, type EnumScopes, type NegationsIn, type ScopeOptions } from '../scopes.js';
import type { EnumColumn } from './column.js';
import { matcherOf } from './conditions.js';
import { typeormSpecOf } from './spec.js';

// TypeORM leaves a Raw operator alone, so these encode for themselves.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fits a property of any type, as Raw does
type Operator = FindOperator<any>;

/** Parameters share one namespace in a query, so each is named after its content. */
const parameterName = (stored: EnumPrimitive): string =>
  `enum_${typeof stored}_${`${stored}`.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0)}_`)}`;

const filter = (
  column: unknown,
  listed: unknown,
  negated: boolean,
  options?: NullOptions,
): Operator => {
  const spec = typeormSpecOf(column);
  const [values, matchesNull] = splitNull(listed, negated, options);
  const stored = encodeItems(spec, values) as EnumPrimitive[];
  const operands = spec.isArray ? [postgres.listText(spec.type, stored)] : stored;
  const parameters = Object.fromEntries(operands.map((each) => [parameterName(each), each]));
  const names = Object.keys(parameters).map((name) => `:${name}`);
  const isOneOf = matcherOf(spec);
  return Raw((alias) => {
    // The cast makes this an error in MySQL, where && means AND.
    const found = spec.isArray ? `(${alias} && ${names[0]})::boolean` : isOneOf(alias, names);
    const test = negated ? `(${alias} IS NOT NULL AND NOT (${found}))` : `(${found})`;
    return matchesNull ? `(${test} OR ${alias} IS NULL)` : test;
  }, parameters);
};

/** Rows that hold any of these values; for an array column, rows whose list has any. */
export function enumIn<Subject = Storable>(
  column: EnumColumn<Subject>,
  values: readonly (ValueFor<Subject> | null)[],
  options?: NullOptions,
): Operator {
  return filter(column, values, false, options);
}

/** Rows that hold none of these values. As in SQL, NULL rows are left out unless `includeNull` is set. */
export function enumNotIn<Subject = Storable>(
  column: EnumColumn<Subject>,
  values: readonly (ValueFor<Subject> | null)[],
  options?: NullOptions,
): Operator {
  return filter(column, values, true, options);
}

/** A find operator for each member and its negation: `draft()`, `notDraft()`. */
export function enumScopes<
  Subject = Storable,
  Negations extends boolean = true,
  Given extends Passed = never,
>(
  column: EnumColumn<Subject>,
  ...options: OptionsParameter<Given, ScopeOptions<Negations>>
): EnumScopes<Subject, Operator, NegationsIn<Given, Negations>>;
export function enumScopes(column: unknown, options: ScopeOptions = {}): unknown {
  return scopesOf(typeormSpecOf(column), (...rest) => filter(column, ...rest), options);
}

/** Digits, since the databases have no cast to a 64-bit integer in common. */
const bitsOf = (column: unknown, flags: unknown): string => {
  const spec = typeormSpecOf(column);
  checkFlagsColumn(spec);
  return `${spec.codec.write(flags)}`;
};

/** Rows whose set has all of these flags. */
export function flagsInclude<Subject = Storable>(
  column: EnumColumn<Subject>,
  flags: ValueFor<Subject>,
): Operator {
  const bits = bitsOf(column, flags);
  return Raw((alias) => `(${alias} & ${bits}) = ${bits}`);
}

/** Rows whose set has any of these flags. */
export function flagsIncludeAny<Subject = Storable>(
  column: EnumColumn<Subject>,
  flags: ValueFor<Subject>,
): Operator {
  const bits = bitsOf(column, flags);
  return Raw((alias) => `(${alias} & ${bits}) <> 0`);
}
