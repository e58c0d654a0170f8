import type { Tag } from './definition.js';
import type { AnyEnum, DefinitionOf, MemberKey, EnumName, EnumValues } from './enum.js';

/**
 * A guard to `string` would tell the compiler that whatever fails it is no string. A guard to a
 * marked string does not, and since the mark is optional, any string may still be assigned to it.
 */
export type Mark = { readonly '~member'?: true };

/** Whether a member's type has more values than one: a union, `number` or a template. */
type IsOpen<Value, Whole = Value> = Value extends unknown
  ? [Whole] extends [Value]
    ? {} extends Record<Tag<Value>, 0>
      ? true
      : never
    : true
  : never;

type MarkOpenValues<Values> = true extends {
  [Key in keyof Values]: IsOpen<Values[Key]>;
}[keyof Values]
  ? Mark
  : unknown;

/** The mark if the names are known only at run time, and else `Otherwise`. */
type MarkOpenNames<E extends AnyEnum, Otherwise> =
  {} extends Record<MemberKey<E>, 0>
    ? Mark
    : DefinitionOf<E> extends readonly unknown[]
      ? number extends DefinitionOf<E>['length']
        ? Mark
        : Otherwise
      : Otherwise;

/** What `has` adds to the type of the values: the mark, unless the compiler knows them exactly. */
export type ValueMark<E extends AnyEnum> = MarkOpenNames<E, MarkOpenValues<EnumValues<E>>>;

/** The same for `hasKey`. */
export type KeyMark<E extends AnyEnum> = MarkOpenNames<
  E,
  string extends EnumName<E> ? Mark : unknown
>;
