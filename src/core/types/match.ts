import type { F } from 'ts-toolbelt';
import type { Refuse } from './checks.js';
import type { KeysOf } from './definition.js';
import type { AnyEnum, EnumValues, MemberKey, MemberValue } from './enum.js';
import type { Noting, OnceKnown } from './inference.js';
import type { EnumKeyOf, EnumValueOf } from './lookups.js';
import type { IfSeveral } from './unions.js';

type Handlers<E extends AnyEnum, Result, Keys extends MemberKey<E> = MemberKey<E>> = {
  readonly [Key in Keys]: (value: EnumValueOf<E, Key>) => Result;
};

export type OnlyMembers<E extends AnyEnum, Given> = Refuse<
  string extends keyof Given
    ? never
    : `${Exclude<KeysOf<Given>, MemberKey<E>>} is not a key of this enum`
>;

/** Asks nothing. Its properties stem from the definition's, so an editor renames the two together. */
export type LinkedToMembers<E extends AnyEnum, Content = unknown> = OnceKnown<
  E,
  Linked<EnumValues<E>, Content>
>;

type Linked<Values, Content> = { readonly [Key in keyof Values]?: Content };

type Returned<Handler> = F.Return<Extract<Handler, F.Function>>;

/** Any result at all, so `Wanted` only makes a handler keep its literals and tuples. */
type Hints<E extends AnyEnum, Wanted> = Partial<
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may return nothing
  Handlers<E, NoInfer<Wanted> | {} | null | undefined | void>
>;

type SomeHandlers<E extends AnyEnum, Given, Wanted> = Given &
  OnlyMembers<E, Given> &
  Hints<E, Wanted> &
  LinkedToMembers<E>;

/** Its name, with the keys, ends the first line of the compiler's message. */
type MissingHandlers<Keys extends string> = { readonly [Key in Keys]: unknown } & {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- spares the other handlers an error each
  readonly [other: string]: ((value: any) => unknown) | undefined;
};

/** Keys that are known only at run time are checked then. */
type Unhandled<Needed, Handled> = Needed extends `${Handled & (string | number)}`
  ? never
  : {} extends Record<Needed & string, 0>
    ? never
    : Needed & string;

/** `Handled` is inferred by itself, since `Given` is known only once the handlers have their types. */
type AllHandlers<
  E extends AnyEnum,
  Given,
  Wanted,
  Handled extends PropertyKey,
  Needed extends MemberKey<E>,
> = [Unhandled<Needed, Handled>] extends [never]
  ? SomeHandlers<E, Given, Wanted> &
      Handlers<E, unknown, Needed> &
      Noting<Record<Handled, unknown>, unknown>
  : MissingHandlers<Unhandled<Needed, Handled>>;

/** The result of the handlers. `Wanted` is inferred from where it goes. */
type Matched<Given, Wanted> = Noting<Wanted, Returned<Given[keyof Given]>>;

/** Too many arguments for one enum, which keeps the signature out of the compiler's messages. */
type OnlyOnUnion<This> = [IfSeveral<This>] extends [never] ? [never, never] : [];

/** The type of `match`. */
export interface EnumMatch<E extends AnyEnum> {
  <
    Given extends Partial<Handlers<E, unknown>>,
    Wanted = unknown,
    Value extends MemberValue<E> = MemberValue<E>,
    Handled extends PropertyKey = keyof Given,
  >(
    value: Value,
    handlers: AllHandlers<E, Given, Wanted, Handled, EnumKeyOf<E, Value>>,
  ): Matched<Given, Wanted>;
  <Given extends Partial<Handlers<E, unknown>>, Input, Fallback, Wanted = unknown>(
    value: Input,
    handlers: SomeHandlers<E, Given, Wanted>,
    otherwise: (value: Input) => Fallback,
  ): Matched<Given, Wanted> | Fallback;
  // On a union of enums the compiler keeps only the signatures that all share: these two.
  <
    This extends AnyEnum,
    Given extends Partial<Handlers<This, unknown>>,
    Wanted,
    Value extends MemberValue<This>,
    Handled extends PropertyKey,
  >(
    this: This,
    value: Value,
    handlers: AllHandlers<This, Given, Wanted, Handled, EnumKeyOf<This, Value>>,
    ...none: OnlyOnUnion<This>
  ): Matched<Given, Wanted>;
  <This extends AnyEnum, Given extends Partial<Handlers<This, unknown>>, Input, Fallback, Wanted>(
    this: This,
    value: Input,
    handlers: SomeHandlers<This, Given, Wanted>,
    otherwise: (value: Input) => Fallback,
    ...none: OnlyOnUnion<This>
  ): Matched<Given, Wanted> | Fallback;
}
