import { is, Placeholder, sql, type Column, type SQL, type SQLWrapper } from 'drizzle-orm';
import { badArgument } from '../../core/arguments.js';
import { internalsOf } from '../../core/internals.js';
import type { AnyEnum } from '../../core/types/enum.js';
import { codecInternalsOf } from '../../storage/codec.js';
import type { AnyCodec } from '../../storage/types.js';
import { encodeFlags, scopesOf, type NullOptions, type Scopes } from '../column-spec.js';
import { splitNull } from '../membership.js';
import { drizzleSpecOf } from './columns.js';
import { itemToDriver, toDriver } from './driver-values.js';

type ItemOf<
  Filtered extends Column,
  Data = Filtered['_']['data'],
> = Data extends readonly (infer Item)[] ? Item : Data;

type Candidates<Filtered extends Column> = readonly (ItemOf<Filtered> | null | Placeholder)[];

/** Encodes now, so that a bad value throws here; a placeholder is encoded when it is filled. */
const parameter = (value: unknown, encode: (value: unknown) => unknown): SQLWrapper =>
  is(value, Placeholder)
    ? sql.param(value, { mapToDriverValue: encode })
    : sql.param(encode(value));

const holdsAny = (column: Column, values: unknown[]): SQL => {
  const spec = drizzleSpecOf(column);
  if (values.length === 0) return sql`1 = 0`;
  // A placeholder filled with null would silently match nothing.
  const member = (value: unknown): unknown => (value === null ? spec.codec.write(value) : value);
  if (spec.isArray && spec.dialect === 'postgres') {
    return sql.join(
      values.map(
        (value) => sql`${column} && ${parameter(value, (item) => toDriver(spec, [member(item)]))}`,
      ),
      sql` or `,
    );
  }
  const list = sql.join(
    values.map((value) => parameter(value, (item) => itemToDriver(spec, member(item)))),
    sql`, `,
  );
  return spec.isArray
    ? sql`exists (select 1 from json_each(${column}) as enum_item where enum_item.value in (${list}))`
    : sql`${column} in (${list})`;
};

const filter = (column: Column, listed: unknown, negated: boolean, options?: NullOptions): SQL => {
  const [values, matchesNull] = splitNull(listed, negated, options);
  const found = holdsAny(column, values);
  const test = negated ? sql`(${column} is not null and not (${found}))` : sql`(${found})`;
  return matchesNull ? sql`(${test} or ${column} is null)` : test;
};

/** Rows that hold any of these values; for an array column, rows whose list has any. Takes placeholders. */
export function enumIn<Filtered extends Column>(
  column: Filtered,
  values: Candidates<Filtered>,
  options?: NullOptions,
): SQL {
  return filter(column, values, false, options);
}

/** Rows that hold none of these values. As in SQL, NULL rows are left out unless `includeNull` is set. */
export function enumNotIn<Filtered extends Column>(
  column: Filtered,
  values: Candidates<Filtered>,
  options?: NullOptions,
): SQL {
  return filter(column, values, true, options);
}

/** A filter for each member and its negation: `draft()`, `notDraft()`. */
export function enumScopes<Subject extends AnyEnum | AnyCodec>(
  subject: Subject,
  column: Column,
): Scopes<Subject, SQL> {
  const spec = drizzleSpecOf(column);
  if ((codecInternalsOf(subject) ?? internalsOf(subject)).table.values !== spec.codec.table.values)
    badArgument(column.name, 'column for this enum', 'a column that was made from it');
  return scopesOf(
    spec,
    (values, options) => filter(column, values, false, options),
    (values, options) => filter(column, values, true, options),
  );
}

const bitsOf = (column: Column, flags: unknown): SQLWrapper => {
  const spec = drizzleSpecOf(column);
  return sql`cast(${parameter(flags, (each) => encodeFlags(spec, each))} as bigint)`;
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
