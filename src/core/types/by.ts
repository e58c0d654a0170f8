import type { AnyEnum, DefinitionOf, MemberValue } from './enum.js';
import type { EnumAttributeName, EnumMember } from './member.js';

/** The values of the members whose attribute could be `Wanted`. */
export type ValuesWith<Member, Name, Wanted> = Member extends { readonly value: infer Value }
  ? [Member[Name & keyof Member] & Wanted] extends [never]
    ? never
    : Value
  : never;

/** As a property, the answer admits any text in generic code, where it is undecided. */
export type AttributeName<E extends AnyEnum> = (unknown extends DefinitionOf<E>
  ? { name: string }
  : { name: EnumAttributeName<E> })['name'];

export type Found<E extends AnyEnum, Name, Wanted> =
  unknown extends DefinitionOf<E>
    ? MemberValue<E>
    : Extract<ValuesWith<EnumMember<E>, Name, Wanted>, MemberValue<E>>;
