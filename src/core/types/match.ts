import type { F } from 'ts-toolbelt';
import type { Refuse } from './checks.js';
import type { KeysOf } from './definition.js';
import type { AnyEnum, MemberKey, EnumValueOf } from './enum.js';

export type Handlers<E extends AnyEnum, Result> = {
  readonly [Key in MemberKey<E>]: (value: EnumValueOf<E, Key>) => Result;
};

export type OnlyMembers<E extends AnyEnum, Given> = Refuse<
  string extends keyof Given
    ? never
    : `${Exclude<KeysOf<Given>, MemberKey<E>>} is not a key of this enum`
>;

export type Returned<Handler> = F.Return<Extract<Handler, F.Function>>;

/** Always `Result`. The other branch lets the compiler infer `Wanted` from where the result goes. */
export type Noting<Wanted, Result> = [Wanted] extends [unknown] ? Result : Wanted;

/** Any result at all, so `Wanted` only makes a handler keep its literals and tuples. */
export type Hints<E extends AnyEnum, Wanted> = Partial<
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may return nothing
  Handlers<E, NoInfer<Wanted> | {} | null | undefined | void>
>;
