import type { F } from 'ts-toolbelt';
import type { Refuse } from './checks.js';
import type { Attributes, KeysOf } from './definition.js';
import type { AnyEnum, EnumValueOf, EnumValues, MemberKey } from './enum.js';
import type { Noting, OnceKnown } from './inference.js';

export type Handlers<E extends AnyEnum, Result, Keys extends MemberKey<E> = MemberKey<E>> = {
  readonly [Key in Keys]: (value: EnumValueOf<E, Key>) => Result;
};

export type OnlyMembers<E extends AnyEnum, Given> = Refuse<
  string extends keyof Given
    ? never
    : `${Exclude<KeysOf<Given>, MemberKey<E>>} is not a key of this enum`
>;

/** Asks nothing. Its properties stem from the definition's, so an editor renames the two together. */
export type LinkedToMembers<E extends AnyEnum> = OnceKnown<E, Linked<EnumValues<E>>>;

type Linked<Values> = { readonly [Key in keyof Values]?: unknown };

export type Returned<Handler> = F.Return<Extract<Handler, F.Function>>;

/** Any result at all, so `Wanted` only makes a handler keep its literals and tuples. */
type Hints<E extends AnyEnum, Wanted> = Partial<
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may return nothing
  Handlers<E, NoInfer<Wanted> | {} | null | undefined | void>
>;

export type SomeHandlers<E extends AnyEnum, Given, Wanted> = Given &
  OnlyMembers<E, Given> &
  Hints<E, Wanted> &
  LinkedToMembers<E>;

/** Its name, with the keys, ends the first line of the compiler's message. */
type MissingHandlers<Keys extends string> = { readonly [Key in Keys]: unknown } & Attributes;

/** `Handled` is inferred by itself, since `Given` is known only once the handlers have their types. */
export type AllHandlers<
  E extends AnyEnum,
  Given,
  Wanted,
  Handled extends PropertyKey,
  Needed extends MemberKey<E>,
> = [Exclude<Needed, `${Handled & (string | number)}`>] extends [never]
  ? SomeHandlers<E, Given, Wanted> &
      Handlers<E, unknown, Needed> &
      Noting<Record<Handled, unknown>, unknown>
  : MissingHandlers<Exclude<Needed, `${Handled & (string | number)}`>>;
