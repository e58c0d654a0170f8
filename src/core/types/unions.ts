import type { AllUnionFields, KeysOfUnion, ValueOf } from 'type-fest';
import type { Opaque } from './inference.js';

// type-fest's IsUnion runs IsEqual on each member, which the instantiation budget cannot pay for.
export type IfSeveral<Type, All = Type> = Type extends unknown
  ? All extends Type
    ? never
    : Type
  : never;

/** One object type for several. A property that only some of them have is optional. */
export type Merged<Union> =
  string extends KeysOfUnion<Union>
    ? Record<string, Exclude<Union extends unknown ? ValueOf<Union> : never, undefined>>
    : AllUnionFields<Union>;

/** `Merged`, except that a single object type stays as it is. */
export type Unified<Union, Whole = Union> = Union extends unknown
  ? [IfSeveral<Whole>] extends [never]
    ? Union
    : Opaque<Merged<Whole>>
  : never;

/** Whether a property may be missing. Unlike type-fest's, it answers for a generic object too. */
export type IsOptional<Owner, Name> = {} extends Pick<Owner, Name & keyof Owner> ? true : false;
