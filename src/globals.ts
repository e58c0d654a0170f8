/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/unified-signatures --
   The built-in overloads are repeated as they are. */
import type { AnyEnum, MemberKey, MemberValue } from './core/types/enum.js';
import type { EnumPair } from './core/types/lookups.js';

/** Flags, as far as their keys and values go. */
type HasFlags = {
  readonly '~flags': {
    readonly helpers: { readonly pairs: () => readonly (readonly [string, unknown])[] };
  };
};

type PairsOf<Flags extends HasFlags> = ReturnType<Flags['~flags']['helpers']['pairs']>[number];

type Entry<Pair extends readonly [unknown, unknown]> = Pair extends unknown
  ? [Pair[0], Pair[1]]
  : never;

type OnlyAny<Source> = 0 extends 1 & Source ? unknown : never;

// Each group starts with `never` and `any`, which would pass for an enum. It ends with the built-in
// overloads, since `list.map(Object.values)` goes by the last.
declare global {
  interface ObjectConstructor {
    keys(source: never): string[];
    keys<Source>(source: Source & OnlyAny<Source>): string[];
    /** The keys of an enum, without its aliases. */
    keys<E extends AnyEnum>(source: E): MemberKey<E>[];
    /** The keys of flags, without their aliases. */
    keys<Flags extends HasFlags>(flags: Flags): PairsOf<Flags>[0][];
    /** The names of an object's own enumerable properties. */
    keys(source: {}): string[];

    values(source: never): unknown[];
    values<Source>(source: Source & OnlyAny<Source>): unknown[];
    /** The values of an enum. */
    values<E extends AnyEnum>(source: E): MemberValue<E>[];
    /** The values of flags. */
    values<Flags extends HasFlags>(flags: Flags): PairsOf<Flags>[1][];
    /** The values of an object's own enumerable properties. */
    values<Value>(source: { [name: string]: Value } | ArrayLike<Value>): Value[];
    values(source: {}): any[];

    entries(source: never): [string, unknown][];
    entries<Source>(source: Source & OnlyAny<Source>): [string, unknown][];
    /** The `[key, value]` pairs of an enum. */
    entries<E extends AnyEnum>(source: E): Entry<EnumPair<E>>[];
    /** The `[key, value]` pairs of flags. */
    entries<Flags extends HasFlags>(flags: Flags): Entry<PairsOf<Flags>>[];
    /** The `[name, value]` pairs of an object's own enumerable properties. */
    entries<Value>(source: { [name: string]: Value } | ArrayLike<Value>): [string, Value][];
    entries(source: {}): [string, any][];
  }
}

// `declare global` needs a module, and the build drops an empty export.
export type { AnyEnum };
