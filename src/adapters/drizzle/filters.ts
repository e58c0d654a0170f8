import { sql, type Column, type Placeholder, type SQL, type SQLWrapper } from 'drizzle-orm';
import { internalsOf } from '../../core/internals.js';
import type { AnyEnum } from '../../core/types/enum.js';
import type { OptionsParameter, Passed } from '../../core/types/options.js';
import { show, titleOf } from '../../core/wording.js';
import { codecInternalsOf } from '../../storage/codec.js';
import type { AnyCodec } from '../../storage/types.js';
import { checkFlagsColumn, misuse } from '../column-spec.js';
import type { NullOptions } from '../membership.js';
import { scopesOf, type EnumScopes, type NegationsIn, type ScopeOptions } from '../scopes.js';
import { membership, parameter } from './conditions.js';
import { drizzleSpecOf } from './spec.js';

/** Read as a property, so that generic code may pass its `EnumValue`. */
type ItemOf<Data> = (Data extends readonly (infer Item)[]
  ? { item: Item }
  : { item: Data })['item'];

type Candidates<Filtered extends Column> = readonly (
  ItemOf<Filtered['_']['data']> | null | Placeholder
)[];

/** Rows that hold any of these values; for an array column, rows whose list has any. Takes placeholders. */
export function enumIn<Filtered extends Column>(
  column: Filtered,
  values: Candidates<Filtered>,
  options?: NullOptions,
): SQL {
  return membership(column, values, false, options);
}

/** Rows that hold none of these values. As in SQL, NULL rows are left out unless `includeNull` is set. */
export function enumNotIn<Filtered extends Column>(
  column: Filtered,
  values: Candidates<Filtered>,
  options?: NullOptions,
): SQL {
  return membership(column, values, true, options);
}

/** A filter for each member and its negation: `draft()`, `notDraft()`. */
export function enumScopes<
  Subject extends AnyEnum | AnyCodec,
  Negations extends boolean = true,
  Given extends Passed = never,
>(
  subject: Subject,
  column: Column,
  ...options: OptionsParameter<Given, ScopeOptions<Negations>>
): EnumScopes<Subject, SQL, NegationsIn<Given, Negations>>;
export function enumScopes(subject: object, column: Column, options: ScopeOptions = {}): unknown {
  const spec = drizzleSpecOf(column);
  const { table } = codecInternalsOf(subject) ?? internalsOf(subject);
  if (table.values !== spec.codec.table.values) {
    misuse(spec.codec, {
      problem: `The column ${show(column.name)} was not made from ${titleOf(table.name)}.`,
      expected: 'the same enum as the column has',
      resolution: 'Pass the enum or codec that you gave the column.',
      input: column.name,
    });
  }
  return scopesOf(spec, (...filter) => membership(column, ...filter), options);
}

const bitsOf = (column: Column, flags: unknown): SQLWrapper => {
  const spec = drizzleSpecOf(column);
  checkFlagsColumn(spec);
  const type = sql.raw(spec.dialect.casts.bits);
  return sql`cast(${parameter(spec, flags, spec.codec.write)} as ${type})`;
};

/** Rows whose set has all of these flags. Takes a placeholder. */
export function flagsInclude<Filtered extends Column>(
  column: Filtered,
  flags: Filtered['_']['data'] | Placeholder,
): SQL {
  return sql`((~${column} & ${bitsOf(column, flags)}) = 0)`;
}

/** Rows whose set has any of these flags. Takes a placeholder. */
export function flagsIncludeAny<Filtered extends Column>(
  column: Filtered,
  flags: Filtered['_']['data'] | Placeholder,
): SQL {
  return sql`((${column} & ${bitsOf(column, flags)}) <> 0)`;
}
