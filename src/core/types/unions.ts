import type { AllUnionFields, ValueOf } from 'type-fest';
import type { Opaque } from './inference.js';

// type-fest's IsUnion runs IsEqual on each member, which the instantiation budget cannot pay for.
export type IfSeveral<Type, All = Type> = Type extends unknown
  ? All extends Type
    ? never
    : Type
  : never;

/** type-fest's `KeysOfUnion`, without its cost. */
export type NamesIn<Union> = Union extends unknown ? keyof Union : never;

/** Objects that differ only in optional properties pass for each other, so the names count too. */
export type IsOneObject<Union> = [IfSeveral<Union>, NamesIn<Union>] extends [never, keyof Union]
  ? true
  : false;

/** One object type for several. A property that only some of them have is optional. */
export type Merged<Union> =
  string extends NamesIn<Union>
    ? Record<string, Exclude<Union extends unknown ? ValueOf<Union> : never, undefined>>
    : AllUnionFields<Union>;

/** `Merged`, except that a single object type stays as it is. */
export type Unified<Union, Whole = Union> = Union extends unknown
  ? IsOneObject<Whole> extends true
    ? Union
    : Opaque<Merged<Whole>>
  : never;

/** Whether a property may be missing. Unlike type-fest's, it answers for a generic object too. */
export type IsOptional<Owner, Name> = {} extends Pick<Owner, Name & keyof Owner> ? true : false;
