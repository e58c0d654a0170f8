import type { SharedValue } from '../core/types/checks.js';
import type { EnumPrimitive, KeysSharingValues } from '../core/types/definition.js';
import type { AnyEnum } from '../core/types/enum.js';
import type { EnumAttributeName, EnumMember } from '../core/types/member.js';

type AnyMember = { readonly key: string };

/** From each key to that member's attribute. */
type Contents<Members extends AnyMember, Name> = {
  [Member in Members as Member['key']]: Member[Name & keyof Member];
};

type KeysWithout<Member extends AnyMember, Name> = Member extends {
  readonly [Attribute in Name & string]: EnumPrimitive;
}
  ? never
  : Member['key'];

/** The name, or else a sentence, which the compiler shows as the type that it expected. */
type NameOrFault<Members extends AnyMember, Name> = Name extends string
  ? [KeysWithout<Members, Name>] extends [never]
    ? [Repeats<Contents<Members, Name>>] extends [never]
      ? Name
      : `${Name} cannot be stored: ${Repeats<Contents<Members, Name>>}`
    : `${Name} cannot be stored: ${KeysWithout<Members, Name>} has no primitive ${Name}`
  : never;

type Repeats<Values> = SharedValue<Values, KeysSharingValues<Values>>;

type NameIn<E extends AnyEnum> = string extends EnumAttributeName<E> | EnumMember<E>['key']
  ? EnumAttributeName<E>
  : NameOrFault<EnumMember<E>, EnumAttributeName<E>>;

// Read as a property, so that generic code may pass any name, which the run time then checks.
type StorableName<E> = (E extends AnyEnum ? { name: NameIn<E> } : { name: string })['name'];

// An interface is resolved on demand, so those who store something else do not pay for the check.
export interface AttributeStore<E> {
  /** An attribute that every member has, and no two members share. */
  readonly attribute: StorableName<E>;
}

/** The union of what the members have under this attribute. */
export type AttributeContent<E extends AnyEnum, Name> =
  EnumMember<E> extends infer Member
    ? Member extends unknown
      ? unknown extends Member[Name & keyof Member]
        ? EnumPrimitive
        : Member[Name & keyof Member] & EnumPrimitive
      : never
    : never;
