import type { IsAny } from 'type-fest';
import type { Tag } from './definition.js';
import type {
  AnyEnum,
  DefinitionOf,
  EnumName,
  EnumValues,
  MemberKey,
  MemberValue,
} from './enum.js';
import type { Noting } from './inference.js';
import type { UnsureName } from './unsure.js';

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

/** Whether the compiler cannot list the names, or not tell which of those in a list are there. */
type HasOpenNames<E extends AnyEnum> =
  unknown extends DefinitionOf<E>
    ? true
    : {} extends Record<MemberKey<E>, 0>
      ? true
      : number extends Extract<DefinitionOf<E>, readonly unknown[]>['length']
        ? true
        : false;

/** What `has` adds to the type of the values: the mark, unless the compiler knows them exactly. */
export type ValueMark<E extends AnyEnum> =
  HasOpenNames<E> extends true ? Mark : MarkOpenValues<EnumValues<E>>;

/** The same for `hasKey`. */
type KeyMark<E extends AnyEnum> = [KeyMiss<E, EnumName<E>>] extends [never] ? unknown : Mark;

/** What `tryFromKey` adds to the value: `undefined`, unless the compiler knows that the enum has this key or alias. */
export type KeyMiss<E extends AnyEnum, Name> = string extends Name | EnumName<E>
  ? undefined
  : HasOpenNames<E> extends true
    ? undefined
    : [Name & UnsureName<E>] extends [never]
      ? never
      : undefined;

/** A literal such as `1` would pass for a `number & Mark`, so it is marked itself. */
type MarkedInput<Marking, Input> = unknown extends Marking
  ? unknown
  : IsAny<Input> extends true
    ? unknown
    : Input;

/* eslint-disable @typescript-eslint/no-unused-vars -- `Own` makes a signature differ between enums */
/**
 * A test for one of `Members`, whose `Marking` is `Mark` or `unknown`. Calls go by the first
 * signature and `filter` by the last. On a union of enums the compiler keeps only those between,
 * which all share. They rule nothing out, since the input may be a member of another of the enums,
 * and they narrow only if each enum is known exactly.
 */
export interface MemberGuard<Members, Marking> {
  <const Input, Own extends Members>(
    input: Noting<Input, unknown>,
  ): input is Members & Marking & MarkedInput<Marking, Input>;
  (input: unknown, ...none: unknown extends Marking ? [] : [never]): input is Members & Mark;
  (input: unknown): boolean;
  <Own extends Members>(input: unknown): input is Members & Marking;
}
/* eslint-enable @typescript-eslint/no-unused-vars */

// As aliases, these are worked out only when they are used.
export type ValueGuard<E extends AnyEnum> = MemberGuard<MemberValue<E>, ValueMark<E>>;
export type KeyGuard<E extends AnyEnum> = MemberGuard<EnumName<E>, KeyMark<E>>;

/** A guard to `any` would rule everything out. Generic code sees only the branch that is not `any`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type IfTyped<E, Guard> = 0 extends 1 & E ? any : Guard;
