import { fail } from '../core/error.js';
import { internalsOf } from '../core/internals.js';
import type { Table } from '../core/table.js';
import type { AnyEnum, EnumName, MemberValue } from '../core/types/enum.js';
import type { AllBut } from '../core/types/inference.js';
import type { EnumValueOf } from '../core/types/lookups.js';
import type { UnsureName } from '../core/types/unsure.js';
import { show, titleOf } from '../core/wording.js';

// Only a native enum has an index from number to text that `keyof` leaves out, so one lends it.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
declare enum ReverseEntries {}

type IfNumeric<E extends AnyEnum, Then, Otherwise> = [Extract<MemberValue<E>, number>] extends [
  never,
]
  ? Otherwise
  : Then;

/** Unlike in a native enum, a number may be a name too. */
type ByNumber<E extends AnyEnum> = [Extract<EnumName<E>, `${number}`>] extends [never]
  ? typeof ReverseEntries
  : { readonly [name: number]: string | MemberValue<E> };

type NativeMembers<E extends AnyEnum, Names extends EnumName<E>> = {
  readonly [Name in Names]: string extends Name
    ? MemberValue<E> | IfNumeric<E, string, never>
    : EnumValueOf<E, Name>;
};

/** What `toNativeEnum` returns: the counterpart of `typeof` a native enum. */
export type NativeEnum<E extends AnyEnum> = NativeMembers<E, AllBut<EnumName<E>, UnsureName<E>>> &
  ([UnsureName<E>] extends [never]
    ? unknown
    : Partial<NativeMembers<E, Extract<UnsureName<E>, EnumName<E>>>>) &
  IfNumeric<E, ByNumber<E>, unknown>;

const reverseEntryTaken = (table: Table, name: string, value: number): never =>
  fail({
    code: 'DUPLICATE_KEY',
    problem: `The reverse entry of ${show(name)} (${value}) would overwrite the name "${value}" of ${titleOf(table.name)}.`,
    expected: 'no name that spells one of the numbers, as in a native enum',
    resolution: `Rename "${value}", or use toObject(), which has no reverse entries.`,
    enumName: table.name,
    input: `${value}`,
  });

/**
 * A new plain object as the compiler emits a native enum: keys, aliases, and for each number a
 * reverse entry with its last name.
 *
 * @example
 * ```ts
 * import { defineEnum, toNativeEnum } from 'enumerant';
 *
 * toNativeEnum(defineEnum({ ON: 1, AUTO: 'auto' })); // => { 1: 'ON', ON: 1, AUTO: 'auto' }
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function toNativeEnum<E extends AnyEnum>(source: E): NativeEnum<E> {
  const { table } = internalsOf(source);
  const entries: [string, unknown][] = [];
  for (const [name, ordinal] of table.names) {
    const value = table.values[ordinal];
    entries.push([name, value]);
    if (typeof value !== 'number') continue;
    if (table.names.has(`${value}`)) reverseEntryTaken(table, name, value);
    entries.push([`${value}`, name]);
  }
  return Object.fromEntries(entries) as never;
}
